using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Solving;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>
/// Ends a proof: the variables that only side conditions determine take every solution, if they have finitely many. Those are the
/// variables of an enumeration, and integers. Whatever is still open after that is the proof's residual.
/// </summary>
internal sealed class Enumeration(Machine machine) : Frame(machine)
{
    public override bool Leave(Machine machine) => Branch(machine, this) ?? true;

    /// <summary>Gives some variables values, and goes to <paramref name="again"/> for the rest. Null if none can get any.</summary>
    public static bool? Branch(Machine machine, Frame again)
    {
        if (machine.Unifier.Constraints.Suspended is null || machine.Steering is { Enumerates: false })
        {
            return null;
        }

        var residual = new Residual(machine.Unifier);
        if (residual.Enumerated() is var (cell, type))
        {
            Term[] values =
            [
                .. type.Constructors.Select(constant => machine.Terms.Apply(constant)),
                .. machine.Events.Since().OfType<ProofEvent.Named>().Where(named => named.Type == type).Select(named => named.Name),
            ];
            return machine.Branch(values.Length, way => machine.Enter(null, again) && machine.Unifier.Unify(cell, values[way]));
        }

        Value[] cells = residual.Readback.Slots();
        foreach (Term group in residual.IntegerGroups())
        {
            if (IntegerSolutions.Find(machine.Terms, group, cells.Length) is { } solutions)
            {
                int[] slots = [.. group.Slots()];
                return machine.Branch(solutions.Count, way =>
                    machine.Enter(null, again) && slots.All(slot => machine.Unifier.Unify(cells[slot], solutions[way][slot]!)));
            }
        }

        return null;
    }
}
