using Ssos.Explorer;
using Ssos.Explorer.Proving;
using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Proving;

public sealed class PremiseProverTests : IDisposable
{
    private static readonly State Nothing = State.Of(Array.Empty<Fact>());

    private static readonly Specification Rules = Specification.Parse("""
        type ty = unit | arrow ty ty.
        type tm = star | app tm tm | lam (tm -> tm).
        type nat = z | s nat.
        pred of tm ty. pred nat nat. pred any tm.
        rule of_star: of star unit.
        rule of_lam: of (lam F) (arrow A B) <- (forall x. of x A -> of (F x) B).
        rule of_app: of (app M N) B <- of M (arrow A B) <- of N A.
        rule z: nat z.
        rule s: nat (s N) <- nat N.
        rule any: any (app X X).
        query endless: nat N * 0.
        """);

    private readonly Budget budget = Budget.Unlimited();
    private readonly TermTable terms;
    private readonly PremiseProver prover;

    public PremiseProverTests()
    {
        terms = new TermTable(budget, Rules.Terms);
        prover = new PremiseProver(Rules.Rules, new FactTable(terms));
    }

    public void Dispose() => budget.Dispose();

    [Theory]
    [InlineData("paid -o { done }", "coin * coin * coin", "coin, done")]
    [InlineData("token * $paid -o { done }", "token * coin * coin", "coin, coin, done")]
    [InlineData("token * rich -o { done }", "token * coin", "coin, done")]
    [InlineData("token * (coin & paid) -o { done }", "token * coin * coin", "coin, coin, token")]
    [InlineData("token * ((coin * top) & paid) -o { done }", "token * coin * coin", "done")]
    [InlineData("token * (coin -o paid) -o { done }", "token * coin", "done")]
    [InlineData("token * (ore -o { paid }) -o { done }", "token * coin", "done")]
    [InlineData("token * (top & 1) -o { done }", "token * coin", "coin, done")]
    public void A_forward_premise_takes_what_its_proof_uses(string rule, string start, string outcome)
    {
        Report report = Checker.Check(Specification.Parse($$"""
            pred coin. pred paid. pred rich. pred token. pred done. pred ore.
            rule pay: paid o- coin * coin.
            rule look: rich o- $coin.
            rule mint: ore -o { coin }.
            rule tested: {{rule}}.
            system s: {{start}}.
            """));
        Assert.Equal(outcome, string.Join(", ", Assert.Single(report.Systems[0].Outcomes).Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void Proofs_come_lazily_and_searches_may_overlap()
    {
        IEnumerable<string> pairs =
            Answers("nat N").Take(2).SelectMany(outer => Answers("nat N").Take(2).Select(inner => $"{outer}/{inner}"));
        Assert.Equal(["z/z", "z/s z", "s z/z", "s z/s z"], pairs);
    }

    [Fact]
    public void A_cap_on_inferences_stops_each_search_at_the_same_point()
    {
        prover.MaxInferences = 100;
        Assert.Equal(StopKind.Size, Assert.Throws<LimitReachedException>(() => Answers("nat N").ToList()).Reason.Kind);
        Assert.Equal(100, Answers("nat N").Take(100).Count());
        Assert.Throws<LimitReachedException>(() => Answers("nat N").Take(101).ToList());
    }

    [Fact]
    public void A_cap_on_inferences_makes_a_query_unknown()
    {
        var settings = new QuerySettings { MaxInferences = 500 };
        QueryReport report = QueryCheck.Run(Rules, Rules.Queries[0], [], terms, new CheckOptions(), settings);
        Assert.Equal((Verdict.Unknown, StopKind.Size, 501), (report.Verdict, report.Stopped?.Kind, report.Inferences));
    }

    [Fact]
    public void An_answer_may_keep_its_variables() => Assert.Equal(["app _2 _2"], Answers("any T"));

    [Fact]
    public void A_bound_on_size_gives_every_small_term() => Assert.Equal(
        ["app (lam \\x. star) star", "app (lam \\x. x) star", "star"],
        Answers("of E unit", new Steering { Measured = [0], MaxSize = 4 }).Order(StringComparer.Ordinal));

    [Fact]
    public void A_bound_on_depth_ends_the_search() =>
        Assert.Equal(["z", "s z", "s (s z)"], Answers("nat N", new Steering { MaxDepth = 3 }));

    [Fact]
    public void Shuffled_clauses_give_varied_well_typed_terms()
    {
        string Generate(int seed)
        {
            var random = new Random(seed);
            return Answers("of E unit", new Steering { MaxDepth = 4, Rank = (_, _) => random.NextDouble() }).First();
        }

        List<string> generated = [.. Enumerable.Range(0, 30).Select(Generate)];
        Assert.Equal(generated[5], Generate(5));
        Assert.True(generated.Distinct().Count() > 5);
        Assert.All(generated, term => Assert.Equal("always", Rules.Answer($"of ({term}) unit")));
    }

    /// <summary>The value of the goal's first variable in each proof.</summary>
    private IEnumerable<string> Answers(string goal, Steering? steering = null)
    {
        QueryJob job = Rules.Dialect.ReadGoal(goal, terms);
        return prover.Prove(job.Goal, job.Variables, [], Nothing, steering).Select(proof => Rules.Dialect.Print(proof.OpenValues[0]!));
    }
}
