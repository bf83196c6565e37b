using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;

namespace Ssos.Explorer.Proving;

/// <summary>A point that a proof can come back to, to go on in another way.</summary>
internal abstract class Choice
{
    /// <summary>Set by <see cref="Machine.Push"/>.</summary>
    public Registers Saved;

    /// <summary>Set if a `once` has cut it off, but it could not be taken from the stack.</summary>
    public bool IsCutOff { get; set; }

    /// <summary>Tries the next way, with the machine as it was. A choice pops itself before its last way.</summary>
    public abstract bool Retry(Machine machine);
}

/// <summary>All of a machine that the trail does not restore.</summary>
internal readonly record struct Registers(
    Instruction? Code,
    Value[] Slots,
    Frame? Frame,
    int Depth,
    int NextName,
    Ledger Ledger,
    Stacked<Suspension>? Suspended,
    Stacked<ProofEvent>? Events,
    int TrailHeight,
    long Barrier);

/// <summary>A choice between numbered ways, first to last.</summary>
internal sealed class Branches(int count, Func<int, bool> attempt) : Choice
{
    private int next;

    public override bool Retry(Machine machine)
    {
        int way = next++;
        if (next == count)
        {
            machine.Pop();
        }

        return attempt(way);
    }
}
