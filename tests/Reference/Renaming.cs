using System.Text.RegularExpressions;

namespace Ssos.Tests.Reference;

/// <summary>Equality up to fresh names, by trying the renamings.</summary>
internal static partial class Renaming
{
    private const int MostRenamings = 720;

    public static List<string> NamesIn(IEnumerable<string> lines) =>
        [.. lines.SelectMany(line => FreshName().Matches(line)).Select(match => match.Value).Distinct()];

    public static string Rename(string line, Func<string, string> spelling) => FreshName().Replace(line, match => spelling(match.Value));

    public static string Multiset(IEnumerable<string> lines) => string.Join(", ", lines.Order(StringComparer.Ordinal));

    /// <summary>
    /// The least text of the lines under any numbering of their names. Names that differ in the very lines that hold them cannot
    /// stand for each other, so only numberings that keep such groups in order are tried.
    /// </summary>
    /// <exception cref="OverflowException">There are too many to try.</exception>
    public static string Least(IReadOnlyList<string> lines)
    {
        string Surroundings(string name) => name[0] + Multiset(lines.Select(line => Rename(line, other => other == name ? "*" : "_")));

        IEnumerable<string[]> orders = [[]];
        foreach (var group in NamesIn(lines).GroupBy(Surroundings).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            orders = orders.SelectMany(before => Permutations([.. group]).Select(more => (string[])[.. before, .. more]));
        }

        List<string[]> tried = [.. orders.Take(MostRenamings + 1)];
        return tried.Count > MostRenamings
            ? throw new OverflowException("too many renamings")
            : tried.Select(order => Numbered(lines, order)).Min(StringComparer.Ordinal)!;
    }

    public static IEnumerable<T[]> Permutations<T>(T[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany((first, at) => Permutations<T>([.. items[..at], .. items[(at + 1)..]]).Select(rest => (T[])[first, .. rest]));

    private static string Numbered(IEnumerable<string> lines, string[] order) =>
        Multiset(lines.Select(line => Rename(line, name => $"{name[0]}{Array.IndexOf(order, name)}")));

    [GeneratedRegex(@"\b[dk]\d+\b")]
    private static partial Regex FreshName();
}
