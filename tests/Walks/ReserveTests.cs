using Ssos.Explorer;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Walks;

public class ReserveTests
{
    private const string Recursion = """
        type dest. pred call int dest. pred frame dest dest. pred back int dest.
        rule down: call N D * [N > 0] -o { exists e. call (N - 1) e * frame e D }.
        rule base: call 0 D -o { back 0 D }.
        rule up: back N E * frame E D -o { back (N + 1) D }.
        system s: exists d. call 600 d.
        final: ~ frame _ _.
        """;

    [Fact]
    public void What_is_not_set_aside_has_the_steps_of_the_whole_state()
    {
        int setAside = Enumerable.Range(0, 300).Sum(seed => Compare(Generated(seed), only: null, seed));
        Assert.True(setAside > 1000, $"only {setAside} facts were set aside");
    }

    [Theory]
    [InlineData("specs/imp/markers.ssos", "repeated")]
    [InlineData("specs/terms/futures.ssos", "twice")]
    [InlineData("specs/terms/by-value.ssos", "twice")]
    public void So_it_is_with_stored_rules_and_binders(string path, string system) =>
        Assert.NotEqual(0, Enumerable.Range(0, 5).Sum(seed => Compare(Specification.Load(Checkout.PathOf(path)), system, seed)));

    [Fact]
    public void The_frames_of_a_recursion_are_not_looked_at_until_their_turn()
    {
        using var simulator = Simulator.Open(Specification.Parse(Recursion), new CheckOptions());
        Reserve reserve = simulator.NewReserve();
        State rest = simulator.Initial[0];
        while (simulator.Steps(rest, 0) is [var step])
        {
            rest = reserve.SetAside(reserve.Recall(step, simulator.After(rest, step)));
            Assert.InRange(rest.Unordered.Length, 0, 2);
        }

        Assert.Equal(["back 600 d1"], simulator.Print(reserve.With(rest)));
    }

    [Theory]
    [InlineData(400, "running", 401)]
    [InlineData(2000, "final", 1)]
    public void A_run_ends_with_its_whole_state(int steps, string kind, int facts)
    {
        using var scratch = new Scratch();
        var ran = Ran.Command("run", scratch.Write("deep.ssos", Recursion), "--steps", $"{steps}", "--quiet", "--json");
        Assert.Equal((kind, facts), (ran.Json.GetProperty("state").GetString(), ran.Json.GetProperty("final").GetArrayLength()));
    }

    [Theory]
    [InlineData("final: ~ log 3.", "progress")]
    [InlineData("invariant few: #(log _) < 90.", "few")]
    public void Properties_see_the_facts_that_no_rule_takes(string property, string violated)
    {
        using var scratch = new Scratch();
        string text = $"pred n int. pred log int. rule note: n N * [N < 100] -o {{ n (N + 1) * log N }}. system s: n 0. {property}";
        var ran = Ran.Command("run", scratch.Write("log.ssos", text), "--json");
        Assert.Equal(violated, Assert.Single(ran.Json.GetProperty("violated").EnumerateArray()).GetString());
    }

    private static Specification Generated(int seed) =>
        Specification.Parse(new Reference.SourceGenerator(seed, concurrent: seed % 2 == 0).Generate().ToString());

    /// <summary>Makes one run twice over, with and without a reserve, and gives the number of facts that were set aside.</summary>
    private static int Compare(Specification specification, string? only, int seed)
    {
        using var simulator = Simulator.Open(specification, new CheckOptions { Only = only });
        string[] Keys(IReadOnlyList<Step> steps) => [.. steps.Select(step => KeyOf(simulator.Describe(step))).Distinct().Order()];

        var random = new Random(seed);
        Reserve reserve = simulator.NewReserve();
        (State whole, State rest, int setAside) = (simulator.Initial[0], simulator.Initial[0], 0);
        for (int length = 0; length < 25; length++)
        {
            rest = reserve.SetAside(rest);
            setAside += whole.Unordered.Length - rest.Unordered.Length;
            IReadOnlyList<Step> steps = simulator.Steps(rest, 0);
            Assert.Equal(Keys(simulator.Steps(whole, 0)), Keys(steps));
            Assert.Equal(simulator.Print(whole), simulator.Print(reserve.With(rest)));
            Assert.Equal(simulator.Judge(whole, steps, 0).Violated, simulator.Judge(rest, steps, 0).Violated);
            if (steps.Count is 0 or > 200 || steps[random.Next(steps.Count)] is not { Kind: StepKind.Ordinary } step)
            {
                break;
            }

            (whole, rest) = (simulator.After(whole, step), reserve.Recall(step, simulator.After(rest, step)));
        }

        return setAside;
    }

    /// <summary>Of two alike premises, either may take either fact, so only the rule and what it takes are compared.</summary>
    private static string KeyOf(StepChoice choice) =>
        $"{choice.Step.Rule} {choice.Step.Position} {choice.DeadEnd}: {string.Join(", ", choice.Step.Consumed.Order())}";
}
