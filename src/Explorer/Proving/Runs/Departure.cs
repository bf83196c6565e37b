using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>Where a proof hands its facts to a `{ }`: the state that the runs begin in, and what its parts are in the proof.</summary>
internal sealed class Departure
{
    public Departure(Machine machine, Monad monad, FactTable facts)
    {
        Monad = monad;
        Context context = machine.Context;
        Sequence sequence = context.Ledger.Sequence;
        Unordered = [.. context.Visible()];
        Ordered = [.. sequence.Facts.Skip(sequence.Cursor).Where(context.IsVisible)];
        IsClosed = UsesUpAll(machine);

        var readback = new Readback(machine.Unifier);
        var freezer = new Freezer(facts, readback, machine.Unifier);
        Resource[] all = [.. Unordered, .. Ordered];
        Term[] atoms = Array.ConvertAll(all, fact => AtomOf(fact, machine, freezer, readback));
        freezer.Share(atoms);
        Cells = freezer.Cells;
        CountedFact[] frozen = [.. all.Select((fact, i) => new CountedFact(freezer.FactOf(atoms[i], fact.Kind), fact.Left))];
        Start = new Snapshot(State.Of(frozen, machine.Unifier.NextName))
        {
            Levels = freezer.Levels(machine.Unifier.NextName),
            Bindings = [.. Enumerable.Range(0, Cells.Count).Select(slot => facts.Terms.Variable(slot))],
            Outer = [.. frozen.Take(Unordered.Length).Select(Kept)],
            Places = IsClosed ? null : [.. Enumerable.Range(0, Ordered.Length).Select(place => new Place(place, place))],
            StepsLeft = monad.StepBound,
        };
        HasIndependentCases = IsClosed && Cells.Count == 0
            && monad.Slots.All(slot => machine.Slots[slot].IsUnset || !readback.Of(machine.Slots[slot]).HasVariables);
    }

    public Monad Monad { get; }

    public Resource[] Unordered { get; }

    public Resource[] Ordered { get; }

    /// <summary>The unbound variables of the facts.</summary>
    public IReadOnlyList<Cell> Cells { get; }

    public Snapshot Start { get; }

    /// <summary>Whether the `{ }` can pass no fact on. Then it does not matter which facts came from outside.</summary>
    public bool IsClosed { get; }

    /// <summary>
    /// Whether the cases of a `+` can be proved each on its own. They cannot if they have to agree on the facts that they pass on,
    /// or on the value of a variable.
    /// </summary>
    public bool HasIndependentCases { get; }

    private static Term AtomOf(Resource fact, Machine machine, Freezer freezer, Readback readback) => fact switch
    {
        { Quantified: { } quantified } => freezer.Read(quantified.Term, quantified.Slots),
        { Fact: { } ofState } => freezer.Read(machine.Facts.AtomOf(ofState), machine.Context.SlotsOf(ofState)),
        _ => readback.Of(fact.Predicate, fact.Args!),
    };

    private CountedFact Kept(CountedFact entry) => IsClosed && entry.Fact.Kind != FactKind.Persistent ? entry with { Count = 0 } : entry;

    /// <summary>Whether the scope of every fact that can be used up ends as soon as the `{ }` does.</summary>
    private bool UsesUpAll(Machine machine)
    {
        Resource[] mortal = [.. Unordered.Concat(Ordered).Where(fact => fact.Kind != FactKind.Persistent)];
        if (mortal.Length == 0)
        {
            return true;
        }

        if (machine.Code is not null || Array.Exists(mortal, fact => fact.Kind == FactKind.Linear && !machine.Context.IsOwed(fact)))
        {
            return false;
        }

        long oldest = mortal.Min(fact => fact.Id);
        for (Frame? frame = machine.Frame; frame is { IsIndifferent: true }; frame = frame.Code is null ? frame.Parent : null)
        {
            if (frame is ScopeEnd end && end.Opened < oldest)
            {
                return true;
            }
        }

        return false;
    }
}
