using Ssos.Explorer.Reports;
using Ssos.Tests.Reference;

namespace Ssos.Tests.Engine;

/// <summary>Counts the generated systems in which each feature took part in a step, and in which each verdict was given.</summary>
internal sealed class Census
{
    private readonly List<string> seen = [];

    public void Add(Graph graph, SystemReport report)
    {
        List<Step> steps = [.. graph.Nodes.SelectMany(node => node.Steps)];
        List<Fact> taken = [.. steps.SelectMany(step => step.Consumed)];
        (string Name, bool Present)[] features =
        [
            ("names", Renaming.NamesIn(taken.Select(fact => $"{fact}")).Count > 1),
            ("stored", taken.Any(fact => fact.Atom.Head.StartsWith('#'))),
            ("loop", graph.Nodes.Any(node => node.Successors.Any(next => next.Depth < node.Depth))),
            ("ordered", taken.Any(fact => fact.Kind == Kind.Ordered)),
            ("affine", taken.Any(fact => fact.Kind == Kind.Affine)),
            ("persistent", steps.Any(step => step.Produced.Any(fact => fact.Kind == Kind.Persistent))),
            ("void", graph.Nodes.Any(node => node.Void)),
            ("clauses", graph.Semantics.Source.Rules.Any(rule => $"{rule}".Contains("c0") && steps.Any(step => step.Rule == rule.Name))),
        ];
        seen.AddRange(features.Where(feature => feature.Present).Select(feature => feature.Name));
        seen.AddRange(report.Properties.Select(property => $"{Sort(graph.Semantics.Source, property.Name)} {property.Verdict}").Distinct());
    }

    public void AtLeast(int times, params string[] features)
    {
        string all = Renaming.Multiset(seen.CountBy(feature => feature).Select(pair => $"{pair.Key}: {pair.Value}"));
        Assert.All(features, feature => Assert.True(seen.Count(other => other == feature) >= times, $"too little of {feature} in {all}"));
    }

    public void BothVerdicts(int times, params string[] properties) =>
        AtLeast(times, [.. properties.SelectMany(property => new[] { $"{property} Holds", $"{property} Violated" })]);

    private static string Sort(Source source, string property) => source.Claims.Find(claim => claim.Name == property)?.Keyword switch
    {
        "invariant" => "invariant",
        "check" => "temporal",
        _ => property,
    };
}
