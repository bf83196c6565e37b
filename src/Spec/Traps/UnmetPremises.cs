using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Traps;

/// <summary>Warns of a premise that nothing can produce, or nothing of the kind that it asks for.</summary>
internal sealed class UnmetPremises(Dialect dialect, Producers producers, DiagnosticList diagnostics)
{
    public void Check(Rule rule) => Check(rule.Premise, FactKind.Unordered | FactKind.Ordered, rule);

    /// <param name="usable">The kinds of the facts outside that this part may use.</param>
    private void Check(Goal goal, FactKind usable, Rule rule)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(() => Check(goal, usable, rule));
            return;
        }

        if (goal is Goal.Atom { Term.Symbol: not null } atom)
        {
            Check(atom.Term, atom.Kinds & usable, rule);
            return;
        }

        FactKind inside = goal switch
        {
            Goal.Bang => usable & FactKind.Persistent,
            Goal.Affine => usable & (FactKind.Persistent | FactKind.Affine),

            // These bring facts of their own, of any kind.
            Goal.Assume or Goal.Monad => FactKind.Unordered | FactKind.Ordered,
            _ => usable,
        };
        foreach (Goal part in goal.Children())
        {
            Check(part, inside, rule);
        }
    }

    private void Check(Term atom, FactKind wanted, Rule rule)
    {
        Symbol predicate = atom.Symbol!;
        FactKind made = producers.KindsOf(predicate);
        if ((made & wanted) != 0)
        {
            if (!diagnostics.HasEnoughWarnings && !producers.MayHold(atom))
            {
                string pattern = dialect.Print(atom, rule.Variables);
                diagnostics.Warning(rule.Location, $"rule `{rule.Name}` needs `{pattern}`, but nothing produces or proves it");
            }

            return;
        }

        string kind = wanted switch
        {
            FactKind.Persistent => "a persistent",
            FactKind.Ordered => "an ordered",
            FactKind.Linear => "a linear",
            _ => wanted.HasFlag(FactKind.Linear) ? "an unordered" : "an affine or persistent",
        };
        string lack = made == 0 ? $"`{predicate}`, but nothing produces or proves it" : $"{kind} `{predicate}`, but nothing produces one";
        diagnostics.Warning(rule.Location, $"rule `{rule.Name}` needs {lack}");
    }
}
