using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Ssos.Explorer.Evidence;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Walks;

/// <summary>A state, and the step that led to it; none at the start.</summary>
internal sealed record Visit(State State, Step? Step);

/// <summary>
/// Takes a written trace's steps again, with the real rules. Steps are known by their text, so a trace outlives edits elsewhere.
/// </summary>
internal static partial class Retracing
{
    private const int MostSamples = 32;

    /// <summary>
    /// The integers to offer where a rule can choose among infinitely many: a few small ones, and those that the traces give.
    /// </summary>
    public static List<BigInteger> SamplesFor(IEnumerable<Trace> traces)
    {
        IEnumerable<BigInteger> written = traces
            .SelectMany(trace => trace.Steps)
            .SelectMany(step => step.Produced)
            .SelectMany(fact => Integer().Matches(fact))
            .Select(match => BigInteger.Parse(match.ValueSpan, CultureInfo.InvariantCulture));
        return [.. new BigInteger[] { 0, 1, 2, -1 }.Concat(written).Distinct().Take(MostSamples)];
    }

    /// <summary>The start, then one visit for each step.</summary>
    /// <exception cref="SpecificationException">On reaching a step that the rules do not allow.</exception>
    public static IEnumerable<Visit> Along(Simulator simulator, Trace trace)
    {
        State state = simulator.Initial.FirstOrDefault(initial => IsWrittenAs(simulator, initial, trace.Initial))
            ?? throw new SpecificationException(null, $"the trace does not start where `{simulator.Name}` does");
        yield return new Visit(state, null);

        foreach ((int index, TraceStep written) in trace.Steps.Index())
        {
            Step step = simulator.Steps(state, depth: index).FirstOrDefault(step => IsWrittenAs(simulator, step, written))
                ?? throw new SpecificationException(null, $"step {index + 1} of the trace is not possible: {Describe(written)}");
            state = simulator.After(state, step);
            yield return new Visit(state, step);
        }
    }

    public static bool SameFacts(IReadOnlyList<string> some, IReadOnlyList<string> others) =>
        some.Count == others.Count && some.Order(StringComparer.Ordinal).SequenceEqual(others.Order(StringComparer.Ordinal));

    [GeneratedRegex(@"-?\b[0-9]+\b")]
    private static partial Regex Integer();

    private static string Describe(TraceStep step)
    {
        static string List(IReadOnlyList<string> facts) => facts.Count == 0 ? "nothing" : $"`{string.Join(", ", facts)}`";
        return $"`{step.Rule}` cannot take {List(step.Consumed)} and give {List(step.Produced)} there";
    }

    private static bool IsWrittenAs(Simulator simulator, State state, IReadOnlyList<string> texts) =>
        SameFacts(simulator.Print(state), texts) && state.Ordered.Select(simulator.Print).SequenceEqual(texts.Take(state.Ordered.Length));

    private static bool IsWrittenAs(Simulator simulator, Step step, TraceStep written)
    {
        if (step.Kind != StepKind.Ordinary || step.Rule.Name != written.Rule || (written.Position is { } at && at != step.Position))
        {
            return false;
        }

        bool InOrder(IReadOnlyList<Fact> facts, IReadOnlyList<string> texts) =>
            facts.Count == texts.Count && facts.Zip(texts).All(pair => IsWrittenAs(simulator, pair.First, pair.Second));

        // A rule's premises may have been reordered since the trace was saved.
        bool InAnyOrder(IReadOnlyList<Fact> facts, IReadOnlyList<string> texts) =>
            InOrder(facts, texts) || (step.Position is null && SameFacts([.. facts.Select(simulator.Print)], texts));

        return InAnyOrder(step.Taken, written.Consumed) && InAnyOrder(step.Given, written.Produced);
    }

    /// <summary>In a very long trace, a large fact is written as its predicate alone.</summary>
    private static bool IsWrittenAs(Simulator simulator, Fact fact, string text) =>
        text == FactPrinter.Abridged(fact) || text == simulator.Print(fact);
}
