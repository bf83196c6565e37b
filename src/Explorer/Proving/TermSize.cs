using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>Keeps a generated answer within its size: the number of its constructors, bound variables and integers.</summary>
internal static class TermSize
{
    public static bool Fits(Machine machine, Steering steering)
    {
        int room = steering.MaxSize;
        Stack<object> open = new(steering.Measured.Where(slot => !machine.Root[slot].IsUnset).Select(slot => machine.Root[slot].Follow()));
        while (room >= 0 && open.TryPop(out object? part))
        {
            part = part is Closure ? new Readback(machine.Unifier).Of(new Value(part)) : part;
            room -= part is Term { Kind: TermKind.Lambda } ? 0 : 1;
            IEnumerable<object> below = part switch
            {
                Compound compound => compound.Args.Select(arg => arg.Follow()),
                Term { Kind: not TermKind.Variable } term => term.Args,
                _ => [],
            };
            foreach (object arg in below)
            {
                open.Push(arg);
            }
        }

        return room >= 0;
    }
}
