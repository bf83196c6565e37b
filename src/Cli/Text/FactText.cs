namespace Ssos.Cli.Text;

/// <summary>Lists of facts.</summary>
internal static class FactText
{
    private const int FactsShown = 40;
    private const int LongestFact = 400;

    public static void Write(Page page, ReadOnlySpan<Styled> label, IReadOnlyList<string> facts, Style style = Style.Plain)
    {
        List<string> items = Counted(facts, page.Full ? int.MaxValue : LongestFact);
        if (!page.Full && items.Count > FactsShown)
        {
            items = [.. items.Take(FactsShown), $"and {Words.Number(items.Count - FactsShown)} more"];
        }

        page.List(label, items.Count == 0 ? ["nothing"] : items, style);
    }

    /// <summary>Equal facts become one, as in `token ×3`, but only neighbours: the order may mean something.</summary>
    public static List<string> Counted(IReadOnlyList<string> facts, int longest = int.MaxValue)
    {
        List<string> items = [];
        for (int start = 0, end = 0; start < facts.Count; start = end)
        {
            while (end < facts.Count && facts[end] == facts[start])
            {
                end++;
            }

            string fact = Glyphs.Cut(facts[start], longest);
            items.Add(end - start == 1 ? fact : $"{fact} ×{Words.Number(end - start)}");
        }

        return items;
    }
}
