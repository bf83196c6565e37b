using System.Text.Json;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Tests.Reference;

namespace Ssos.Tests.Engine;

public class ThreadTests
{
    private const int Switches = 8;

    [Fact]
    public void The_whole_report_is_the_same_on_any_number_of_threads()
    {
        int wide = 0;
        Generated.ForAll(Generated.Sources(concurrent: true), 16, source =>
        {
            var dice = new Dice(source.ToString().Length);
            var options = new CheckOptions { Threads = 1, MaxStates = dice.Between(1500, 4000), MaxDepth = 12, Reduce = dice.Chance(0.3) };
            SystemReport alone = Generated.Explore(Widened(source), options);
            foreach (int threads in new[] { 2, 8 })
            {
                SystemReport together = Generated.Explore(Widened(source), options with { Threads = threads });
                Assert.Equal(JsonSerializer.Serialize(alone), JsonSerializer.Serialize(together));
            }

            wide += alone.States > 200 * (alone.Depth + 1) ? 1 : 0;
        });
        Assert.True(wide >= 3, $"only {wide} systems had levels wide enough to share out");
    }

    /// <summary>Adds switches that flip on their own, since narrow levels never leave the first thread.</summary>
    private static Source Widened(Source source)
    {
        var number = new Variable("N", "int");
        var flip = new Rule("flip", [new Need("", Term.Of("off", number))], new Give("", Term.Of("on", number)));
        var switches = Enumerable.Range(0, Switches).Select(index => new Give("", Term.Of("off", new Number(index))));
        return source with
        {
            Predicates = [new("off", ["int"]), new("on", ["int"]), .. source.Predicates],
            Rules = source.Rules.Add(flip),
            Initial = new Both([source.Initial, .. switches]),
        };
    }
}
