using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>A type that is still to be inferred. None is left in a loaded specification.</summary>
internal sealed record TypeHole : SimpleType
{
    public SimpleType? Solution { get; set; }

    public bool Equals(TypeHole? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);
}

/// <summary>
/// Unification of simple types. <see cref="SimpleType.Any"/> agrees with every type.
/// An inferred type can be exponentially larger than its source, so each operation gives up at the limit on a type's size.
/// </summary>
internal sealed class TypeInference
{
    private int allowance;

    /// <summary>Whether the last operation met a type past the limit.</summary>
    public bool GaveUp => allowance < 0;

    /// <summary>The type with its outermost holes filled.</summary>
    public static SimpleType Known(SimpleType type)
    {
        SimpleType end = type;
        while (end is TypeHole { Solution: { } solution })
        {
            end = solution;
        }

        while (type is TypeHole { Solution: { } next } hole)
        {
            hole.Solution = end;
            type = next;
        }

        return end;
    }

    public bool Unify(SimpleType left, SimpleType right)
    {
        allowance = 4 * InputLimits.TypeSize;
        return Agree(left, right);
    }

    /// <summary>The type as it is known now, with <see cref="SimpleType.Any"/> for what is not.</summary>
    public SimpleType Final(SimpleType type)
    {
        allowance = 2 * InputLimits.TypeSize;
        return Copy(type, null);
    }

    /// <summary>The type with new holes for its open ones, so that each use of a definition can fill them in its own way.</summary>
    public SimpleType Instance(SimpleType type)
    {
        allowance = 2 * InputLimits.TypeSize;
        return Copy(type, []);
    }

    private bool Agree(SimpleType left, SimpleType right)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Agree, left, right);
        }

        return --allowance >= 0 && (Known(left), Known(right)) switch
        {
            var (a, b) when ReferenceEquals(a, b) || ReferenceEquals(a, SimpleType.Any) || ReferenceEquals(b, SimpleType.Any) => true,
            (TypeHole hole, var other) => Fill(hole, other),
            (var other, TypeHole hole) => Fill(hole, other),
            (FunctionType a, FunctionType b) => Agree(a.Parameter, b.Parameter) && Agree(a.Result, b.Result),
            _ => false,
        };
    }

    private bool Fill(TypeHole hole, SimpleType type)
    {
        hole.Solution = Lacks(type, hole) ? type : null;
        return hole.Solution is not null;
    }

    private bool Lacks(SimpleType type, TypeHole hole)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Lacks, type, hole);
        }

        return --allowance >= 0 && Known(type) switch
        {
            FunctionType function => Lacks(function.Parameter, hole) && Lacks(function.Result, hole),
            var other => !ReferenceEquals(other, hole),
        };
    }

    private SimpleType Copy(SimpleType type, Dictionary<TypeHole, TypeHole>? renewed)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Copy, type, renewed);
        }

        return Known(type) switch
        {
            _ when --allowance < 0 => SimpleType.Any,
            FunctionType function => new FunctionType(Copy(function.Parameter, renewed), Copy(function.Result, renewed)),
            TypeHole when renewed is null => SimpleType.Any,
            TypeHole hole => renewed.TryGetValue(hole, out TypeHole? known) ? known : renewed[hole] = new TypeHole(),
            var basic => basic,
        };
    }
}
