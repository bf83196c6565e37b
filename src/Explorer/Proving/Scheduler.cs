using Ssos.Explorer.Proving.Instructions;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving;

/// <summary>Decides what the runs of a `{ }` mean for the proof around it.</summary>
internal class Scheduler
{
    public virtual bool Enter(Machine machine, Monad monad) =>
        throw new LimitReachedException(StopKind.Undecided, "a premise holds a `{ }`");

    /// <summary>Gives up the choices past this many, for a `once`.</summary>
    public virtual void Commit(Machine machine, int choices) => machine.CutTo(choices);
}
