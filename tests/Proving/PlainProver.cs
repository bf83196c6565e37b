using System.Collections.Immutable;

namespace Ssos.Tests.Proving;

/// <summary>The sequent calculus as it is printed: a goal gets exactly its own facts, and a `*` tries every way to split them.</summary>
internal sealed record PlainProver(
    ImmutableList<Proposition> Persistent,
    ImmutableList<Proposition> Affine,
    ImmutableList<Proposition> Linear,
    ImmutableList<Proposition> Ordered)
{
    public static PlainProver Empty { get; } = new([], [], [], []);

    private bool HasNothingToUse => Linear.IsEmpty && Ordered.IsEmpty;

    public bool Proves(Proposition goal) => (goal.Connective, goal.Parts) switch
    {
        ("top", _) => true,
        ("0", _) => false,
        ("1", _) => HasNothingToUse,
        ("!", [var body]) => HasNothingToUse && (this with { Affine = [] }).Proves(body),
        ("@", [var body]) => HasNothingToUse && Proves(body),
        ("&", [var left, var right]) => Proves(left) && Proves(right),
        ("+", [var left, var right]) => Proves(left) || Proves(right),
        ("*", [var left, var right]) => Splits().Any(split => split.Left.Proves(left) && split.Right.Proves(right)),
        ("-o", [var assumption, var body]) => Assuming(assumption).All(more => more.Proves(body)),
        _ when goal.IsOrdered => Linear.IsEmpty && Ordered is [var only] && only.Connective == goal.Connective,
        _ => Linear.Where((used, i) => (this with { Linear = Linear.RemoveAt(i) }).Meets(used, goal)).Any()
            || Affine.Where((used, i) => (this with { Affine = Affine.RemoveAt(i) }).Meets(used, goal)).Any()
            || Persistent.Any(used => Meets(used, goal)),
    };

    private static IEnumerable<(ImmutableList<Proposition> Left, ImmutableList<Proposition> Right)> Subsets(
        ImmutableList<Proposition> facts) =>
        Enumerable.Range(0, 1 << facts.Count).Select(mask => (
            facts.Where((_, i) => (mask >> i & 1) == 1).ToImmutableList(),
            facts.Where((_, i) => (mask >> i & 1) == 0).ToImmutableList()));

    private IEnumerable<(PlainProver Left, PlainProver Right)> Splits() =>
        from affine in Subsets(Affine)
        from linear in Subsets(Linear)
        from cut in Enumerable.Range(0, Ordered.Count + 1)
        select (
            new PlainProver(Persistent, affine.Left, linear.Left, [.. Ordered.Take(cut)]),
            new PlainProver(Persistent, affine.Right, linear.Right, [.. Ordered.Skip(cut)]));

    /// <summary>One context for each case.</summary>
    private IEnumerable<PlainProver> Assuming(Proposition assumption) => (assumption.Connective, assumption.Parts) switch
    {
        ("0", _) => [],
        ("1", _) => [this],
        ("+", [var left, var right]) => [.. Assuming(left), .. Assuming(right)],
        ("*", [var left, var right]) => Assuming(left).SelectMany(more => more.Assuming(right)),
        ("!", [var body]) => [this with { Persistent = Persistent.Add(body) }],
        ("@", [var body]) => [this with { Affine = Affine.Add(body) }],
        _ when assumption.IsOrdered => [this with { Ordered = Ordered.Add(assumption) }],
        _ => [this with { Linear = Linear.Add(assumption) }],
    };

    private bool Meets(Proposition used, Proposition atom) => (used.Connective, used.Parts) switch
    {
        ("&", [var left, var right]) => Meets(left, atom) || Meets(right, atom),
        ("o-", [var head, var premise]) => head.Connective == atom.Connective && Proves(premise),
        _ => used.Connective == atom.Connective && HasNothingToUse,
    };
}
