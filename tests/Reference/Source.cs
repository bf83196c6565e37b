using System.Collections.Immutable;

namespace Ssos.Tests.Reference;

internal sealed record Predicate(string Name, IReadOnlyList<string> Types, bool Ordered = false);

/// <param name="Keyword">`invariant` or `check`.</param>
internal sealed record Claim(string Keyword, string Name, Condition Condition);

/// <summary>A specification with one system. It prints as an .ssos file.</summary>
internal sealed record Source(ImmutableList<Predicate> Predicates, Conclusion Initial)
{
    /// <summary>The constants of the enumeration `k`. The type `d` has only fresh names, and `t` has trees.</summary>
    public static readonly IReadOnlyList<Term> Colours = [new Constant("red"), new Constant("green"), new Constant("blue")];

    public ImmutableList<Rule> Rules { get; init; } = [];

    public ImmutableList<Clause> Clauses { get; init; } = [];

    public ImmutableList<Claim> Claims { get; init; } = [];

    public ImmutableList<Condition> Finals { get; init; } = [];

    public ImmutableList<string> Observed { get; init; } = [];

    /// <summary>Some of `deterministic`, `sequential` and `terminates`.</summary>
    public ImmutableList<string> Checks { get; init; } = [];

    public IEnumerable<Store> Stores => Rules.Select(rule => rule.Conclusion).Prepend(Initial).SelectMany(StoresIn);

    public bool IsOrdered(Term atom) => Predicates.Any(predicate => predicate.Ordered && predicate.Name == atom.Head);

    public override string ToString() => string.Join('\n', (IEnumerable<string>)
    [
        $"type k = {string.Join(" | ", Colours)}. type d. type t = leaf | box d | pair k t.",
        string.Join(' ', Predicates.Select(Declaration)),
        .. Clauses.Select((clause, index) => $"rule clause{index}: {clause}."),
        .. Rules.Select(rule => $"rule {rule.Name}: {rule}."),
        $"system main: {Initial}.",
        .. Claims.Select(claim => $"{claim.Keyword} {claim.Name}: {claim.Condition}."),
        .. Finals.Select(condition => $"final: {condition}."),
        .. Observed.Select(predicate => $"observe {predicate}."),
        .. Checks.Select(check => $"check {check}."),
    ]);

    private static string Declaration(Predicate predicate) =>
        $"{(predicate.Ordered ? "ordered " : "")}pred {string.Join(' ', predicate.Types.Prepend(predicate.Name))}.";

    private static IEnumerable<Store> StoresIn(Conclusion conclusion) => conclusion switch
    {
        Store store => store.Rules.SelectMany(rule => StoresIn(rule.Conclusion)).Prepend(store),
        Fresh(_, var body) => StoresIn(body),
        Both(var parts) => parts.SelectMany(StoresIn),
        Either(var cases) => cases.SelectMany(StoresIn),
        _ => [],
    };
}
