using Ssos.Explorer.Reports;

namespace Ssos.Cli.Text;

/// <summary>What `prove` found: a line for each invariant, where each failure lies, and the conflicts.</summary>
internal static class InductionText
{
    private const int ExamplesShown = 3;

    public static void Write(Page page, IReadOnlyList<(string File, InductionReport Report)> files)
    {
        foreach ((string file, InductionReport report) in files)
        {
            ReportText.WriteHeading(page, file, files.Count);
            WriteInvariants(page, report.Invariants);
            WriteConflicts(page, report.Conflicts);
        }

        WriteSummary(page, [.. files.Select(file => file.Report)]);
    }

    private static void WriteInvariants(Page page, IReadOnlyList<InvariantReport> invariants)
    {
        if (invariants.Count == 0)
        {
            return;
        }

        page.Line("invariants");
        foreach (InvariantReport invariant in invariants)
        {
            string why = invariant.Reason is null ? "" : $": {invariant.Reason}";
            page.Indented().Paragraph([Words.Column(invariant.Verdict)], invariant.Name + why);
        }

        page.Line();
        foreach (InvariantReport invariant in invariants)
        {
            if (invariant.Trace is { } trace)
            {
                WriteFailure(page, invariant, trace);
                page.Line();
            }
        }
    }

    private static void WriteFailure(Page page, InvariantReport invariant, Trace trace)
    {
        string heading = invariant.Verdict == Verdict.Violated ? "Counterexample to" : "Where induction fails for";
        page.Line(Styled.Bold($"{heading} {invariant.Name} in {invariant.System}"));
        Page body = page.Indented();
        if (invariant.Arguments.Count > 0)
        {
            body.List([TraceText.Label("with")], Words.Equations(invariant.Arguments));
        }

        FactText.Write(body, [TraceText.Label(trace.Steps.Count == 0 ? "start" : "from")], trace.Initial);
        foreach (TraceStep step in trace.Steps)
        {
            new TraceText(body, trace.Steps).WriteStep("", step);
            FactText.Write(body, [TraceText.Label("to")], trace.Final);
        }
    }

    private static void WriteConflicts(Page page, IReadOnlyList<ConflictReport> conflicts)
    {
        if (conflicts.Count == 0)
        {
            return;
        }

        page.Line("conflicts");
        int shown = page.Full ? conflicts.Count : ExamplesShown;
        foreach ((int index, ConflictReport conflict) in conflicts.Index())
        {
            WriteConflict(page.Indented(), conflict, withExample: index < shown);
        }

        if (conflicts.Count > shown)
        {
            page.Indented().Line(Styled.Faint("--full shows an example of each"));
        }

        page.Line();
    }

    private static void WriteConflict(Page page, ConflictReport conflict, bool withExample)
    {
        string rules = conflict.Rules[0] == conflict.Rules[1]
            ? $"two firings of {conflict.Rules[0]}"
            : string.Join(" and ", conflict.Rules);
        string fact = conflict.Fact is null ? "" : $" for {conflict.Fact}";
        page.Paragraph([], Styled.Bold(rules), $" {(conflict.IsCertain ? "compete" : "may compete")}{fact}");
        if (!withExample || conflict.Steps.Count == 0)
        {
            return;
        }

        Page body = page.Indented();
        var text = new TraceText(body, conflict.Steps);
        FactText.Write(body, [TraceText.Label("from")], conflict.State);
        text.WriteStep("a", conflict.Steps[0]);
        text.WriteStep("b", conflict.Steps[1]);
    }

    private static void WriteSummary(Page page, List<InductionReport> reports)
    {
        List<InvariantReport> invariants = [.. reports.SelectMany(report => report.Invariants)];
        int proved = invariants.Count(invariant => invariant.Verdict == Verdict.Holds);
        string tally = invariants.Count == 0
            ? "No invariant to prove"
            : $"{Words.Number(proved)} of {Words.Count(invariants.Count, "invariant")} proved";
        string conflicts = Words.Count(reports.Sum(report => report.Conflicts.Count), "conflict");
        page.Line(new Styled($"{tally}; {conflicts}.", Words.Label(reports.Max(report => report.Verdict)).Style));
    }
}
