using Ssos.Explorer.Reports;
using Ssos.Explorer.Search;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// The last resort where a symbolic search fails: the ordinary explorer takes the inputs one by one. If `where` allows few, that
/// settles everything; if not, some small ones may still show a violation.
/// </summary>
internal static class EachInput
{
    private const int MostInputs = 1000;
    private const int MostTried = 100;
    private const long MostStates = 1_000_000;
    private const long MostStatesTried = 50_000;

    /// <summary>Settles what it can of the open properties.</summary>
    /// <returns>The counts, summed over the inputs, if every one was explored in full.</returns>
    public static SystemReport? Explore(Inquiry inquiry)
    {
        try
        {
            if (inquiry.Inputs.All(MostInputs) is not { } inputs)
            {
                Explore(inquiry, inquiry.Inputs.Few(MostTried), Math.Min(inquiry.Options.MaxStates ?? MostStatesTried, MostStatesTried));
            }
            else if (Explore(inquiry, inputs, inquiry.Options.MaxStates ?? MostStates) is { } reports)
            {
                inquiry.Verdicts.Open.ForEach(inquiry.Verdicts.Hold);
                return Sum(inquiry.System, reports);
            }

            return null;
        }
        catch (Exception failure) when (failure is SymbolicStepException or LimitReachedException { Reason.Kind: StopKind.Undecided })
        {
            return null;
        }
    }

    /// <returns>A report for each input, or null once one leaves something unknown.</returns>
    private static List<SystemReport>? Explore(Inquiry inquiry, List<Term[]> inputs, long statesLeft)
    {
        Verdicts verdicts = inquiry.Verdicts;
        List<SystemReport> reports = [];
        foreach (Term[] arguments in inputs.Where(inquiry.Concrete.Allows))
        {
            SystemReport report = inquiry.Concrete.Explore(verdicts.Open, arguments, null, inquiry.Options.MaxDepth, statesLeft);
            foreach (Property property in verdicts.Open)
            {
                verdicts.Accept(property, report.Properties.FirstOrDefault(judged => judged.Name == property.Name));
            }

            statesLeft -= report.States;
            reports.Add(report);
            if (!report.Complete || statesLeft <= 0 || report.Properties.Any(judged => judged.Verdict == Verdict.Unknown))
            {
                return null;
            }
        }

        return reports;
    }

    private static SystemReport Sum(SystemJob system, List<SystemReport> reports) => new(system.Name)
    {
        States = reports.Sum(report => report.States),
        Transitions = reports.Sum(report => report.Transitions),
        Depth = reports.Select(report => report.Depth).DefaultIfEmpty().Max(),
        Quiescent = reports.Sum(report => report.Quiescent),
        OutcomeCount = reports.Sum(report => report.OutcomeCount),
        Outcomes =
            [.. reports.SelectMany(report => report.Outcomes).DistinctBy(facts => string.Join('\n', facts)).Take(SystemReport.Listed)],
        Notes = [$"each of the {reports.Count} inputs that `where` allows was explored by itself; the counts are sums"],
    };
}
