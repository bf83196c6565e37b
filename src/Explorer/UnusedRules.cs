using Ssos.Explorer.Search;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer;

/// <summary>Finds the declared rules that never fire. That is known only once every job of the file has been explored in full.</summary>
internal sealed class UnusedRules(Specification specification)
{
    /// <summary>By location, since the alternatives of one declaration are several rules.</summary>
    private readonly HashSet<SourceLocation> fired = [];
    private int explored;

    public void Account(Model model)
    {
        // The firings inside a premise's own `{ }` are not counted.
        IEnumerable<Rule> rules = model.System.Rules.Rules.Concat(model.Rules.All.Select(rule => rule.Source));
        bool runsInPremises = rules.Any(rule => rule.Premise.Parts().Any(part => part is Goal.Monad));
        explored += model.System.StepBound is null && !runsInPremises ? 1 : 0;
        fired.UnionWith(model.Rules.All.Where(rule => model.FiringsOf(rule) > 0).Select(rule => rule.Source.Location));
    }

    public IEnumerable<Diagnostic> Warnings() => explored < specification.Systems.Count + specification.Queries.Count
        ? []
        : specification.Rules.Rules.Where(rule => rule is ForwardRule { Stratum: null } && fired.Add(rule.Location))
            .Select(rule => Diagnostic.Warning(rule.Location, $"rule {rule.Name} never fires"));
}
