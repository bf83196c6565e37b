using Ssos.Explorer.Testing.Generation;

namespace Ssos.Explorer.Testing;

/// <summary>The `ssos check` command that runs one case.</summary>
internal static class CheckCommandLine
{
    /// <param name="states">A limit for a case that does not end by itself, unless the options have one.</param>
    public static string For(CaseSpace space, Dictionary<string, string> arguments, CheckOptions options, long? states)
    {
        string path = space.Specification.Path;
        List<string> words = ["ssos", "check", path.StartsWith('-') ? $"./{path}" : path, "--only", space.Job.Name];
        words.AddRange(arguments.SelectMany(argument => new[] { "--with", $"{argument.Key}={argument.Value}" }));
        words.AddRange((options.MaxStates ?? states) is { } most ? ["--max-states", $"{most}"] : []);
        words.AddRange(options.MaxDepth is { } depth ? ["--max-depth", $"{depth}"] : []);
        words.AddRange(options.Reduce ? ["--reduce"] : []);
        return string.Join(' ', words.Select(Quoted));
    }

    private static string Quoted(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./=".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
}
