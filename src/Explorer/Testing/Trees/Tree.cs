using System.Numerics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trees;

/// <summary>
/// A generated term. Unlike a <see cref="Term"/>, it belongs to no table, so it can pass between threads and is freed with its last
/// use; each node knows its type; and it is η-long, so every binder is there to be counted and shrunk under.
/// </summary>
internal sealed class Tree : IEquatable<Tree>
{
    /// <summary>No larger term is made into a tree, which is what keeps the recursions over trees shallow.</summary>
    public const int MostNodes = 1000;

    private readonly int hash;

    private Tree(TermKind kind, SimpleType type, Symbol? symbol, BigInteger number, Tree[] args)
    {
        (Kind, Type, Symbol, Number, Args) = (kind, type, symbol, number, args);
        Size = kind == TermKind.Lambda ? 0 : 1;
        LooseLimit = kind == TermKind.Bound ? Index + 1 : 0;
        HasSmallIntegers = kind != TermKind.Integer || (number >= 0 && number < SmallIntegers);
        ulong mixed = symbol?.Hash ?? Hashing.Combine((ulong)kind, (ulong)number.GetHashCode());
        foreach (Tree arg in args)
        {
            Size += arg.Size;
            LooseLimit = Math.Max(LooseLimit, kind == TermKind.Lambda ? arg.LooseLimit - 1 : arg.LooseLimit);
            HasSmallIntegers &= arg.HasSmallIntegers;
            mixed = Hashing.Combine(mixed, (ulong)arg.hash);
        }

        hash = (int)mixed;
    }

    /// <summary>Cases are listed in full with the integers from 0 up to, but without, this one.</summary>
    public static int SmallIntegers => 3;

    /// <summary>A constructor, an integer, a binder, a bound variable or a gap.</summary>
    public TermKind Kind { get; }

    public SimpleType Type { get; }

    public Symbol? Symbol { get; }

    /// <summary>An integer's value, a bound variable's de Bruijn index, or a gap's slot.</summary>
    public BigInteger Number { get; }

    public int Index => (int)Number;

    public Tree[] Args { get; }

    /// <summary>The number of constructors, bound variables and integers.</summary>
    public int Size { get; }

    /// <summary>As <see cref="Term.LooseLimit"/>.</summary>
    public int LooseLimit { get; }

    public bool HasSmallIntegers { get; }

    public static Tree Apply(Symbol constructor, BaseType type, Tree[] args) => new(TermKind.Apply, type, constructor, 0, args);

    public static Tree Integer(BigInteger value) => new(TermKind.Integer, SimpleType.Int, null, value, []);

    public static Tree Lambda(FunctionType type, Tree body) => new(TermKind.Lambda, type, null, 0, [body]);

    public static Tree Bound(int index, SimpleType type, Tree[] args) => new(TermKind.Bound, type, null, index, args);

    /// <summary>A gap, which becomes the variable with this slot. Its arguments are the bound variables that it may use.</summary>
    public static Tree Gap(int slot, SimpleType type, Tree[] args) => new(TermKind.Variable, type, null, slot, args);

    /// <summary>Null if the term is too large, or holds anything but constructors, integers, binders and their variables.</summary>
    public static Tree? Of(Term term, SimpleType type, TermTable terms) =>
        term.Size > MostNodes ? null : Of(term, type, Scope.Empty, terms);

    /// <summary>What stands under the binder of a function, which η may have left out.</summary>
    public static Term BodyOf(Term function, TermTable terms) =>
        function.Kind == TermKind.Lambda ? function.Body : terms.Call(terms.Shift(function, 1), terms.Bound(0));

    public Tree WithArgs(Tree[] args) => new(Kind, Type, Symbol, Number, args);

    /// <param name="instead">Gives the term to put in a subtree's place, or null to keep it.</param>
    public Term ToTerm(TermTable terms, Func<Tree, Term?>? instead = null)
    {
        if (instead?.Invoke(this) is { } other)
        {
            return other;
        }

        Term[] args = Args.Length == 0 ? [] : new Term[Args.Length];
        for (int i = 0; i < args.Length; i++)
        {
            args[i] = Args[i].ToTerm(terms, instead);
        }

        return Kind switch
        {
            TermKind.Apply => terms.Apply(Symbol!, args),
            TermKind.Integer => terms.Integer(Number),
            TermKind.Lambda => terms.Lambda(args[0]),
            TermKind.Variable => terms.Variable(Index, args),
            _ => terms.Bound(Index, args),
        };
    }

    /// <summary>Rewrites each variable that is bound outside this tree; null if one of them has no replacement.</summary>
    /// <param name="replacement">Gets the variable, with its arguments rewritten, and how many binders have been entered.</param>
    public Tree? ReplaceLoose(Func<Tree, int, Tree?> replacement, int depth = 0)
    {
        if (LooseLimit <= depth)
        {
            return this;
        }

        var args = new Tree[Args.Length];
        for (int i = 0; i < args.Length; i++)
        {
            if (Args[i].ReplaceLoose(replacement, Kind == TermKind.Lambda ? depth + 1 : depth) is not { } arg)
            {
                return null;
            }

            args[i] = arg;
        }

        return Kind == TermKind.Bound && Index >= depth ? replacement(WithArgs(args), depth) : WithArgs(args);
    }

    public Tree Shift(int by) => ReplaceLoose((variable, _) => Bound(variable.Index + by, variable.Type, variable.Args))!;

    public bool Equals(Tree? other) => ReferenceEquals(this, other)
        || (other is not null && hash == other.hash && Kind == other.Kind && Symbol == other.Symbol && Number == other.Number
            && Args.AsSpan().SequenceEqual(other.Args));

    public override bool Equals(object? obj) => Equals(obj as Tree);

    public override int GetHashCode() => hash;

    private static Tree? Of(Term term, SimpleType type, Scope scope, TermTable terms)
    {
        if (type is FunctionType function)
        {
            Tree? body = Of(BodyOf(term, terms), function.Result, scope.With(function.Parameter), terms);
            return body is null ? null : Lambda(function, body);
        }

        if (term.Kind == TermKind.Integer)
        {
            return Integer(term.Value);
        }

        SimpleType? rest = scope.TypeOfHead(term);
        var args = new Tree[term.Args.Length];
        for (int i = 0; i < args.Length; i++)
        {
            if (rest is not FunctionType taking || Of(term.Args[i], taking.Parameter, scope, terms) is not { } arg)
            {
                return null;
            }

            (args[i], rest) = (arg, taking.Result);
        }

        return rest is null ? null : new Tree(term.Kind, type, term.Symbol, term.Index, args);
    }
}
