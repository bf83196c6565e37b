using System.Runtime.CompilerServices;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

/// <summary>
/// Builds values from a rule's terms, and unifies them. First-order problems are solved here, in place; whatever has a binder or an
/// applied variable goes to the <see cref="PatternUnifier"/>, and whatever has to wait goes to the <see cref="Constraints"/>.
/// </summary>
internal sealed class Unifier
{
    /// <summary>Work on a term with fewer nodes needs neither a memory of shared parts nor a look at the stack.</summary>
    internal const int Small = 256;

    private readonly OccursCheck occurs;
    private int pairs;
    private HashSet<(object, object)>? unified;

    public Unifier(TermTable terms)
    {
        Terms = terms;
        occurs = new OccursCheck(Trail, terms.Budget);
        Constraints = new Constraints(this);
    }

    public TermTable Terms { get; }

    public Trail Trail { get; } = new();

    public Constraints Constraints { get; }

    /// <summary>No fresh name from this one on is in use.</summary>
    public int NextName { get; set; }

    /// <summary>The names that `forall` last made for integers.</summary>
    public HashSet<Term> IntegerNames { get; } = [];

    public Cell NewCell() => NewCell(NextName);

    public Cell NewCell(int level) => new(level, Trail.Clock);

    public Term NewName() => Terms.Name(NextName++);

    /// <summary>The value of a term whose variables are these slots. A slot that is unset gets a new cell.</summary>
    public Value Build(Term term, Value[] slots) => Build(term, slots, term.Size > Small && term.HasVariables ? [] : null);

    public Value[] BuildArguments(Term atom, Value[] slots)
    {
        Term[] args = atom.Args;
        var values = new Value[args.Length];
        for (int i = 0; i < args.Length; i++)
        {
            values[i] = Build(args[i], slots);
        }

        return values;
    }

    /// <summary>Unifies a rule's term with a value, and builds only the parts of it that a variable is bound to.</summary>
    public bool Match(Term pattern, Value[] slots, Value value)
    {
        if (pattern.Kind == TermKind.Variable && pattern.Args.Length == 0)
        {
            ref Value slot = ref slots[pattern.Index];
            if (!slot.IsUnset)
            {
                return Unify(slot, value);
            }

            slot = new Value(value.Follow());
            return true;
        }

        if (pattern.HasVariables && pattern.Size <= Small && IsConstructed(pattern))
        {
            switch (value.Follow())
            {
                case Compound compound:
                    return compound.Symbol == pattern.Symbol && MatchAll(pattern.Args, slots, compound.Args);
                case Term term:
                    return term.Symbol == pattern.Symbol && MatchAll(pattern.Args, slots, term.Args);
            }
        }

        return Unify(Build(pattern, slots), value);
    }

    public bool MatchAll(Term[] patterns, Value[] slots, Value[] values)
    {
        bool matches = patterns.Length == values.Length;
        for (int i = 0; matches && i < patterns.Length; i++)
        {
            matches = Match(patterns[i], slots, values[i]);
        }

        return matches;
    }

    public bool Unify(Value left, Value right)
    {
        pairs = 0;
        unified = null;
        return Unify(left.Follow(), right.Follow());
    }

    public bool UnifyAll(Value[] left, Value[] right)
    {
        bool unifies = left.Length == right.Length;
        for (int i = 0; unifies && i < left.Length; i++)
        {
            unifies = Unify(left[i], right[i]);
        }

        return unifies;
    }

    /// <summary>Whether two values could be made equal, now or once more is known. Nothing is bound.</summary>
    public bool MayUnify(Value left, Value right)
    {
        (int height, long barrier) = (Trail.Height, Trail.Barrier);
        Constraints.Mark mark = Constraints.Marked();
        Trail.RaiseBarrier();
        bool unifies = Unify(left, right);
        Trail.UndoTo(height);
        Trail.Barrier = barrier;
        Constraints.Reset(mark);
        return unifies;
    }

    /// <summary>Binds a cell with no check: the caller has seen to scope and to cycles.</summary>
    public void Assign(Cell cell, object target)
    {
        Trail.Save(cell);
        cell.Binding = target;
        if (cell.Waiting is not null)
        {
            Constraints.Wake(cell.Waiting);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsConstructed(Term term) => term.Kind == TermKind.Apply && term.Symbol!.Kind != SymbolKind.Operator;

    private bool MatchAll(Term[] patterns, Value[] slots, Term[] terms)
    {
        bool matches = patterns.Length == terms.Length;
        for (int i = 0; matches && i < patterns.Length; i++)
        {
            matches = Match(patterns[i], slots, terms[i]);
        }

        return matches;
    }

    private Value Build(Term term, Value[] slots, Dictionary<Term, Value>? built)
    {
        if (term.Kind == TermKind.Variable && term.Args.Length == 0)
        {
            ref Value slot = ref slots[term.Index];
            return slot.IsUnset ? slot = NewCell() : slot;
        }

        if (!term.HasVariables && !term.IsUndefined)
        {
            return term;
        }

        if (!IsConstructed(term))
        {
            return BuildNormalForm(term, slots);
        }

        return built is null ? Construct(term, slots, null) : ConstructOnce(term, slots, built);
    }

    private Value Construct(Term term, Value[] slots, Dictionary<Term, Value>? built)
    {
        Term[] args = term.Args;
        var values = new Value[args.Length];
        for (int i = 0; i < args.Length; i++)
        {
            values[i] = Build(args[i], slots, built);
        }

        return new Value(new Compound(term.Symbol!, values));
    }

    private Value ConstructOnce(Term term, Value[] slots, Dictionary<Term, Value> built)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ConstructOnce, term, slots, built);
        }

        return built.TryGetValue(term, out Value value) ? value : built[term] = Construct(term, slots, built);
    }

    private Value BuildNormalForm(Term term, Value[] slots)
    {
        var readback = new Readback(this);
        Term normal = readback.Of(term, slots);
        if (!normal.HasVariables && !normal.IsUndefined)
        {
            return normal;
        }

        if (normal.Operator != Operator.None)
        {
            // Arithmetic that cannot be done yet is a variable and an equation that waits.
            Cell result = NewCell();
            Constraints.Suspend(Terms.Apply(Operator.Equal, readback.Of(result), normal), readback);
            return result;
        }

        bool isFirstOrder = IsConstructed(normal) || normal is { Kind: TermKind.Variable, Args: [] };
        return isFirstOrder ? Build(normal, readback.Slots()) : new Value(new Closure(normal, readback.Slots()));
    }

    private bool Unify(object left, object right)
    {
        if (left == right)
        {
            return true;
        }

        return (left, right) switch
        {
            (Cell cell, _) => Bind(cell, right),
            (_, Cell cell) => Bind(cell, left),
            (Closure, _) or (_, Closure) => UnifyPatterns(left, right),
            (Compound compound, _) => UnifyParts(compound, right),
            (_, Compound compound) => UnifyParts(compound, left),
            _ => AreEqual(Unsafe.As<Term>(left), Unsafe.As<Term>(right)),
        };
    }

    private bool AreEqual(Term left, Term right) =>
        (left.IsSymbolic || right.IsSymbolic) && Constraints.Require(Terms.Apply(Operator.Equal, left, right));

    private bool UnifyParts(Compound compound, object other)
    {
        if (++pairs > Small)
        {
            if (DeepStack.IsLow)
            {
                return DeepStack.Continue(UnifyParts, compound, other);
            }

            Terms.Budget.Check();
            if (!(unified ??= []).Add((compound, other)))
            {
                return true;
            }
        }

        var parts = other as Compound;
        Term? term = parts is null ? (Term)other : null;
        Value[] args = compound.Args;
        bool unifies = compound.Symbol == (parts?.Symbol ?? term!.Symbol) && args.Length == (parts?.Args.Length ?? term!.Args.Length);
        for (int i = 0; unifies && i < args.Length; i++)
        {
            unifies = Unify(args[i].Follow(), parts is null ? term!.Args[i] : parts.Args[i].Follow());
        }

        return unifies;
    }

    private bool Bind(Cell cell, object target)
    {
        if (target is Cell other)
        {
            bool isInner = cell.Level > other.Level || (cell.Level == other.Level && cell.Birth >= other.Birth);
            Assign(isInner ? cell : other, isInner ? other : cell);
            return true;
        }

        switch (occurs.Judge(cell, target))
        {
            case Binding.Allowed:
                Assign(cell, target);
                return true;
            case Binding.HigherOrder:
                return UnifyPatterns(cell, target);
            default:
                return false;
        }
    }

    private bool UnifyPatterns(object left, object right)
    {
        var readback = new Readback(this);
        return new PatternUnifier(this, readback).Unify(readback.Of(new Value(left)), readback.Of(new Value(right)));
    }
}
