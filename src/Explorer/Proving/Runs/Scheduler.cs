using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>Decides what the runs of a `{ }` mean for the proof around it. Each machine has its own.</summary>
internal abstract class Scheduler(RunSpace space)
{
    protected RunSpace Space { get; } = space;

    protected Mover Mover { get; } = new(space);

    public bool Enter(Machine machine, Monad monad)
    {
        machine.Effort.Spend();
        var departure = new Departure(machine, monad, Space.Facts);
        if (!departure.Cells.Any(IsConstrained))
        {
            return Schedule(machine, departure);
        }

        // A step that binds such a variable could break its condition, so it has to get its value first.
        machine.Code = monad;
        return Enumeration.Branch(machine, new Frame(machine))
            ?? throw new LimitReachedException(StopKind.Undecided, "a `{ }` gets a fact whose variable waits for a side condition");
    }

    /// <summary>Gives up the choices past this many, for a `once`.</summary>
    public virtual void Commit(Machine machine, int choices) => machine.CutTo(choices);

    protected abstract bool Schedule(Machine machine, Departure departure);

    /// <summary>Lets the proof go on from an ending.</summary>
    protected bool Arrive(Machine machine, Departure departure, Ending ending)
    {
        if (ending.Undecided is { } reason)
        {
            throw new LimitReachedException(reason);
        }

        foreach (Written written in ending.Stage.HasWritten ? ending.Stage.Run().Steps.SelectMany(each => each.Written) : [])
        {
            machine.Write(written);
        }

        if (machine.RecordsDerivation)
        {
            machine.Enter(null, new Closing(machine));
        }

        machine.Enter(Arrival.At(departure, Space.Facts, ending), machine.Slots);
        return ending.Split is null || ++machine.Depth <= machine.MaxDepth ? true : throw machine.TooDeep();
    }

    private static bool IsConstrained(Cell cell) => cell.Waiting.Since().Exists(suspension => !suspension.IsDone);
}

/// <summary>In a premise, a `{ }` is proved by each of its runs that leads to a proof: the run is one more choice.</summary>
internal sealed class AnyRun(RunSpace space) : Scheduler(space)
{
    protected override bool Schedule(Machine machine, Departure departure) =>
        machine.Push(new OtherEndings(this, new RunGraph(Space, Mover, departure, followsCases: false))).Retry(machine);

    private sealed class OtherEndings(AnyRun scheduler, RunGraph runs) : Choice
    {
        public override bool Retry(Machine machine)
        {
            Ending? ending = runs.Next();
            if (ending is null || runs.IsOnlyEnding)
            {
                machine.Pop();
            }

            return ending is not null && scheduler.Arrive(machine, runs.Departure, ending);
        }
    }
}
