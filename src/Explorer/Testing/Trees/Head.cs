using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trees;

/// <summary>What a tree of some type can start with: a constructor, or else the bound variable with this index.</summary>
internal sealed record Head(Symbol? Constructor, int Index, IReadOnlyList<SimpleType> Parameters, BaseType Result)
{
    public static Head Of(Symbol? constructor, int index, SimpleType type)
    {
        (IReadOnlyList<SimpleType> parameters, BaseType result) = type.Uncurried();
        return new Head(constructor, index, parameters, result);
    }

    public Tree Apply(Tree[] args) => Constructor is null ? Tree.Bound(Index, Result, args) : Tree.Apply(Constructor, Result, args);
}
