using Ssos.Explorer.Proving.Unification;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>One connective of a compiled goal. It never changes, so all threads share it.</summary>
internal abstract class Instruction(Instruction? next)
{
    /// <summary>What to prove after it; null to go back to the machine's frame.</summary>
    public Instruction? Next { get; } = next;

    /// <summary>Runs with the machine already set to go on at <see cref="Next"/>. False makes the machine backtrack.</summary>
    public abstract bool Run(Machine machine);
}

/// <param name="Free">The slots that occur in the goal, and that nothing in it binds.</param>
internal sealed record CompiledGoal(Instruction? Code, int[] Free)
{
    /// <summary>Makes the goal's variables now, so that they cannot hold a name that the goal goes on to make.</summary>
    public void Fill(Value[] slots, Unifier unifier)
    {
        foreach (int slot in Free)
        {
            if (slots[slot].IsUnset)
            {
                slots[slot] = unifier.NewCell();
            }
        }
    }
}
