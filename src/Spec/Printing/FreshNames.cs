using System.Text;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Printing;

/// <summary>
/// Spells fresh names: a stem for the type, then the number. So `dest` has `d1` and `d2`, unless such a name is declared.
/// </summary>
internal sealed class FreshNames
{
    /// <summary>Left to λ-bound variables.</summary>
    public const string BinderStem = "x";

    private readonly HashSet<string> declaredStems;
    private readonly Dictionary<BaseType, string> stems = [];
    private readonly HashSet<string> usedStems = [];
    private readonly string untypedStem;

    public FreshNames(IEnumerable<BaseType> types, IEnumerable<string> declared)
    {
        declaredStems = [.. declared.Select(StemOf).OfType<string>(), BinderStem];
        foreach (BaseType type in types.Where(type => type.GetsFreshNames))
        {
            stems[type] = StemFor(type.Name);
        }

        // Where the place of a name says nothing of its type, it can still be only one that gets names.
        untypedStem = stems.Count == 1 ? stems.Values.First() : StemFor("name");
    }

    public string Spell(int number, SimpleType? type) =>
        $"{(type is null ? untypedStem : stems.GetValueOrDefault(type.Uncurried().Result, untypedStem))}{number + 1}";

    public bool CouldBe(string name) => StemOf(name) is { } stem && usedStems.Contains(stem);

    /// <summary>What comes before a name's last digits; null if it ends in none.</summary>
    private static string? StemOf(string name) =>
        name.AsSpan().TrimEnd("0123456789") is var stem && stem.Length < name.Length ? stem.ToString() : null;

    private string StemFor(string typeName)
    {
        string word = Words.Is(TokenKind.Name, typeName) ? typeName : "name";
        string stem = Rune.GetRuneAt(word, 0).ToString();
        if (declaredStems.Contains(stem))
        {
            stem = word;
        }

        while (declaredStems.Contains(stem) || char.IsAsciiDigit(stem[^1]))
        {
            stem += "_";
        }

        usedStems.Add(stem);
        return stem;
    }
}
