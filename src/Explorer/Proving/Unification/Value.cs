using System.Runtime.CompilerServices;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

/// <summary>
/// A term during a proof: a <see cref="Cell"/>, a <see cref="Compound"/>, a <see cref="Closure"/>, or a <see cref="Term"/> without
/// variables. Such a term is a leaf however large it is, so what is shared is never unfolded. No value has a loose de Bruijn index.
/// </summary>
internal readonly struct Value(object target)
{
    public object Target { get; } = target;

    /// <summary>True of a slot that has been given nothing yet.</summary>
    public bool IsUnset => Target is null;

    /// <summary>
    /// What stands for the outermost constructor: two values with different keys never unify. Null if it may yet become anything.
    /// </summary>
    public object? Key => Follow() switch
    {
        Compound compound => compound.Symbol,
        Cell or Closure => null,
        var leaf => KeyOf(Unsafe.As<Term>(leaf)),
    };

    public static implicit operator Value(Term term) => new(term);

    public static implicit operator Value(Cell cell) => new(cell);

    public static object? KeyOf(Term term) => term.Kind switch
    {
        TermKind.Apply when term.Symbol!.Kind == SymbolKind.Constructor => term.Symbol,
        TermKind.Integer => term,
        TermKind.Name when term.Args.Length == 0 => term,
        _ => null,
    };

    /// <summary>The target, past every cell that is bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object Follow()
    {
        object target = Target;
        while (target is Cell { Binding: { } binding })
        {
            target = binding;
        }

        return target;
    }
}

/// <summary>A logic variable.</summary>
internal sealed class Cell(int level, long birth) : Trailed
{
    public object? Binding { get; set; }

    /// <summary>It may hold only the fresh names below this one: those that were there when it was made.</summary>
    public int Level { get; set; } = level;

    public long Birth { get; } = birth;

    /// <summary>The conditions to look at again when it is bound.</summary>
    public Stacked<Suspension>? Waiting { get; set; }

    public override void Restore(object? old, int number)
    {
        Binding = null;
        Waiting = (Stacked<Suspension>?)old;
        Level = number;
    }
}

/// <summary>A constructor applied to values. It remembers being found ground, so that it is walked only once.</summary>
internal sealed class Compound(Symbol symbol, Value[] args) : Trailed
{
    public Symbol Symbol { get; } = symbol;

    public Value[] Args { get; } = args;

    /// <summary>As <see cref="Term.NameLimit"/>, if it is known to be ground; otherwise negative.</summary>
    public int NameLimit { get; set; } = -1;

    public Term? Interned { get; set; }

    public override void Restore(object? old, int number)
    {
        Interned = null;
        NameLimit = number;
    }
}

/// <summary>A binder, or an applied variable or name, that holds variables; <paramref name="Slots"/> has their values.</summary>
internal sealed record Closure(Term Term, Value[] Slots);
