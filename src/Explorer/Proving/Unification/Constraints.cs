using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

/// <summary>A condition that could not be decided yet; <paramref name="slots"/> has the values of its variables.</summary>
internal sealed class Suspension(Term condition, Value[] slots, Origin? origin) : Trailed
{
    public Term Condition { get; } = condition;

    public Value[] Slots { get; } = slots;

    public Origin? Origin { get; set; } = origin;

    /// <summary>Set once it has been looked at again. If it was still open then, another suspension has its place.</summary>
    public bool IsDone { get; set; }

    public override void Restore(object? old, int number) => IsDone = false;
}

/// <summary>The side condition or clause that a suspension came from. A side condition knows the types of its variables.</summary>
internal sealed record Origin(SourceLocation? Location, IReadOnlyList<Variable> Variables, Value[] Slots);

/// <summary>The side conditions and equations that wait for their variables, or that hold only for some symbolic integers.</summary>
internal sealed class Constraints(Unifier unifier)
{
    /// <summary>No symbolic condition ends a recursion, so a search that assumes this many would likely go on for ever.</summary>
    private const int MostAssumed = 1000;

    private readonly TermTable terms = unifier.Terms;
    private Stacked<Suspension>? woken;
    private Origin? origin;

    /// <summary>Every suspension on the way here, some of them done.</summary>
    public Stacked<Suspension>? Suspended { get; private set; }

    /// <summary>Decides symbolic conditions at once. Without it they stay open, to be the proof's residual.</summary>
    public Func<Term, bool>? Oracle { get; set; }

    /// <summary>How many symbolic conditions the search has left open, on all its branches.</summary>
    public int Assumed { get; set; }

    public bool HasWoken => woken is not null;

    public Mark Marked() => new(Suspended, woken);

    public void Reset(Mark mark) => (Suspended, woken) = mark;

    public List<Suspension> Open(Stacked<Suspension>? since = null) => Suspended.Since(since).FindAll(suspension => !suspension.IsDone);

    /// <summary>Adds a side condition. False if it is known not to hold.</summary>
    public bool Post(Term condition, Value[] slots, Origin? from)
    {
        origin = from;
        bool holds = condition.Operator == Operator.And ? condition.Conjuncts().All(part => Post(part, slots)) : Post(condition, slots);
        origin = null;
        return holds;
    }

    /// <summary>Notes which clause's head left the equations that were suspended since then.</summary>
    public void Blame(Stacked<Suspension>? since, SourceLocation location) =>
        Open(since).ForEach(suspension => suspension.Origin ??= new Origin(location, [], []));

    /// <summary>Adds a condition without variables.</summary>
    public bool Require(Term condition)
    {
        if (condition.IsTrue || condition.IsFalse)
        {
            return condition.IsTrue;
        }

        if (Oracle is not null && !condition.IsUndefined)
        {
            return Oracle(condition);
        }

        if (condition.IsSymbolic && ++Assumed > MostAssumed)
        {
            throw Solver.Undecided("the clauses recurse on a symbolic integer");
        }

        Suspended = Suspended.Push(new Suspension(condition, [], origin));
        return true;
    }

    /// <summary>Keeps a symbolic divisor in sight after an equation has only bound a variable to the quotient.</summary>
    public bool RequireDefined(Term term) =>
        term.HasVariables || !term.HasOperators || term.LooseLimit > 0 || Require(terms.Apply(Operator.Equal, term, term));

    /// <summary>Lets a condition that a readback gave wait until one of its variables is bound.</summary>
    public void Suspend(Term condition, Readback readback)
    {
        var suspension = new Suspension(condition, readback.Slots(), origin);
        Suspended = Suspended.Push(suspension);
        foreach (int slot in condition.Slots())
        {
            Cell cell = readback.Cells[slot];
            unifier.Trail.Save(cell);
            cell.Waiting = cell.Waiting.Push(suspension);
        }
    }

    public void Wake(Stacked<Suspension> waiting)
    {
        for (Stacked<Suspension>? next = waiting; next is not null; next = next.Below)
        {
            woken = woken.Push(next.Item);
        }
    }

    /// <summary>Looks again at the conditions whose variables were bound. False if one of them does not hold.</summary>
    public bool Propagate()
    {
        while (woken is { Item: var suspension })
        {
            terms.Budget.Check();
            woken = woken.Below;
            if (suspension.IsDone)
            {
                continue;
            }

            unifier.Trail.Save(suspension, null, 0);
            suspension.IsDone = true;
            if (!Post(suspension.Condition, suspension.Slots, suspension.Origin))
            {
                return false;
            }
        }

        return true;
    }

    private bool Post(Term condition, Value[] slots)
    {
        if (condition is { Operator: Operator.Equal, Args: [{ HasOperators: false } left, { HasOperators: false } right] })
        {
            return unifier.Unify(unifier.Build(left, slots), unifier.Build(right, slots));
        }

        if (unifier.IntegerNames.Count > 0 && DeniesSomethingOfAnIntegerName(condition, slots))
        {
            throw Solver.Undecided("a side condition compares an integer that `forall` binds; make it a parameter");
        }

        var readback = new Readback(unifier);
        Term open = readback.Of(condition, slots);
        if (!open.HasVariables)
        {
            return Require(open);
        }

        switch (open.Operator)
        {
            case Operator.And:
                Value[] cells = readback.Slots();
                return open.Conjuncts().All(part => Post(part, cells));
            case Operator.Equal:
                return new PatternUnifier(unifier, readback).Unify(open.Args[0], open.Args[1]);
            case Operator.NotEqual:
                return Differ(open, open.Args[0], open.Args[1], readback);
            case Operator.Not when open.Args[0] is { Operator: Operator.Equal, Args: [var one, var other] }:
                return Differ(open, one, other, readback);
            default:
                Suspend(open, readback);
                return true;
        }
    }

    /// <summary>A fresh name differs from every other term, but it stands for any integer, and some integer does not.</summary>
    private bool DeniesSomethingOfAnIntegerName(Term condition, Value[] slots)
    {
        static bool Denies(Term part) => part.Operator is Operator.NotEqual or Operator.Not or Operator.Implies;
        bool HoldsOne(Term term) => term.Contains(unifier.IntegerNames.Contains, part => part.NameLimit > 0);

        var readback = new Readback(unifier);
        return condition.Contains(Denies, part => part.HasOperators)
            && (HoldsOne(condition) || condition.Slots().Any(slot => HoldsOne(readback.Of(terms.Variable(slot), slots))));
    }

    /// <summary>Two terms may be seen to differ, or to be the same, before their variables are known.</summary>
    private bool Differ(Term condition, Term left, Term right, Readback readback)
    {
        if (!left.HasOperators && !right.HasOperators)
        {
            Value[] cells = readback.Slots();
            if (left == right || !unifier.MayUnify(unifier.Build(left, cells), unifier.Build(right, cells)))
            {
                return left != right;
            }
        }

        Suspend(condition, readback);
        return true;
    }

    public readonly record struct Mark(Stacked<Suspension>? Suspended, Stacked<Suspension>? Woken);
}
