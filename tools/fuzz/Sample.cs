using System.Text.RegularExpressions;

namespace Ssos.Fuzz;

/// <summary>A file to mutate, in pieces: words, runs of space and single signs.</summary>
internal sealed partial record Sample(string Path, string[] Pieces)
{
    private const int LargestBytes = 20_000;

    private static readonly string[] Extensions = [".ssos", ".lo", ".clf", ".olf", ".lolf", ".cep"];

    public string Extension => System.IO.Path.GetExtension(Path);

    public static IEnumerable<Sample> In(IEnumerable<string> folders) =>
        folders.SelectMany(folder => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories))
            .Where(path => Extensions.Contains(System.IO.Path.GetExtension(path)) && new FileInfo(path).Length is > 0 and <= LargestBytes)
            .Order(StringComparer.Ordinal)
            .Select(path => new Sample(path, [.. Piece().Matches(File.ReadAllText(path)).Select(match => match.Value)]));

    [GeneratedRegex(@"-o|o-|->|<-|\w+|\s+|.")]
    private static partial Regex Piece();
}
