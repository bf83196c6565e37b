using System.Numerics;

namespace Ssos.Spec.Terms;

internal enum TermKind : byte
{
    /// <summary>A symbol applied to arguments, perhaps to none or to fewer than it takes.</summary>
    Apply,
    Integer,

    /// <summary>A binder; its one argument is the body.</summary>
    Lambda,

    /// <summary>A λ-bound variable, by de Bruijn index, applied to arguments.</summary>
    Bound,

    /// <summary>A fresh name, by number, applied to arguments.</summary>
    Name,

    /// <summary>An integer of open value that a firing made. It is numbered and renamed along with the fresh names.</summary>
    Unknown,

    /// <summary>A variable of a rule, query or condition, by its slot there, applied to arguments.</summary>
    Variable,
}

[Flags]
internal enum TermTraits : byte
{
    None = 0,
    Variable = 1,
    Symbolic = 2,
    Undefined = 4,
    Operator = 8,
    Count = 16,
}

/// <summary>
/// A term, an atom or a side condition.
/// <para>
/// Only a <see cref="TermTable"/> makes terms, and it makes each once, in β-normal, η-short form with de Bruijn indices and with
/// all arithmetic done that can be. So two terms are equal up to α, β and η exactly if they are the same object, and a tree of
/// 2^60 leaves is as small as its sharing allows. Whatever a traversal would ask of a subterm is computed when the term is made,
/// so traversals skip what does not concern them.
/// </para>
/// </summary>
internal class Term
{
    internal Term(TermKind kind, Symbol? symbol, int index, Term[] args, ulong hash)
    {
        Kind = kind;
        Symbol = symbol;
        Index = index;
        Args = args;
        Hash = hash;
        Traits = OwnTraits();
        LooseLimit = kind == TermKind.Bound ? index + 1 : 0;
        long size = 1;
        foreach (Term arg in args)
        {
            size += arg.Size;
            Traits |= arg.Traits;
            LooseLimit = Math.Max(LooseLimit, kind == TermKind.Lambda ? arg.LooseLimit - 1 : arg.LooseLimit);
            NamesAssumed = arg.NamesAssumed > NameLimit ? arg.NamesAssumed : NamesAssumed;
            NameLimit = Math.Max(NameLimit, arg.NameLimit);
        }

        if (kind is TermKind.Name or TermKind.Unknown)
        {
            NamesAssumed = index > NameLimit ? index : NamesAssumed;
            NameLimit = Math.Max(NameLimit, index + 1);
        }

        Size = (int)Math.Min(size, int.MaxValue);
    }

    public TermKind Kind { get; }

    public TermTraits Traits { get; }

    /// <summary>The head, if <see cref="Kind"/> is <see cref="TermKind.Apply"/>.</summary>
    public Symbol? Symbol { get; }

    /// <summary>The de Bruijn index, the name's number or the variable's slot.</summary>
    public int Index { get; }

    public Term[] Args { get; }

    /// <summary>Depends on the structure alone.</summary>
    public ulong Hash { get; }

    /// <summary>The number of nodes as a tree, binders included, up to <see cref="int.MaxValue"/>.</summary>
    public int Size { get; }

    /// <summary>One more than the largest de Bruijn index that points out of this term; 0 if there is none.</summary>
    public int LooseLimit { get; }

    /// <summary>One more than the largest name in this term; 0 if there is none.</summary>
    public int NameLimit { get; }

    /// <summary>How many names must have been seen before this term for its others to come in order; 0 if they come as 0, 1, 2.</summary>
    public int NamesAssumed { get; }

    public virtual BigInteger Value => throw new InvalidOperationException("Only an integer has a value.");

    public Operator Operator => Symbol?.Operator ?? Operator.None;

    public Term Body => Args[0];

    public bool HasVariables => (Traits & TermTraits.Variable) != 0;

    /// <summary>Whether it holds an integer of open value: a parameter or an unknown.</summary>
    public bool IsSymbolic => (Traits & TermTraits.Symbolic) != 0;

    /// <summary>Whether it holds a division by zero.</summary>
    public bool IsUndefined => (Traits & TermTraits.Undefined) != 0;

    /// <summary>Whether it holds an operator that could not be evaluated yet.</summary>
    public bool HasOperators => (Traits & TermTraits.Operator) != 0;

    /// <summary>Whether it holds a `#( )`.</summary>
    public bool HasCounts => (Traits & TermTraits.Count) != 0;

    /// <summary>Whether nothing in it is left to find out. Only two such terms are sure to differ if they are different objects.</summary>
    public bool IsValue => Traits == TermTraits.None;

    public bool IsTrue => Operator == Operator.True;

    public bool IsFalse => Operator == Operator.False;

    public bool IsZero => Kind == TermKind.Integer && Value.IsZero;

    public override int GetHashCode() => (int)Hash;

    private TermTraits OwnTraits() => this switch
    {
        { Kind: TermKind.Variable } => TermTraits.Variable,
        { Kind: TermKind.Unknown } or { Symbol.Kind: SymbolKind.Parameter } => TermTraits.Symbolic,
        { Operator: Operator.Divide or Operator.Modulo, Args: [_, { IsZero: true }] } => TermTraits.Undefined | TermTraits.Operator,
        { Operator: Operator.Count } => TermTraits.Count | TermTraits.Operator,
        { Operator: not (Operator.None or Operator.True or Operator.False) } => TermTraits.Operator,
        _ => TermTraits.None,
    };
}

internal sealed class IntegerTerm(BigInteger value, ulong hash) : Term(TermKind.Integer, null, 0, [], hash)
{
    public override BigInteger Value { get; } = value;
}
