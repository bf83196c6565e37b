using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>
/// Finds the rules and systems that could never make their facts: they lack a value for a variable, or a place in the order.
/// </summary>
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
            string message = $"rule `{rule.Name}` produces the ordered fact `{ordered.Term.Symbol}`, so it must consume one";
            workspace.Diagnostics.Error(rule.Location, message);
        }
    }

    public void Check(SystemJob system) =>
        RequireValues(system.Initial, Goal.One, system.Variables, system.ParameterCount, "is no parameter, so nothing determines it");

    /// <summary>Adds the slots that may get a value from this part of a premise. Any comparison may settle an integer.</summary>
    private static void AddDetermined(Goal part, IReadOnlyList<Variable> variables, HashSet<int> known)
    {
        IEnumerable<Term> terms = part switch
        {
            Goal.Atom or Goal.Side => part.Terms(),
            Goal.Assume assume => assume.Assumption.Facts().Select(fact => fact.Term),
            _ => [],
        };
        foreach (Term term in terms)
        {
            bool binds = part is not Goal.Side || term.Contains(op => op.Operator is Operator.Equal or Operator.Not, op => op.HasOperators);
            foreach (int slot in term.Slots())
            {
                if (binds || ReferenceEquals(variables[slot].Type, SimpleType.Int))
                {
                    known.Add(slot);
                }
            }
        }
    }

    /// <param name="given">How many of the first slots have values from the start.</param>
    private void RequireValues(Conclusion conclusion, Goal premise, IReadOnlyList<Variable> variables, int given, string lack)
    {
        if (variables.Count == given)
        {
            return;
        }

        HashSet<int> known = [];
        foreach (Goal part in premise.Parts())
        {
            AddDetermined(part, variables, known);
        }

        foreach (Conclusion.Exists exists in conclusion.Parts().OfType<Conclusion.Exists>())
        {
            known.Add(exists.Slot);
        }

        HashSet<int> reported = [];
        bool HasValue(int slot) => slot < given || known.Contains(slot);
        foreach (Conclusion.Fact fact in conclusion.Facts())
        {
            foreach (int slot in fact.Term.Slots())
            {
                if (!HasValue(slot) && reported.Add(slot))
                {
                    Report(variables[slot], lack, variables.Where((_, other) => HasValue(other)));
                }
            }
        }
    }

    private void Report(Variable variable, string lack, IEnumerable<Variable> determined)
    {
        string hint = Suggestion.DidYouMean(variable.Name, determined.Select(other => other.Name).Concat(workspace.Vocabulary.TermNames));
        workspace.Diagnostics.Error(variable.Location, $"a produced fact holds `{variable.Name}`, which {lack}{hint}");
    }
}
