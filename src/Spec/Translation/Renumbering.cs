using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

/// <summary>Gives one rule slots of its own: those of the declaration that it uses, numbered as they are met.</summary>
internal sealed class Renumbering(TermTable terms) : Rewriter(terms)
{
    private readonly Dictionary<int, int> renumbered = [];

    /// <summary>For each new slot, the declaration's.</summary>
    public List<int> Used { get; } = [];

    /// <summary>The declaration's slots that a quantifier was seen to bind.</summary>
    public HashSet<int> Bound { get; } = [];

    /// <summary>How many parts of formulas and terms it has copied.</summary>
    public int Copied { get; private set; }

    public int Slot(int slot)
    {
        if (renumbered.TryAdd(slot, Used.Count))
        {
            Used.Add(slot);
        }

        return renumbered[slot];
    }

    public Goal Of(Goal goal)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue<Goal, Goal>(Of, goal);
        }

        Terms.Budget.Check();
        Copied++;
        return goal switch
        {
            Goal.Atom atom => atom with { Term = Rewrite(atom.Term) },
            Goal.Tensor tensor => new Goal.Tensor([.. tensor.Parts.Select(Of)]),
            Goal.Plus plus => new Goal.Plus([.. plus.Parts.Select(Of)]),
            Goal.With with => new Goal.With(Of(with.Left), Of(with.Right)),
            Goal.Bang bang => new Goal.Bang(Of(bang.Body)),
            Goal.Affine affine => new Goal.Affine(Of(affine.Body)),
            Goal.Exists exists => new Goal.Exists(Binder(exists.Slot), Of(exists.Body)),
            Goal.Forall forall => new Goal.Forall(Binder(forall.Slot), Of(forall.Body)),
            Goal.Assume assume => new Goal.Assume(Of(assume.Assumption), Of(assume.Body)),
            Goal.Monad monad => monad with { Body = Of(monad.Body) },
            Goal.Side side => side with { Condition = Rewrite(side.Condition) },
            Goal.Once once => new Goal.Once(Of(once.Body)),
            Goal.Absent absent => new Goal.Absent(Rewrite(absent.Term)),
            Goal.Write { Term: { } term } write => write with { Term = Rewrite(term) },
            _ => goal,
        };
    }

    public Conclusion Of(Conclusion conclusion)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue<Conclusion, Conclusion>(Of, conclusion);
        }

        Terms.Budget.Check();
        return conclusion switch
        {
            Conclusion.Fact fact => fact with { Term = Rewrite(fact.Term) },
            Conclusion.Tensor tensor => new Conclusion.Tensor([.. tensor.Parts.Select(Of)]),
            Conclusion.Plus plus => new Conclusion.Plus([.. plus.Parts.Select(Of)]),
            Conclusion.Exists exists => new Conclusion.Exists(Binder(exists.Slot), Of(exists.Body), exists.IsPersistent),
            _ => conclusion,
        };
    }

    protected override bool Concerns(Term term, int depth) => term.HasVariables;

    protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
    {
        Copied++;
        return term.Kind == TermKind.Variable ? Terms.Variable(Slot(term.Index), args) : Terms.WithArgs(term, args);
    }

    private int Binder(int slot)
    {
        Bound.Add(slot);
        return Slot(slot);
    }
}
