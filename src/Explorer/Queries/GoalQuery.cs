using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>Answers a goal that is given as text, in the language of a specification and with all its rules.</summary>
public static class GoalQuery
{
    /// <summary>Its verdict is `holds` if the goal is always provable.</summary>
    /// <exception cref="Spec.Diagnostics.SpecificationException">The text is no goal, or its answer cannot be had by patterns.</exception>
    public static QueryReport Ask(Specification specification, string goal, CheckOptions? options = null) =>
        Ask(specification, goal, options ?? new CheckOptions(), QuerySettings.Default);

    internal static QueryReport Ask(Specification specification, string goal, CheckOptions options, QuerySettings settings)
    {
        using Budget budget = options.StartBudget();
        var terms = new TermTable(budget, specification.Terms);
        QueryJob job = specification.Dialect.ReadGoal(goal, terms);
        return QueryCheck.Run(specification, job, [], terms, options, settings);
    }
}
