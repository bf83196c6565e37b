using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>Finds the rules and systems that could never make their facts: they lack a value for a variable, or a place in the order.</summary>
internal sealed class ProducedFacts(Workspace workspace)
{
    public void Check(Rule rule)
    {
        if (rule is not ForwardRule forward)
        {
            return;
        }

        RequireValues(forward.Conclusion, rule.Premise, rule.Variables, rule.StoredAs?.Args.Length ?? 0, "no premise determines");
        if (forward.Conclusion.Facts().FirstOrDefault(fact => fact.Kind == FactKind.Ordered) is { } ordered
            && !rule.Premise.Parts().Any(part => part is Goal.Atom { Kinds: FactKind.Ordered }))
        {
            string message = $"rule `{rule.Name}` produces the ordered fact `{ordered.Term.Symbol}`, so it must consume one, whose place it takes";
            workspace.Diagnostics.Error(rule.Location, message);
        }
    }

    public void Check(SystemJob system) =>
        RequireValues(system.Initial, Goal.One, system.Variables, system.ParameterCount, "is no parameter, so nothing determines it");

    /// <summary>The slots that may get a value from this part of a premise. Any comparison may settle an integer.</summary>
    private static IEnumerable<int> Determined(Goal part, IReadOnlyList<Variable> variables) => part switch
    {
        Goal.Atom atom => atom.Term.Slots(),
        Goal.Assume assume => assume.Assumption.Facts().SelectMany(fact => fact.Term.Slots()),
        Goal.Side side when side.Condition.Contains(term => term.Operator is Operator.Equal or Operator.Not, term => term.HasOperators) =>
            side.Condition.Slots(),
        Goal.Side side => side.Condition.Slots().Where(slot => ReferenceEquals(variables[slot].Type, SimpleType.Int)),
        _ => [],
    };

    /// <param name="given">How many of the first slots have values from the start.</param>
    private void RequireValues(Conclusion conclusion, Goal premise, IReadOnlyList<Variable> variables, int given, string lack)
    {
        if (variables.Count == given)
        {
            return;
        }

        HashSet<int> known = [.. premise.Parts().SelectMany(part => Determined(part, variables))];
        known.UnionWith(conclusion.Parts().OfType<Conclusion.Exists>().Select(exists => exists.Slot));
        foreach (int slot in conclusion.Facts().SelectMany(fact => fact.Term.Slots()))
        {
            if (slot >= given && !known.Contains(slot))
            {
                Variable variable = variables[slot];
                IEnumerable<string> names = variables.Where((_, other) => other < given || known.Contains(other)).Select(other => other.Name);
                string hint = Suggestion.DidYouMean(variable.Name, names.Concat(workspace.Vocabulary.TermNames));
                workspace.Diagnostics.Error(variable.Location, $"a produced fact holds `{variable.Name}`, which {lack}{hint}");
            }
        }
    }
}
