using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>A tested system or query: the cases, a line for each property, the coverage, and then the counterexamples.</summary>
internal static class TestText
{
    private const int RulesShown = 40;

    public static bool Concerns(Report report) => report.Systems is [{ Test: not null }, ..] || report.Queries is [{ Test: not null }, ..];

    /// <summary>Each section ends with an empty line.</summary>
    public static void WriteSections(Page page, Report report)
    {
        foreach (SystemReport system in report.Systems)
        {
            Write(page, system, system.Test!);
            page.Line();
        }

        foreach (QueryReport query in report.Queries)
        {
            Write(page, query, query.Test!);
            page.Line();
        }
    }

    private static void Write(Page page, SystemReport system, TestSummary test)
    {
        page.List(["system ", Styled.Bold(system.Name), ": "], [.. Cases(test), Words.Count(system.States, "state")]);
        Page body = page.Indented();
        foreach (PropertyReport property in system.Properties)
        {
            string? detail = property.Verdict == Verdict.Holds ? Passed(property.Passed ?? 0) : property.Reason;
            bool isExplained = detail is not null && detail != system.Stopped?.Text;
            body.Paragraph([Words.Column(property.Verdict)], property.Name, isExplained ? $": {detail}" : "");
        }

        if (system.Stopped is { } stopped)
        {
            body.Paragraph([Words.Column(test.Cases == 0 ? "untested" : "cut short") with { Style = Style.Yellow }], stopped.Text);
        }

        WriteRemarks(body, test, system.Notes);
        foreach (PropertyReport property in system.Properties.Where(EvidenceText.HasAny))
        {
            page.Line();
            EvidenceText.Write(body, property);
            WriteOrigin(body.Indented(), property.Counterexample, test);
        }
    }

    private static void Write(Page page, QueryReport query, TestSummary test)
    {
        page.List(["query ", Styled.Bold(query.Name), ": "], Cases(test));
        Page body = page.Indented();
        if (query.Verdict == Verdict.Holds && test.ExhaustedSize is not null)
        {
            body.Paragraph([Words.Column(query.Verdict)], $"{query.Name}: {Passed(test.Cases - test.CutShort)}");
        }
        else
        {
            QueryText.Write(body, query);
        }

        WriteOrigin(body.Indented(), query.Counterexample, test);
        WriteRemarks(body, test, []);
    }

    private static string Passed(long cases) => $"passed {Words.Count(cases, "case")}";

    private static List<string> Cases(TestSummary test)
    {
        List<string> parts = [Words.Count(test.Cases, "case")];
        parts.AddRange(test.ExhaustedSize > 0 && test.Enumerated > 0 ? [$"every one up to size {test.ExhaustedSize}"] : []);
        parts.AddRange(test.Random > 0 ? [$"{Words.Number(test.Random)} random from seed {test.Seed}"] : []);
        parts.AddRange(test.ExhaustedSize is not null ? [$"{Words.Number(test.Discarded)} discarded"] : []);
        return parts;
    }

    private static void WriteRemarks(Page page, TestSummary test, IReadOnlyList<string> notes)
    {
        if (test.SmallestCutShort is { } smallest)
        {
            string subject = $"{Words.Count(test.CutShort, "case")} met a limit{(test.CutShort == 1 ? "" : "; in the smallest")}";
            page.Paragraph([Words.Column("limit") with { Style = Style.Yellow }], $"{subject}: {smallest.Reason}");
            page.List([Words.Column(""), Styled.Faint("with ")], Words.Equations(smallest.Arguments));
        }

        foreach (string note in notes.Concat(test.Notes))
        {
            page.Paragraph([Words.Column("note")], note);
        }

        WriteCoverage(page, test.Cases > 0 ? test.Coverage : []);
        if (test.Time is { } time)
        {
            page.List([Words.Column("speed")], [Words.Time(time), $"{Words.Number((long)(test.Cases / time.TotalSeconds))} cases/s"]);
        }
    }

    private static void WriteCoverage(Page page, IReadOnlyList<RuleCoverage> rules)
    {
        HashSet<string> ambiguous = [.. rules.CountBy(rule => rule.Name).Where(name => name.Value > 1).Select(name => name.Key)];
        string NameOf(RuleCoverage rule) => ambiguous.Contains(rule.Name) ? $"{rule.Name} at {rule.Line}:{rule.Column}" : rule.Name;
        string Counted(RuleCoverage rule) => $"{NameOf(rule)} ×{Words.Number(rule.Firings)}";
        WriteRules(page, "fired", [.. rules.Where(rule => rule.Firings > 0).Select(Counted)]);
        WriteRules(page, "never", [.. rules.Where(rule => rule.Firings == 0).Select(NameOf)]);
    }

    private static void WriteRules(Page page, string label, List<string> rules)
    {
        if (rules.Count > RulesShown && !page.Full)
        {
            rules = [.. rules[..RulesShown], $"and {Words.Number(rules.Count - RulesShown)} more; --full lists them"];
        }

        if (rules.Count > 0)
        {
            page.List([Words.Column(label)], rules);
        }
    }

    /// <summary>The command is never wrapped, so that it can be copied.</summary>
    private static void WriteOrigin(Page page, Counterexample? found, TestSummary test)
    {
        if (found is null || test.ExhaustedSize is null)
        {
            return;
        }

        string shrunk = found.Size < found.FoundSize ? $", shrunk from {found.FoundSize}" : "";
        string when = found.FoundAfter is { } time ? $", after {Words.Time(time)}" : "";
        page.Line(TraceText.Label("size"), $"{found.Size}{shrunk}; found at case {Words.Number(found.FoundAtCase)}{when}");
        page.Line(TraceText.Label("again"), found.Command);
    }
}
