using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>
/// Takes a proof from where a `{ }` began to a state that one of its runs reached, and proves a goal there. The facts that the run
/// made are assumptions of that goal; those from outside that it left are as they were.
/// </summary>
internal sealed class Arrival(Departure departure, FactTable facts, Snapshot snapshot, Instruction? goal) : Instruction(null)
{
    /// <summary>What there is to prove after a run.</summary>
    public static Instruction At(Departure departure, FactTable facts, Ending ending)
    {
        Monad monad = departure.Monad;
        if (ending.Split is { } split)
        {
            Monad Rest(Case each) =>
                new(monad.Body, each.After.StepsLeft, monad.Slots, null) { After = new Fork(each.Step, ending.Stage.Snapshot.State) };
            IEnumerable<Instruction> cases = split.Cases.Select(each => new Arrival(departure, facts, each.After, Rest(each)));
            return cases.Reverse().Aggregate((later, first) => new Both(first, later, null));
        }

        return new Arrival(departure, facts, ending.Stage.Snapshot, ending.Stage.IsVoid ? new Top(null) : monad.Body);
    }

    public override bool Run(Machine machine)
    {
        machine.Enter(goal, new ScopeEnd(machine));
        machine.Effort.Spend(snapshot.State.Unordered.Length);
        Unifier unifier = machine.Unifier;
        unifier.NextName = Math.Max(unifier.NextName, snapshot.State.NextName);
        Value[] cells = Array.ConvertAll(snapshot.Levels, level => (Value)unifier.NewCell(level));
        for (int i = 0; i < departure.Cells.Count; i++)
        {
            if (!unifier.Match(snapshot.Bindings[i], cells, departure.Cells[i]))
            {
                return false;
            }
        }

        ExchangeUnordered(machine, cells);
        ExchangeOrdered(machine, cells);
        return true;
    }

    private void ExchangeUnordered(Machine machine, Value[] cells)
    {
        Dictionary<Fact, int> kept = [];
        for (int i = 0; i < departure.Unordered.Length; i++)
        {
            (Fact fact, int count) = snapshot.Outer[i];
            kept[fact] = kept.GetValueOrDefault(fact) + count;
            while (departure.Unordered[i].Left > count)
            {
                machine.Context.Take(departure.Unordered[i]);
            }
        }

        foreach ((Fact fact, int count) in snapshot.State.Unordered)
        {
            if (count - kept.GetValueOrDefault(fact) is > 0 and var made)
            {
                machine.Context.Assume(ResourceOf(machine, fact, made, cells, segment: 0));
            }
        }
    }

    private void ExchangeOrdered(Machine machine, Value[] cells)
    {
        Resource[] outer = departure.Ordered;
        Fact[] ordered = snapshot.State.Ordered;
        if (outer.Length == 0 && ordered.Length == 0)
        {
            return;
        }

        long segment = machine.Context.Stamp();
        Resource[] now = [.. ordered.Select((fact, place) => (snapshot.Places?[place] ?? new Place(-1, 0)) switch
        {
            { Outer: >= 0 and var same } => outer[same],
            { Heir: var heir } => ResourceOf(machine, fact, 1, cells, heir < outer.Length ? outer[heir].Segment : segment),
        })];
        foreach (Resource gone in outer.Except(now))
        {
            machine.Context.Take(gone.Fact is null
                ? gone
                : throw new LimitReachedException(StopKind.Undecided, "a `{ }` in a premise takes ordered facts of the state"));
        }

        Sequence sequence = machine.Context.Ledger.Sequence;
        sequence = sequence with { Facts = [.. sequence.Facts[..^outer.Length], .. now] };
        machine.Context.Ledger = machine.Context.Ledger with { Sequence = sequence };
    }

    private Resource ResourceOf(Machine machine, Fact fact, int count, Value[] cells, long segment)
    {
        Term atom = facts.AtomOf(fact);
        Value[] slots = OpenFacts.SlotsFor(atom, cells);
        bool isQuantified = slots != cells;
        return new Resource(machine.Context.Stamp(), fact.Predicate, fact.Kind, count)
        {
            Args = isQuantified ? null : machine.Unifier.BuildArguments(atom, cells),
            Quantified = isQuantified ? new Closure(atom, slots) : null,
            Segment = segment,
            IsFromRun = true,
        };
    }
}
