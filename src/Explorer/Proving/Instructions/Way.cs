using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>
/// Goes through the ways to meet an atom: ordered, linear, affine and persistent facts, assumed clauses, then declared ones.
/// Among assumptions the newest comes first. It skips what is out of reach, and what plainly does not match.
/// </summary>
internal struct Way
{
    private const int OrderedStage = -1;
    private const int DeclaredStage = Shelf.RowCount;

    /// <summary>One of the two stages above, or a row of the shelf.</summary>
    private int stage;
    private Offer? offer;
    private CompiledClause[]? declared;

    public Way(Call call, Context context, Value[] args)
    {
        Place = -1;
        if (call.Kinds.HasFlag(FactKind.Ordered))
        {
            stage = OrderedStage;
        }
        else if (context.ShelfOf(call.Procedure) is not { IsEmpty: false })
        {
            (stage, declared) = (DeclaredStage, call.Procedure.ClausesFor(args));
        }
    }

    /// <summary>The fact, or the fact that stands for an assumed clause.</summary>
    public Resource? Resource { get; private set; }

    public CompiledClause? Clause { get; private set; }

    /// <summary>Where it stands among the ordered facts, or among the declared clauses.</summary>
    public int Place { get; private set; }

    public bool MoveNext(Call call, Context context, Value[] args)
    {
        for (; stage < DeclaredStage; (stage, offer, Place) = (stage + 1, null, -1))
        {
            if (stage == OrderedStage ? NextOrdered(call, context) : NextOffer(call, context, args))
            {
                return true;
            }
        }

        declared ??= call.Procedure.ClausesFor(args);
        while (++Place < declared.Length)
        {
            if (declared[Place].MayMatch(args))
            {
                (Resource, Clause) = (null, declared[Place]);
                return true;
            }
        }

        return false;
    }

    private static bool MayMatch(Resource fact, Context context, Value[] args)
    {
        if ((fact.Args ?? context.GroundArgumentsOf(fact)) is not { } own)
        {
            return true;
        }

        for (int i = 0; i < own.Length && i < args.Length; i++)
        {
            if (args[i].Key is { } wanted && own[i].Key is { } key && key != wanted)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Of equal facts only the newest needs trying: an older one can stand in for it later, and may outlast it. That keeps a goal
    /// that fails from trying n equal assumptions in n! orders.
    /// </summary>
    private static bool HasNewerTwin(Offer offer, Context context)
    {
        bool mayHaveOne = offer.Resource is { Fact: null, IsFromRun: false };
        for (Offer? newer = offer.Shelf[offer.Row]; mayHaveOne && newer != offer; newer = newer.Next)
        {
            if (newer!.Clause == offer.Clause && AreTwins(newer.Resource, offer.Resource) && context.IsAvailable(newer.Resource))
            {
                return true;
            }
        }

        return false;
    }

    private static bool AreTwins(Resource one, Resource other)
    {
        if (one.Kind != other.Kind || one.Args is not { } left || other.Args is not { } right || left.Length != right.Length)
        {
            return false;
        }

        int same = 0;
        while (same < left.Length && left[same].Follow() == right[same].Follow())
        {
            same++;
        }

        return same == left.Length;
    }

    private bool NextOrdered(Call call, Context context)
    {
        Sequence sequence = context.Ledger.Sequence;
        while ((Place = sequence.NextPlace(Place + 1)) >= 0)
        {
            Resource = sequence.Facts[Place];
            if (Resource.Predicate == call.Procedure.Symbol && context.IsVisible(Resource))
            {
                return true;
            }
        }

        return false;
    }

    private bool NextOffer(Call call, Context context, Value[] args)
    {
        if (stage != Shelf.ClauseRow && !call.Kinds.HasFlag(Shelf.KindOf(stage)))
        {
            return false;
        }

        for (offer = offer is null ? context.ShelfOf(call.Procedure)?[stage] : offer.Next; offer is not null; offer = offer.Next)
        {
            if (context.IsAvailable(offer.Resource) && (offer.Clause?.MayMatch(args) ?? MayMatch(offer.Resource, context, args))
                && !HasNewerTwin(offer, context))
            {
                (Resource, Clause) = (offer.Resource, offer.Clause);
                return true;
            }
        }

        return false;
    }
}
