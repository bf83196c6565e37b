using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Unification;

namespace Ssos.Explorer.Proving;

/// <summary>
/// What remains to be proved after the present goal. Frames live on the heap and never change, so a proof is as deep as memory
/// allows. A connective that has something to check or undo after its body does so in <see cref="Leave"/>.
/// </summary>
internal class Frame(Machine machine)
{
    public Instruction? Code { get; } = machine.Code;

    public Value[] Slots { get; } = machine.Slots;

    public int Depth { get; } = machine.Depth;

    public Frame? Parent { get; } = machine.Frame;

    /// <summary>Whether what it does on leaving depends in no way on how the goal was proved.</summary>
    public virtual bool IsIndifferent => true;

    /// <summary>Runs when the goal has been proved, with the machine set to go on after it.</summary>
    public virtual bool Leave(Machine machine) => true;
}
