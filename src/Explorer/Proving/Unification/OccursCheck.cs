using System.Runtime.CompilerServices;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

internal enum Binding
{
    Allowed,
    Refused,

    /// <summary>The value holds a closure, whose normal form decides.</summary>
    HigherOrder,
}

/// <summary>
/// Decides whether a cell may be bound to a value: the value holds neither the cell nor a name that is newer than the cell.
/// The cells in the value are narrowed to the same names. Ground parts are marked, so a growing term costs only what is new in it.
/// </summary>
internal sealed class OccursCheck(Trail trail, Budget budget)
{
    // A walk gives the name limit of a ground value, or one of these.
    private const int Open = -1;
    private const int Refused = -2;
    private const int HasClosure = -3;

    private const int WorthMarking = 3;

    private int visits;
    private HashSet<Compound>? open;

    public Binding Judge(Cell cell, object target)
    {
        visits = 0;
        int result = Walk(cell, target);
        open = null;
        return result switch
        {
            Refused => Binding.Refused,
            HasClosure => Binding.HigherOrder,
            _ => Binding.Allowed,
        };
    }

    private static int Within(Cell cell, int nameLimit) => nameLimit <= cell.Level ? nameLimit : Refused;

    private int Walk(Cell cell, object target) => target switch
    {
        Cell other => Narrow(cell, other),
        Compound compound => compound.NameLimit >= 0 ? Within(cell, compound.NameLimit) : WalkParts(cell, compound),
        Closure => HasClosure,
        _ => Within(cell, Unsafe.As<Term>(target).NameLimit),
    };

    private int Narrow(Cell cell, Cell other)
    {
        if (other.Level > cell.Level)
        {
            trail.Save(other);
            other.Level = cell.Level;
        }

        return other == cell ? Refused : Open;
    }

    private int WalkParts(Cell cell, Compound compound)
    {
        int before = visits++;
        if (before > Unifier.Small)
        {
            if (DeepStack.IsLow)
            {
                return DeepStack.Continue(WalkParts, cell, compound);
            }

            budget.Check();
            if (open?.Contains(compound) == true)
            {
                return Open;
            }
        }

        int limit = 0;
        foreach (Value arg in compound.Args)
        {
            int part = Walk(cell, arg.Follow());
            if (part < Open)
            {
                return part;
            }

            limit = part == Open || limit == Open ? Open : Math.Max(limit, part);
        }

        if (limit != Open && visits - before >= WorthMarking)
        {
            trail.Save(compound, null, compound.NameLimit);
            compound.NameLimit = limit;
        }
        else if (limit == Open && visits > Unifier.Small)
        {
            (open ??= []).Add(compound);
        }

        return limit;
    }
}
