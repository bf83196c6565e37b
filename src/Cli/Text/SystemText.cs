using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>A system: its size, a line for each property, its outcomes, and then the evidence.</summary>
internal static class SystemText
{
    private const int OutcomesShown = 5;
    private const int RulesShown = 15;

    public static void Write(Page page, SystemReport system)
    {
        WriteVerdicts(page, system);
        Page body = page.Indented();
        WriteOutcomes(body, system);
        if (system.Statistics is { } statistics)
        {
            WriteStatistics(body, statistics);
        }

        foreach (PropertyReport property in system.Properties.Where(EvidenceText.HasAny))
        {
            page.Line();
            EvidenceText.Write(body, property);
        }
    }

    /// <summary>The heading, and the lines that say what was found.</summary>
    public static void WriteVerdicts(Page page, SystemReport system)
    {
        page.List(["system ", Styled.Bold(system.Name), ": "], Size(system));
        Page body = page.Indented();
        foreach (PropertyReport property in system.Properties)
        {
            // The reason for a search cut short is given once, below.
            bool explained = property.Reason is not null && property.Reason != system.Stopped?.Text;
            body.Paragraph([Words.Column(property.Verdict)], property.Name, explained ? $": {property.Reason}" : "");
        }

        if (system.Stopped is { } stopped)
        {
            body.Paragraph([Words.Column("cut short") with { Style = Style.Yellow }], $"since {stopped.Text}");
        }

        foreach (string note in system.Notes)
        {
            body.Paragraph([Words.Column("note")], note);
        }
    }

    private static List<string> Size(SystemReport system) =>
    [
        Words.Count(system.States, "state"),
        Words.Count(system.Transitions, "transition"),
        $"depth {Words.Number(system.Depth)}",
        Words.Count(system.OutcomeCount, "outcome") + (system.Complete ? "" : " so far"),
    ];

    private static void WriteOutcomes(Page page, SystemReport system)
    {
        int shown = page.Full ? system.Outcomes.Count : Math.Min(system.Outcomes.Count, OutcomesShown);
        foreach (IReadOnlyList<string> outcome in system.Outcomes.Take(shown))
        {
            FactText.Write(page, [Words.Column("outcome")], outcome);
        }

        if (shown > 0 && system.OutcomeCount > shown)
        {
            page.Line(Words.Column(""), Styled.Faint($"and {Words.Count(system.OutcomeCount - shown, "more outcome")}"));
        }
    }

    private static void WriteStatistics(Page page, SearchStatistics statistics)
    {
        string rate = $"{Words.Number((long)statistics.StatesPerSecond)} states/s";
        string size = $"{Words.Number((long)statistics.BytesPerState)} bytes a state";
        page.List([Words.Column("search")], [Words.Time(statistics.Time), rate, size]);
        List<RuleStatistics> rules =
        [
            .. statistics.Rules
                .OrderByDescending(rule => rule.Time)
                .ThenByDescending(rule => rule.Firings)
                .Take(page.Full ? int.MaxValue : RulesShown),
        ];
        int width = rules.Select(rule => Glyphs.Width(rule.Name)).Append("rule".Length).Max();
        page.Line(Words.Column(""), Styled.Faint($"{Glyphs.Pad("rule", width)} {"line",6} {"firings",15} {"time",10}"));
        foreach (RuleStatistics rule in rules)
        {
            string figures = $"{rule.Line,6} {Words.Number(rule.Firings),15} {Words.Time(rule.Time),10}";
            page.Line(Words.Column(""), $"{Glyphs.Pad(rule.Name, width)} {figures}");
        }

        if (statistics.Rules.Count > rules.Count)
        {
            page.Line(Words.Column(""), Styled.Faint($"and {Words.Count(statistics.Rules.Count - rules.Count, "cheaper rule")}"));
        }
    }
}
