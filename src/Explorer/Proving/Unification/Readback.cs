using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

/// <summary>Turns values into terms in normal form. Unbound cells become variables, numbered in the order that they are met.</summary>
internal sealed class Readback(Unifier unifier)
{
    private List<Cell>? cells;
    private Dictionary<Cell, int>? slots;
    private Dictionary<object, Term>? open;

    /// <summary>The cell that each variable stands for.</summary>
    public IReadOnlyList<Cell> Cells => cells ?? (IReadOnlyList<Cell>)Array.Empty<Cell>();

    private TermTable Terms => unifier.Terms;

    public Value[] Slots() => [.. Cells.Select(cell => (Value)cell)];

    public Term Of(Value value)
    {
        object target = value.Follow();
        return target switch
        {
            Cell cell => Terms.Variable(SlotOf(cell)),
            Compound compound => compound.Interned ?? OfParts(compound),
            Closure => OfParts(target),
            _ => (Term)target,
        };
    }

    /// <summary>A rule's term with the values of its slots. A slot that is unset gets a new cell.</summary>
    public Term Of(Term term, Value[] values) => term.HasVariables ? new Filling(this, unifier, values).Rewrite(term) : term;

    public Term Of(Symbol symbol, Value[] args)
    {
        var parts = new Term[args.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = Of(args[i]);
        }

        return Terms.Apply(symbol, parts);
    }

    /// <summary>Brings a term that this readback gave up to date with the bindings made since.</summary>
    public Term Again(Term term)
    {
        open = null;
        return term.HasVariables ? new Filling(this, unifier, null).Rewrite(term) : term;
    }

    public int SlotOf(Cell cell)
    {
        (cells, slots) = (cells ?? [], slots ?? []);
        if (slots.TryAdd(cell, cells.Count))
        {
            cells.Add(cell);
        }

        return slots[cell];
    }

    private Term OfParts(object target)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(OfParts, target);
        }

        if (open is not null && open.TryGetValue(target, out Term? known))
        {
            return known;
        }

        Terms.Budget.Check();
        Term term = target is Compound parts ? Of(parts.Symbol, parts.Args) : Of(((Closure)target).Term, ((Closure)target).Slots);
        if (target is Compound compound && !term.HasVariables)
        {
            unifier.Trail.Save(compound, null, compound.NameLimit);
            (compound.Interned, compound.NameLimit) = (term, term.NameLimit);
        }
        else if (term.Size > 8)
        {
            (open ??= new(ReferenceEqualityComparer.Instance))[target] = term;
        }

        return term;
    }

    /// <param name="values">Null stands for the readback's own cells.</param>
    private sealed class Filling(Readback readback, Unifier unifier, Value[]? values) : Rewriter(unifier.Terms)
    {
        protected override bool Concerns(Term term, int depth) => term.HasVariables;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            term.Kind == TermKind.Variable ? Terms.Call(readback.Of(ValueOf(term.Index)), args) : Terms.WithArgs(term, args);

        private Value ValueOf(int slot)
        {
            if (values is null)
            {
                return readback.Cells[slot];
            }

            return values[slot].IsUnset ? values[slot] = unifier.NewCell() : values[slot];
        }
    }
}
