using System.Numerics;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Terms;

/// <summary>
/// Makes terms, each once and in normal form. Any thread may use it.
/// A job works in a child of the specification's table, so its terms are freed with it. A parent gets no terms while it has children.
/// </summary>
internal sealed class TermTable(Budget budget, TermTable? parent = null)
{
    private readonly InternTable<Term> terms = new();
    private readonly TermTable? parent = parent;
    private long renumbered;

    public Budget Budget { get; } = budget;

    /// <summary>The most terms that η-reduction may make in it; null for any number. With a limit, it is for one thread.</summary>
    public int? MaxRenumbered { get; init; }

    /// <summary>How many terms this table holds, not counting its parent's.</summary>
    public int Count => terms.Count;

    public Term True => field ??= Apply(Operators.SymbolOf(Operator.True));

    public Term False => field ??= Apply(Operators.SymbolOf(Operator.False));

    public Term Truth(bool value) => value ? True : False;

    public Term Integer(BigInteger value) => Intern(new IntegerKey(value));

    /// <summary>Applies a symbol. An operator is evaluated as far as its arguments allow.</summary>
    public Term Apply(Symbol symbol, params ReadOnlySpan<Term> args)
    {
        if (symbol.Kind == SymbolKind.Operator && Evaluation.Simplify(this, symbol.Operator, args) is { } value)
        {
            return value;
        }

        return Intern(new NodeKey(TermKind.Apply, symbol, 0, args));
    }

    public Term Apply(Operator op, params ReadOnlySpan<Term> args) => Apply(Operators.SymbolOf(op), args);

    public Term Bound(int index, params ReadOnlySpan<Term> args) => Intern(new NodeKey(TermKind.Bound, null, index, args));

    public Term Name(int number, params ReadOnlySpan<Term> args) => Intern(new NodeKey(TermKind.Name, null, number, args));

    public Term Unknown(int number) => Intern(new NodeKey(TermKind.Unknown, null, number, []));

    public Term Variable(int slot, params ReadOnlySpan<Term> args) => Intern(new NodeKey(TermKind.Variable, null, slot, args));

    public Term Lambda(Term body)
    {
        bool endsInItsVariable = body.Kind != TermKind.Lambda && body.Operator == Operator.None
            && body.Args is [.., { Kind: TermKind.Bound, Index: 0, Args: [] }];
        if (endsInItsVariable)
        {
            Term function = WithArgs(body, body.Args.AsSpan(..^1));
            if (!this.Mentions(function, 0))
            {
                return OutOfItsBinder(function);
            }
        }

        return Intern(new NodeKey(TermKind.Lambda, null, 0, [body]));
    }

    /// <summary>The same head with other arguments.</summary>
    public Term WithArgs(Term term, ReadOnlySpan<Term> args) => term.Kind switch
    {
        TermKind.Apply => Apply(term.Symbol!, args),
        TermKind.Lambda => Lambda(args[0]),
        TermKind.Integer => term,
        _ => Intern(new NodeKey(term.Kind, null, term.Index, args)),
    };

    /// <summary>A bound variable, name, unknown or variable of the same kind, with another number and other arguments.</summary>
    public Term WithIndex(Term term, int index, ReadOnlySpan<Term> args) => Intern(new NodeKey(term.Kind, null, index, args));

    private Term OutOfItsBinder(Term function)
    {
        int before = Count;
        Term shifted = this.Shift(function, -1);
        if (MaxRenumbered is { } most && (renumbered += Count - before) > most)
        {
            throw new LimitReachedException(StopKind.Size, $"η-reducing nested functions made more than the limit of {most} terms");
        }

        return shifted;
    }

    private Term Intern<TKey>(scoped in TKey key)
        where TKey : IInternKey<Term>, allows ref struct
    {
        const int WorkPerTerm = 8;
        Budget.Spend(WorkPerTerm);
        for (TermTable? older = parent; older is not null; older = older.parent)
        {
            if (older.terms.Find(key) is { } known)
            {
                return known;
            }
        }

        return terms.Intern(key);
    }

    private readonly struct IntegerKey(BigInteger value) : IInternKey<Term>
    {
        public ulong Hash { get; } = Hashing.Of(value);

        public bool Matches(Term item) => item.Kind == TermKind.Integer && item.Value == value;

        public Term Create(int ordinal) => new IntegerTerm(value, Hash);
    }

    private readonly ref struct NodeKey : IInternKey<Term>
    {
        private readonly TermKind kind;
        private readonly Symbol? symbol;
        private readonly int index;
        private readonly ReadOnlySpan<Term> args;

        public NodeKey(TermKind kind, Symbol? symbol, int index, ReadOnlySpan<Term> args)
        {
            this.kind = kind;
            this.symbol = symbol;
            this.index = index;
            this.args = args;
            Hash = symbol?.Hash ?? Hashing.Combine(3 + (ulong)kind, (ulong)index);
            foreach (Term arg in args)
            {
                Hash = Hashing.Combine(Hash, arg.Hash);
            }
        }

        public ulong Hash { get; }

        public bool Matches(Term item)
        {
            if (item.Kind != kind || item.Symbol != symbol || item.Index != index || item.Args.Length != args.Length)
            {
                return false;
            }

            for (int i = 0; i < args.Length; i++)
            {
                if (item.Args[i] != args[i])
                {
                    return false;
                }
            }

            return true;
        }

        public Term Create(int ordinal) => new(kind, symbol, index, args.ToArray(), Hash);
    }
}
