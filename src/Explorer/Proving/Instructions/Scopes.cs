using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>`exists` in a goal. The body gets a copy of the slots, since several cases may share its instructions.</summary>
internal sealed class NewVariables(int[] bound, Instruction? body, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        Value[] slots = [.. machine.Slots];
        foreach (int slot in bound)
        {
            slots[slot] = machine.Unifier.NewCell();
        }

        return machine.Enter(body, slots);
    }
}

/// <summary>`forall` in a goal, and `exists` in an assumption.</summary>
internal sealed class NewName(int slot, SimpleType type, Instruction? body, Instruction? next) : Instruction(next)
{
    private readonly bool isOfEnumeration = type is BaseType { IsEnumeration: true };

    public override bool Run(Machine machine)
    {
        Value[] slots = [.. machine.Slots];
        Term name = machine.Unifier.NewName();
        slots[slot] = name;
        if (type == SimpleType.Int)
        {
            machine.Unifier.IntegerNames.Add(name);
        }
        else
        {
            machine.Unifier.IntegerNames.Remove(name);
        }

        if (isOfEnumeration)
        {
            machine.Record(new ProofEvent.Named(name, type));
        }

        return machine.Enter(body, slots);
    }
}

/// <summary>One fact, assumed for the length of a goal.</summary>
internal sealed class Assumption(Term atom, FactKind kind, Instruction? body, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        machine.Enter(body, new ScopeEnd(machine));
        long id = machine.Context.Stamp();
        Value[] args = machine.Unifier.BuildArguments(atom, machine.Slots);
        machine.Context.Assume(new Resource(id, atom.Symbol!, kind, 1) { Args = args, Segment = id });
        return true;
    }
}

/// <summary>Checks that the linear and ordered facts that came after it were used, and drops all that came.</summary>
internal sealed class ScopeEnd(Machine machine) : Frame(machine)
{
    private readonly Ledger before = machine.Context.Ledger;

    public long Opened { get; } = machine.Context.Stamp();

    public override bool Leave(Machine machine) => machine.Context.CloseScope(before, Opened);
}

/// <summary>`!` and `@`: the facts that are there now are out of reach for the body, and for any `top` in it.</summary>
internal sealed class Fenced(Instruction? body, bool hidesAffine, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        Context context = machine.Context;
        if (context.HasNothingToHide)
        {
            // With nothing to hide there is nothing to restore, and a last call stays one.
            return machine.Enter(body, machine.Slots);
        }

        machine.Enter(body, new FenceEnd(machine));
        Ledger ledger = context.Ledger;
        long fence = context.Stamp();
        context.Ledger = ledger with { LinearFence = fence, AffineFence = hidesAffine ? fence : ledger.AffineFence };
        return true;
    }

    private sealed class FenceEnd(Machine machine) : Frame(machine)
    {
        private readonly Ledger before = machine.Context.Ledger;

        public override bool Leave(Machine machine)
        {
            Context context = machine.Context;
            context.Ledger = context.Ledger.Uses == before.Uses ? before : before with { Uses = context.Ledger.Uses };
            return true;
        }
    }
}

/// <summary>`output`: no linear or ordered fact is left, and so none is passed on.</summary>
internal sealed class Output(Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine) => machine.Context.CloseLinear();
}
