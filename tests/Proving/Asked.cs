using Ssos.Explorer;
using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Tests.Proving;

/// <summary>Puts goals to specifications that are given as text.</summary>
internal static class Asked
{
    public static QueryReport Ask(this Specification specification, string goal, CheckOptions? options = null) =>
        GoalQuery.Ask(specification, goal, options);

    /// <summary>The answer, and after it the solutions in alphabetical order: "always: X = a | X = b".</summary>
    public static string Answer(this Specification specification, string goal) => specification.Ask(goal).Summary();

    public static string Summary(this QueryReport report)
    {
        IEnumerable<string> solutions = report.Solutions
            .Where(solution => solution.Count > 0)
            .Select(solution => string.Join(", ", solution.Select(value => $"{value.Key} = {value.Value}")));
        string listed = string.Join(" | ", solutions.Order(StringComparer.Ordinal));
        return report.Provable.ToString().ToLowerInvariant() + (listed.Length > 0 ? $": {listed}" : "");
    }
}
