using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>
/// Proves goals from a state's facts and the clauses, leaving over whatever facts a proof does not need. A `top` takes none of them,
/// and a `{ }` counts as proved if some run of it leads to a proof. It is for one thread, on which searches may overlap.
/// </summary>
internal sealed class PremiseProver(RuleSet rules, FactTable facts)
{
    private readonly Procedures compiled = Procedures.Of(rules);
    private readonly Stack<Machine> idle = [];

    /// <summary>The most inferences for one search; past that it throws, with <see cref="Spec.Limits.StopKind.Size"/>.</summary>
    public long? MaxInferences { get; set; }

    /// <summary>Gets each clause whose head meets an atom, each time it does.</summary>
    public Action<Clause>? OnClause { get; set; }

    /// <summary>How many inferences all the searches that have ended took.</summary>
    public long Inferences { get; private set; }

    /// <summary>Each proof, found as it is asked for. Two of them may be alike in all that they report.</summary>
    /// <param name="goal">It is compiled once, so it pays to pass the same object again.</param>
    /// <param name="known">The values that slots have already; it may be shorter than <paramref name="variables"/>.</param>
    /// <exception cref="Spec.Limits.LimitReachedException">A limit was reached, or the search could not be decided.</exception>
    /// <exception cref="Spec.Diagnostics.SpecificationException">A proof ends on an equation that is no pattern.</exception>
    public IEnumerable<PremiseProof> Prove(
        Goal goal, IReadOnlyList<Variable> variables, Term?[] known, State state, Steering? steering = null)
    {
        Machine machine = idle.TryPop(out Machine? spare) ? spare : NewMachine();
        try
        {
            machine.Effort.Restart(MaxInferences);
            machine.Effort.OnClause = OnClause;
            machine.Steering = steering;
            machine.Unifier.Constraints.Assumed = 0;
            machine.Reset(state, []);
            machine.Start(compiled.PremiseOf(goal, variables), SlotsOf(machine, variables.Count, known));
            for (bool found = machine.Run(); found; found = machine.RunAgain())
            {
                yield return ProofOf(machine);
            }
        }
        finally
        {
            Inferences += machine.Effort.Count;
            idle.Push(machine);
        }
    }

    private Machine NewMachine()
    {
        var effort = new Effort(facts.Terms.Budget);
        return new Machine(compiled, facts, effort) { Scheduler = new AnyRun(new RunSpace(compiled, facts.Terms, effort)) };
    }

    private static Value[] SlotsOf(Machine machine, int count, Term?[] known)
    {
        var slots = new Value[count];
        for (int slot = 0; slot < Math.Min(count, known.Length); slot++)
        {
            if (known[slot] is { } value)
            {
                slots[slot] = value;
                machine.Unifier.NextName = Math.Max(machine.Unifier.NextName, value.NameLimit);
            }
        }

        return slots;
    }

    private static PremiseProof ProofOf(Machine machine)
    {
        var readback = new Readback(machine.Unifier);
        var values = new Term?[machine.Root.Length];
        for (int slot = 0; slot < values.Length; slot++)
        {
            values[slot] = machine.Root[slot].IsUnset ? null : readback.Of(machine.Root[slot]);
        }

        Term condition = machine.Terms.True;
        if (machine.Unifier.Constraints.Suspended is not null)
        {
            var residual = new Residual(machine.Unifier, readback);
            if (machine.Steering is null)
            {
                residual.RequirePatterns(null, null);
            }

            condition = residual.Condition;
        }

        Ledger ledger = machine.Context.Ledger;
        var proof = new PremiseProof(values, Usage.Of(ledger), ledger.Sequence.Anchor, condition)
        {
            HasSlack = ledger.Slack > 0,
            LeavesNoLinear = ledger.LinearFence > 0,
            Written = machine.Events is null ? [] : [.. machine.Events.Since().OfType<Written>()],
        };
        return readback.Cells.Count == 0 ? proof : WithOwnVariables(proof, machine.Terms, readback.Cells.Count);
    }

    /// <summary>Numbers each variable as the first slot that it is the value of, and the others past the slots.</summary>
    private static PremiseProof WithOwnVariables(PremiseProof proof, TermTable terms, int variableCount)
    {
        Term?[] values = proof.Values;
        var renamed = new Term?[variableCount];
        for (int slot = 0; slot < values.Length; slot++)
        {
            if (values[slot] is { Kind: TermKind.Variable, Args: [] } variable)
            {
                renamed[variable.Index] ??= terms.Variable(slot);
            }
        }

        for (int i = 0, next = values.Length; i < renamed.Length; i++)
        {
            renamed[i] ??= terms.Variable(next++);
        }

        Term?[] open = Array.ConvertAll(values, value => value is null ? null : terms.Instantiate(value, renamed));
        return proof with
        {
            Values = Array.ConvertAll(open, value => value is { HasVariables: false } ? value : null),
            OpenValues = open,
            Residual = terms.Instantiate(proof.Residual, renamed),
        };
    }
}
