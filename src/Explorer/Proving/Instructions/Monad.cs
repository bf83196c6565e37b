namespace Ssos.Explorer.Proving.Instructions;

/// <summary>`{ S }`: the machine's scheduler runs the rules forward, and the body is proved from where they end.</summary>
/// <param name="slots">Those that occur in the body.</param>
internal sealed class Monad(Instruction? body, int? stepBound, int[] slots, Instruction? next) : Instruction(next)
{
    public Instruction? Body { get; } = body;

    public int? StepBound { get; } = stepBound;

    public int[] Slots { get; } = slots;

    /// <summary>Set if it is the rest of a run that was split into cases.</summary>
    public Runs.Fork? After { get; init; }

    public override bool Run(Machine machine) => machine.Scheduler.Enter(machine, this);
}
