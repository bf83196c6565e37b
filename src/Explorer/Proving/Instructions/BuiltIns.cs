using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

internal sealed class SideCondition(Goal.Side side, IReadOnlyList<Variable> variables, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine) =>
        machine.Unifier.Constraints.Post(side.Condition, machine.Slots, new Origin(side.Location, variables, machine.Slots));
}

/// <summary>The first proof of the body, and no other.</summary>
internal sealed class Once(Instruction? body, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine) => machine.Enter(body, new Commit(machine));

    private sealed class Commit(Machine machine) : Frame(machine)
    {
        private readonly int choices = machine.ChoiceCount;
        private readonly Stacked<Suspension>? suspended = machine.Unifier.Constraints.Suspended;

        public override bool IsIndifferent => false;

        public override bool Leave(Machine machine)
        {
            if (machine.ChoiceCount > choices && machine.Unifier.Constraints.Open(suspended).Count > 0)
            {
                throw new LimitReachedException(StopKind.Undecided, "`once` would commit to a proof whose side conditions are still open");
            }

            machine.Scheduler.Commit(machine, choices);
            return true;
        }
    }
}

/// <summary>No persistent fact is the atom.</summary>
internal sealed class Absent(Term atom, Procedure procedure, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        machine.Effort.Spend();
        Unifier unifier = machine.Unifier;
        var wanted = new Value(new Compound(procedure.Symbol, unifier.BuildArguments(atom, machine.Slots)));
        for (Offer? offer = machine.Context.ShelfOf(procedure)?[Shelf.RowOf(FactKind.Persistent)]; offer is not null; offer = offer.Next)
        {
            var fact = new Value(new Compound(procedure.Symbol, machine.Context.ArgumentsOf(offer.Resource)));
            if (unifier.MayUnify(wanted, fact) && !MayDiffer(machine, wanted, fact))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Atoms that unify may still differ in their symbolic integers.</summary>
    private static bool MayDiffer(Machine machine, Value wanted, Value fact)
    {
        var readback = new Readback(machine.Unifier);
        Term differ = machine.Terms.Apply(Operator.NotEqual, readback.Of(wanted), readback.Of(fact));
        return !differ.HasVariables && machine.Unifier.Constraints.Require(differ);
    }
}

internal sealed class Write(Goal.Write write, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        var readback = new Readback(machine.Unifier);
        Term? term = write.Term is null ? null : readback.Of(write.Term, machine.Slots);
        IEnumerable<Resource> shown = write.Kind switch
        {
            WriteKind.Context => machine.Context.Visible(),
            WriteKind.LinearContext => machine.Context.Visible().Where(fact => fact.Kind != FactKind.Persistent),
            WriteKind.Predicate => machine.Context.Visible().Where(fact => fact.Predicate == term?.Symbol),
            _ => [],
        };
        (Term, FactKind) Read(Resource fact) => (readback.Of(fact.Predicate, machine.Context.ArgumentsOf(fact)), fact.Kind);
        machine.Write(new Written(write.Kind, term, [.. shown.SelectMany(fact => Enumerable.Repeat(Read(fact), fact.Left))]));
        return true;
    }
}
