using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Reports;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Queries;

/// <summary>
/// Finds out whether a goal is provable always, sometimes or never.
/// <para>
/// That is a game. The proof picks clauses and facts, and is worth the best of its choices. The scheduler picks how each `{ }`
/// ends, and the whole rest of the proof comes after that: it is worth `always` or `never` only if that is so after every ending.
/// Both kinds of choice lie on one machine's stack, where the <see cref="Chance"/>s divide the proof's choices into levels.
/// </para>
/// <para>
/// Once more search in a level cannot change the answer, it is settled. The search goes on there only to list more solutions,
/// and only while the <see cref="Listing"/> wants them.
/// </para>
/// </summary>
internal sealed class Game : Scheduler
{
    private const int Unsettled = int.MaxValue;

    private readonly Listing listing;
    private readonly Random? lot;
    private readonly List<Chance> chances = [];
    private readonly LimitReachedException listed = new(StopKind.Size, "the search for more solutions was given up");
    private Worth root = Worth.Never;

    /// <summary>The outermost settled part: 2k for the level after k chances, and 2k - 1 for the k-th chance as a whole.</summary>
    private int settled = Unsettled;
    private long settledAt;

    /// <param name="lot">If set, each `{ }` makes one run, which this picks.</param>
    public Game(RunSpace space, Listing listing, Random? lot = null)
        : base(space)
    {
        (this.listing, this.lot) = (listing, lot);
        Machine = space.NewMachine(this);
    }

    public Machine Machine { get; }

    /// <summary>Whether the answer is known, and the search goes on only to list solutions.</summary>
    public bool IsWon => root.Low == Provability.Always;

    /// <summary>The worth of the level that the search is in.</summary>
    private Worth Level
    {
        get => chances.Count == 0 ? root : chances[^1].Branch;
        set
        {
            if (chances.Count == 0)
            {
                root = value;
            }
            else
            {
                chances[^1].Branch = value;
            }
        }
    }

    /// <summary>Plays the goal that the machine was started on, to the end or to a limit.</summary>
    /// <param name="conclude">Gives the solution of the proof that the machine stands at; null if it turns out to be none.</param>
    public Worth Play(Func<Machine, Solution?> conclude)
    {
        for (bool isFirst = true; ; isFirst = false)
        {
            try
            {
                if (!(isFirst ? Machine.Run() : Machine.RunAgain()))
                {
                    return root;
                }

                if (conclude(Machine) is { } solution)
                {
                    Offer(solution);
                    Raise(Worth.Always);
                }
            }
            catch (LimitReachedException limit) when (limit == listed)
            {
                LeaveSettled();
            }
            catch (LimitReachedException limit) when (limit.Reason.IsLocal())
            {
                listing.IsComplete = false;
                Level = Level.Or(Worth.Unknown(limit.Reason));
            }
            catch (LimitReachedException limit)
            {
                listing.IsComplete = false;
                return SoFar(limit.Reason);
            }
        }
    }

    /// <summary>What is known if the search stops now.</summary>
    public Worth SoFar(StopReason? why)
    {
        Worth inner = Worth.Unknown(why);
        int above = Machine.ChoiceCount;
        for (int k = chances.Count - 1; k >= -1; k--)
        {
            bool hasOtherChoices = above > (k < 0 ? 0 : chances[k].Height);
            Worth level = inner.Or(k < 0 ? root : chances[k].Branch).Or(hasOtherChoices ? Worth.Unknown(why) : Worth.Never);
            (inner, above) = k < 0 ? (level, 0) : (chances[k].SoFar(level, why), chances[k].Height - 1);
        }

        return inner;
    }

    /// <summary>Call now and then: it breaks off a search for more solutions that has had its share of work.</summary>
    public void Watch()
    {
        if (settled != Unsettled)
        {
            listing.Charge(Space.Effort.Count - settledAt);
            settledAt = Space.Effort.Count;
            if (!listing.WantsMore(Space.Effort.Count))
            {
                throw listed;
            }
        }
    }

    /// <summary>A `once` cannot give up the other endings of a `{ }`, since those were never the proof's to choose.</summary>
    public override void Commit(Machine machine, int choices)
    {
        int kept = chances.Count == 0 ? 0 : chances[^1].Height;
        machine.CutTo(Math.Max(choices, kept));
        bool hidesChoices = false;
        for (int index = choices; index < kept; index++)
        {
            Choice choice = machine.ChoiceAt(index);
            (choice as Chance)?.Commit(hidesChoices);
            choice.IsCutOff = choice is not Chance;
            hidesChoices |= choice.IsCutOff;
        }
    }

    /// <summary>Goes on from the innermost chance's next ending, or adds the chance up if it has no more.</summary>
    public bool Advance(Chance chance)
    {
        int depth = chances.Count;
        if (!chance.IsAbandoned && chance.Current is { } done)
        {
            chance.EndBranch(WayTo(done, chance.Runs));
            Unsettle(2 * depth);
            Provability known = (depth == 1 ? root : chances[^2].Branch).Low;
            if (chance.HasLoss && !chance.HidesChoices && (chance.HasWin || known > Provability.Never))
            {
                Settle((2 * depth) - 1);
            }
        }

        if (!chance.IsAbandoned && chance.Runs.Next() is { } ending)
        {
            chance.Begin(ending);
            return GoOn(chance.Runs, ending);
        }

        Worth worth = chance.IsAbandoned ? chance.SoFar(Worth.Unknown(null), null) : chance.Total();
        Machine.Pop();
        chances.RemoveAt(depth - 1);
        Unsettle((2 * depth) - 1);
        if (worth.Low > Provability.Never)
        {
            chance.Held.ForEach(Offer);
        }

        Raise(worth);
        return false;
    }

    protected override bool Schedule(Machine machine, Departure departure)
    {
        RunSearch runs = lot is null
            ? new RunGraph(Space, Mover, departure, departure.HasIndependentCases)
            : new SingleRun(Space, Mover, departure, lot);
        Ending? first = runs.Next();
        if (first is not null && runs.IsOnlyEnding)
        {
            Level = Level.Or(Worth.Never with { Loss = WayTo(first, runs) });
            return GoOn(runs, first);
        }

        var chance = new Chance(this, runs, machine.ChoiceCount + 1);
        machine.Push(chance);
        chances.Add(chance);
        if (first is null)
        {
            return false;
        }

        chance.Begin(first);
        return GoOn(runs, first);
    }

    private Stacked<ProofEvent> WayTo(Ending ending, RunSearch runs) => Machine.Events.Push(new Ran(ending, runs.Departure.Monad.After));

    private bool GoOn(RunSearch runs, Ending ending)
    {
        Machine.Events = WayTo(ending, runs);
        return Arrive(Machine, runs.Departure, ending);
    }

    private void Offer(Solution solution)
    {
        if (chances.FindLast(chance => chance.Current is { Stage.IsInCase: true }) is { } undecided)
        {
            undecided.Held.Add(solution);
        }
        else
        {
            listing.Add(solution);
        }
    }

    private void Raise(Worth worth)
    {
        Level = Level.Or(worth);
        if (Level.Low == Provability.Always)
        {
            Settle(2 * chances.Count);
        }
    }

    private void Settle(int part)
    {
        settledAt = settled == Unsettled ? Space.Effort.Count : settledAt;
        settled = Math.Min(settled, part);
        if (!listing.WantsMore(Space.Effort.Count))
        {
            LeaveSettled();
        }
    }

    private void Unsettle(int part)
    {
        if (settled != Unsettled && settled >= part)
        {
            listing.Charge(Space.Effort.Count - settledAt);
            settled = Unsettled;
        }
    }

    /// <summary>Gives up what is left of the settled part.</summary>
    private void LeaveSettled()
    {
        int depth = (settled + 1) / 2;
        int height = depth == 0 ? 0 : chances[depth - 1].Height;
        bool isChance = settled % 2 == 1;
        listing.IsComplete &= !isChance && Machine.ChoiceCount == height && !listing.IsSpent(Space.Effort.Count);
        chances.RemoveRange(depth, chances.Count - depth);
        Machine.CutTo(height);
        if (isChance)
        {
            chances[^1].IsAbandoned = true;
        }

        Unsettle(0);
    }
}
