using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>A forward rule as the prover fires it: a goal that takes a stored rule's own fact too, and the facts of each case.</summary>
internal sealed class CompiledFiring
{
    private const int MostCases = 1 << 16;

    public CompiledFiring(Procedures procedures, ForwardRule rule)
    {
        Goal premise = rule.StoredAs is { } stored ? new Goal.Tensor([new Goal.Atom(stored), rule.Premise]) : rule.Premise;
        IEnumerable<Term> given = rule.Conclusion.Facts().Select(fact => fact.Term);
        Premise = new GoalCompiler(procedures, rule.Variables, isPremise: true).Compile(premise, given);
        List<Conclusion.Exists> binders = [.. rule.Conclusion.Parts().OfType<Conclusion.Exists>()];
        Names = [.. binders.Select(exists => exists.Slot)];
        HasPersistentNames = binders.Count > 0 && binders.TrueForAll(exists => exists.IsPersistent);
        Cases = CasesOf(rule.Conclusion);
    }

    public CompiledGoal Premise { get; }

    /// <summary>The slots that get fresh names.</summary>
    public int[] Names { get; }

    /// <summary>Whether it makes names only under a `!`.</summary>
    public bool HasPersistentNames { get; }

    public List<Conclusion.Fact[]> Cases { get; }

    private static List<Conclusion.Fact[]> CasesOf(Conclusion conclusion)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(CasesOf, conclusion);
        }

        return conclusion switch
        {
            Conclusion.Exists exists => CasesOf(exists.Body),
            Conclusion.Plus plus => [.. plus.Parts.SelectMany(CasesOf)],
            Conclusion.Tensor tensor when tensor.Parts().Any(part => part is Conclusion.Plus) =>
                tensor.Parts.Select(CasesOf).Aggregate(Product),
            _ => [[.. conclusion.Facts()]],
        };
    }

    private static List<Conclusion.Fact[]> Product(List<Conclusion.Fact[]> left, List<Conclusion.Fact[]> right) =>
        (long)left.Count * right.Count > MostCases
            ? throw new LimitReachedException(StopKind.Size, $"a conclusion has more than {MostCases} cases")
            : [.. left.SelectMany(first => right.Select(second => first.Concat(second).ToArray()))];
}
