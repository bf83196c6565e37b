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
    private const int LongestLine = 36;

    public double Width => Math.Max(34, Math.Ceiling(Lines.Max(Glyphs.Width) * LetterWidth) + 20);

    public double Height => (Lines.Count * LineHeight) + 12;

    /// <param name="withFacts">Whether the graph is small enough for more than numbers.</param>
    public static StateBox Of(int number, PictureState state, bool withFacts)
    {
        if (!withFacts)
        {
            return new StateBox([$"{number}"]);
        }

        List<string> facts = FactText.Counted(state.Facts, LongestLine);
        if (facts.Count > MostLines)
        {
            facts = [.. facts.Take(MostLines - 1), $"and {Words.Number(facts.Count - MostLines + 1)} more"];
        }

        return new StateBox([Caption(number, state), .. facts]);
    }

    /// <summary>"3", or "0 initial", "7 stuck".</summary>
    public static string Caption(int number, PictureState state)
    {
        string kind = state.Standing.Kind == StateKind.Running ? "" : $" {Words.Of(state.Standing.Kind)}";
        return $"{number}{(state.Initial ? " initial" : "")}{kind}";
    }
}
