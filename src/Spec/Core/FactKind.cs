namespace Ssos.Spec.Core;

/// <summary>The part of a state that a fact lives in. As a set of flags, the kinds that can meet a premise.</summary>
[Flags]
internal enum FactKind : byte
{
    Linear = 1,
    Affine = 2,
    Persistent = 4,
    Ordered = 8,
    Unordered = Linear | Affine | Persistent,
}
