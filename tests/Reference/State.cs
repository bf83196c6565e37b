using System.Collections.Immutable;

namespace Ssos.Tests.Reference;

internal enum Kind
{
    Linear,
    Affine,
    Persistent,
    Ordered,
}

/// <param name="Atom">For a stored rule: its place in the source, applied to the values that it captured.</param>
internal sealed record Fact(Kind Kind, Term Atom)
{
    public string Mark => Kind switch { Kind.Affine => "@", Kind.Persistent => "!", _ => "" };

    public Fact Rename(Func<string, string> spelling) =>
        this with { Atom = Atom.Replace(leaf => leaf is Name(var text) ? new Name(spelling(text)) : leaf) };

    public override string ToString() => $"{Mark}{Atom}";
}

/// <summary>All the facts in one list, whose order matters only among the ordered ones.</summary>
internal sealed record State(ImmutableList<Fact> Facts)
{
    public IEnumerable<Fact> Ordered => Facts.Where(fact => fact.Kind == Kind.Ordered);

    /// <summary>The same for two states exactly if they differ only in their fresh names.</summary>
    public string Key() => Renaming.Least(Lines(fact => fact.ToString()));

    /// <summary>The facts as a multiset of lines, in which each ordered fact has its position.</summary>
    public List<string> Lines(Func<Fact, string> print) =>
    [
        .. Ordered.Select((fact, position) => $"{position}: {print(fact)}"),
        .. Facts.Where(fact => fact.Kind != Kind.Ordered).Select(print),
    ];

    public State Rename(Func<string, string> spelling) => new(Facts.ConvertAll(fact => fact.Rename(spelling)));
}
