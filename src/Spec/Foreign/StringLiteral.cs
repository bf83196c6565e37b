using System.Text;

namespace Ssos.Spec.Foreign;

/// <summary>Strings in double quotes, with `\n`, `\t`, `\r`, `\"` and `\\`.</summary>
internal static class StringLiteral
{
    public static string Of(string content) =>
        $"\"{content.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\t", "\\t").Replace("\r", "\\r")}\"";

    /// <summary>What a literal, quotes included, stands for.</summary>
    public static string Content(ReadOnlySpan<char> literal)
    {
        var content = new StringBuilder();
        for (int i = 1; i < literal.Length - 1; i++)
        {
            content.Append(literal[i] != '\\' ? literal[i] : Escaped(literal[++i]));
        }

        return content.ToString();
    }

    private static char Escaped(char letter) => letter switch { 'n' => '\n', 't' => '\t', 'r' => '\r', _ => letter };
}
