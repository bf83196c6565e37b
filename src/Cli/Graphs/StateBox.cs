using Ssos.Cli.Text;
using Ssos.Explorer.Pictures;
using Ssos.Explorer.Walks;

namespace Ssos.Cli.Graphs;

/// <summary>The text in a drawn state, and the room that it needs in the page's fixed-width font.</summary>
internal sealed record StateBox(IReadOnlyList<string> Lines)
{
    public const double LetterWidth = 7.3;

    private const double LineHeight = 15;
    private const int MostLines = 6;
    private const int LongestFact = 44;

    /// <summary>Short facts share a line up to this width, which keeps a box low and more of a run in view.</summary>
    private const int SharedLine = 22;

    public double Width => Math.Max(34, Math.Ceiling(Lines.Max(Glyphs.Width) * LetterWidth) + 20);

    public double Height => (Lines.Count * LineHeight) + 12;

    /// <param name="withFacts">Whether the graph has room for more than numbers.</param>
    public static StateBox Of(int number, PictureState state, bool withFacts)
    {
        if (!withFacts)
        {
            return new StateBox([$"{number}"]);
        }

        List<List<string>> rows = InRows(FactText.Counted(state.Facts, LongestFact));
        if (rows.Count > MostLines)
        {
            rows = [.. rows[..(MostLines - 1)], [$"and {Words.Number(rows[(MostLines - 1)..].Sum(row => row.Count))} more"]];
        }

        return new StateBox([Caption(number, state), .. rows.Select(row => string.Join(", ", row))]);
    }

    /// <summary>"3", or "0 initial", "7 stuck".</summary>
    public static string Caption(int number, PictureState state)
    {
        string kind = state.Standing.Kind == StateKind.Running ? "" : $" {Words.Of(state.Standing.Kind)}";
        return $"{number}{(state.Initial ? " initial" : "")}{kind}";
    }

    private static List<List<string>> InRows(List<string> facts)
    {
        List<List<string>> rows = [];
        foreach (string fact in facts)
        {
            if (rows is [.., var last] && Glyphs.Width(string.Join(", ", [.. last, fact])) <= SharedLine)
            {
                last.Add(fact);
            }
            else
            {
                rows.Add([fact]);
            }
        }

        return rows;
    }
}
