using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>Walks over goals, conclusions and conditions, outermost and leftmost first.</summary>
internal static class Formulas
{
    /// <summary>The goal and all goals in it, but not those of the rules that it assumes.</summary>
    public static IEnumerable<Goal> Parts(this Goal goal) => Walk(goal, Children);

    public static IReadOnlyList<Goal> Children(this Goal goal) => goal switch
    {
        Goal.Tensor tensor => tensor.Parts,
        Goal.Plus plus => plus.Parts,
        Goal.With with => [with.Left, with.Right],
        Goal.Bang bang => [bang.Body],
        Goal.Affine affine => [affine.Body],
        Goal.Exists exists => [exists.Body],
        Goal.Forall forall => [forall.Body],
        Goal.Assume assume => [assume.Body],
        Goal.Monad monad => [monad.Body],
        Goal.Once once => [once.Body],
        _ => [],
    };

    public static IEnumerable<Conclusion> Parts(this Conclusion conclusion) => Walk(conclusion, part => part switch
    {
        Conclusion.Tensor tensor => tensor.Parts,
        Conclusion.Plus plus => plus.Parts,
        Conclusion.Exists exists => [exists.Body],
        _ => [],
    });

    public static IEnumerable<Condition> Parts(this Condition condition) => Walk(condition, Children);

    public static IReadOnlyList<Condition> Children(this Condition condition) => condition switch
    {
        Condition.Not not => [not.Body],
        Condition.And and => [and.Left, and.Right],
        Condition.Or or => [or.Left, or.Right],
        Condition.Forall forall => [forall.Body],
        Condition.Exists exists => [exists.Body],
        Condition.Always always => [always.Body],
        Condition.Eventually eventually => [eventually.Body],
        Condition.Reachable reachable => [reachable.Body],
        _ => [],
    };

    public static IEnumerable<Conclusion.Fact> Facts(this Conclusion conclusion) => conclusion.Parts().OfType<Conclusion.Fact>();

    /// <summary>The facts that a goal assumes on its way.</summary>
    public static IEnumerable<Conclusion.Fact> Assumed(this Goal goal) =>
        goal.Parts().OfType<Goal.Assume>().SelectMany(assume => assume.Assumption.Facts());

    public static IReadOnlyList<Claim> Claims(this Property property) => property switch
    {
        Property.Invariant invariant => [invariant.Claim],
        Property.Progress progress => progress.Finals,
        Property.Temporal temporal => [temporal.Claim],
        _ => [],
    };

    public static bool IsTemporal(this Condition condition) =>
        condition.Parts().Any(part => part is Condition.Always or Condition.Eventually or Condition.Reachable);

    /// <summary>The atoms that a condition asks for or counts.</summary>
    public static IEnumerable<Term> Atoms(this Condition condition) => condition.Parts().SelectMany(part => part switch
    {
        Condition.Atom atom => Counted(atom.Term).Prepend(atom.Term),
        Condition.Test test => Counted(test.Term),
        _ => [],
    });

    private static IEnumerable<Term> Counted(Term term) =>
        term.Parts(part => part.HasOperators).Where(part => part.Operator == Operator.Count).Select(count => count.Args[0]);

    private static IEnumerable<T> Walk<T>(T root, Func<T, IReadOnlyList<T>> children)
    {
        Stack<T> open = new([root]);
        while (open.TryPop(out T? part))
        {
            yield return part;
            IReadOnlyList<T> below = children(part);
            for (int i = below.Count - 1; i >= 0; i--)
            {
                open.Push(below[i]);
            }
        }
    }
}
