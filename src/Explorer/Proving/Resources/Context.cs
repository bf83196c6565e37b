using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Resources;

/// <summary>
/// The facts that a proof has. Every goal gets all of them and passes on what it leaves, so no split is ever guessed; the end of
/// an assumption's scope checks that it was used.
/// </summary>
internal sealed class Context(Procedures rules, FactTable facts, Unifier unifier)
{
    /// <summary>The id of every fact of the state.</summary>
    private const long StateId = 1;

    private Shelf?[] shelves = new Shelf?[16];
    private long lastId = StateId;
    private State? loaded;
    private Ledger start = Ledger.Empty;
    private Value[] stateCells = [];

    public Ledger Ledger { get; set; } = Ledger.Empty;

    /// <summary>A number above the id of every fact so far, and below that of every later one.</summary>
    public long Stamp() => ++lastId;

    /// <summary>Whether a `!` would hide nothing: there is no fact, or nothing at all has happened since the `!` around it.</summary>
    public bool HasNothingToHide => Ledger.AffineFence == lastId || (Ledger.Offers is null && Ledger.Sequence.Facts.Length == 0);

    public Shelf? ShelfOf(Procedure procedure) => procedure.Id < shelves.Length ? shelves[procedure.Id] : null;

    /// <summary>Starts from a state, whose variables are these cells. The trail must be empty.</summary>
    public void Load(State state, Value[] cells)
    {
        if (state != loaded || cells != stateCells)
        {
            for (Offer? offer = start.Offers; offer is not null; offer = offer.Below)
            {
                offer.Shelf[offer.Row] = null;
            }

            (loaded, stateCells) = (state, cells);
            start = LedgerOf(state);
        }

        Ledger = start;
    }

    /// <summary>The arguments of a fact, for one use of it.</summary>
    public Value[] ArgumentsOf(Resource resource)
    {
        if (resource.Quantified is { } quantified)
        {
            return unifier.BuildArguments(quantified.Term, [.. quantified.Slots]);
        }

        if ((resource.Args ?? GroundArgumentsOf(resource)) is { } args)
        {
            return args;
        }

        return unifier.BuildArguments(facts.AtomOf(resource.Fact!.Value), SlotsOf(resource.Fact.Value));
    }

    /// <summary>The slots for one use of a fact of the state.</summary>
    public Value[] SlotsOf(Fact fact) => OpenFacts.SlotsFor(fact.Shape.Atom, stateCells);

    /// <summary>Spells out a fact of the state, once, if it has no variables.</summary>
    public Value[]? GroundArgumentsOf(Resource resource) => resource.Fact is { Shape.Atom.HasVariables: false } fact
        ? resource.Args = Array.ConvertAll(facts.AtomOf(fact).Args, arg => (Value)arg)
        : null;

    public bool IsVisible(Resource resource) => resource.Left > 0 && resource.Kind switch
    {
        FactKind.Persistent => true,
        FactKind.Affine => resource.Id > Ledger.AffineFence,
        _ => resource.Id > Ledger.LinearFence,
    };

    public bool IsAvailable(Resource resource) =>
        IsVisible(resource) && (resource.Kind != FactKind.Linear || Ledger.Quota?.Allows(resource) != false);

    /// <summary>The unordered facts within reach, oldest first.</summary>
    public List<Resource> Visible()
    {
        List<Resource> visible = [];
        for (Offer? offer = Ledger.Offers; offer is not null; offer = offer.Older)
        {
            if (offer.Clause is null && IsVisible(offer.Resource))
            {
                visible.Add(offer.Resource);
            }
        }

        visible.Reverse();
        return visible;
    }

    public void Assume(Resource resource)
    {
        Ledger = resource.Kind == FactKind.Ordered
            ? Ledger with { Sequence = Ledger.Sequence.Append(resource) }
            : Ledger with { Offers = Shelve(resource, Ledger.Offers, unifier.Trail) };
    }

    public void Take(Resource resource, UseKind kind = UseKind.Taken)
    {
        if (resource.Kind != FactKind.Persistent)
        {
            Adjust(resource, kind == UseKind.Read ? 0 : -1);
            Ledger = Ledger with { Uses = Ledger.Uses.Push(new Use(resource, kind)) };
        }
    }

    public void TakeOrdered(int place, UseKind kind = UseKind.Taken)
    {
        Take(Ledger.Sequence.Facts[place], kind);
        if (kind != UseKind.Read)
        {
            Ledger = Ledger with { Sequence = Ledger.Sequence.Without(place) };
        }
    }

    /// <summary>Changes how many copies of a fact are left.</summary>
    public void Adjust(Resource resource, int by)
    {
        unifier.Trail.Save(resource, null, resource.Left);
        resource.Left += by;
    }

    /// <summary>Drops what was assumed since the ledger was <paramref name="before"/>. False if some of it had to be used.</summary>
    /// <param name="opened">A stamp from that time.</param>
    public bool CloseScope(Ledger before, long opened)
    {
        Ledger now = Ledger;
        for (Offer? offer = now.Offers; offer != before.Offers; offer = offer.Below)
        {
            if (IsOwed(offer!.Resource))
            {
                return false;
            }

            unifier.Trail.Save(offer.Shelf, offer, offer.Row);
            offer.Shelf[offer.Row] = offer.Covered;
        }

        foreach (Resource fact in now.Sequence.Facts)
        {
            if (fact.Id > opened)
            {
                return false;
            }
        }

        Ledger = now with { Offers = before.Offers, Sequence = now.Sequence.Rewind(opened) };
        return true;
    }

    /// <summary>Puts the linear and ordered facts out of reach, as `output` does. False if one of them still has to be used.</summary>
    public bool CloseLinear()
    {
        if (Visible().Any(IsOwed) || Ledger.Sequence.Facts.Any(IsVisible))
        {
            return false;
        }

        Ledger = Ledger with { LinearFence = Stamp(), IsPartClosed = Ledger.IsPartClosed || Ledger.Slack < Ledger.PartStart };
        return true;
    }

    /// <summary>Whether a fact is linear and left, with no `top` to take it.</summary>
    public bool IsOwed(Resource resource) => resource is { Kind: FactKind.Linear, Left: > 0 } && resource.Id > Ledger.Slack;

    private Ledger LedgerOf(State state)
    {
        Offer? offers = null;
        for (int i = state.Unordered.Length - 1; i >= 0; i--)
        {
            offers = Shelve(ResourceOf(state.Unordered[i].Fact, state.Unordered[i].Count), offers, null);
        }

        Resource[] ordered = Array.ConvertAll(state.Ordered, fact => ResourceOf(fact, 1));
        return new Ledger { Offers = offers, Sequence = ordered.Length == 0 ? Sequence.Empty : new Sequence(ordered, Cursor: -1) };
    }

    private static Resource ResourceOf(Fact fact, int count) => new(StateId, fact.Predicate, fact.Kind, count) { Fact = fact };

    private Offer Shelve(Resource resource, Offer? offers, Trail? trail)
    {
        Procedure procedure = rules.ProcedureOf(resource.Predicate);
        CompiledClause[] stored = procedure.StoredClauses;
        for (int i = stored.Length - 1; i >= 0; i--)
        {
            offers = Offer(resource, stored[i], stored[i].Procedure, Shelf.ClauseRow, offers, trail);
        }

        return Offer(resource, null, procedure, Shelf.RowOf(resource.Kind), offers, trail);
    }

    private Offer Offer(Resource resource, CompiledClause? clause, Procedure procedure, int row, Offer? below, Trail? trail)
    {
        if (procedure.Id >= shelves.Length)
        {
            Array.Resize(ref shelves, procedure.Id * 2);
        }

        Shelf shelf = shelves[procedure.Id] ??= new Shelf();
        trail?.Save(shelf, shelf[row], row);
        return shelf[row] = new Offer(resource, clause, shelf, row, below);
    }
}
