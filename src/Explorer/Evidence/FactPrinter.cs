using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Evidence;

/// <summary>Prints facts, states, steps and traces in a specification's own syntax.</summary>
internal sealed class FactPrinter(Dialect dialect, FactTable facts)
{
    /// <summary>
    /// A long run over large terms would print in quadratic space. Past this many characters in one trace, the facts of its
    /// other steps show only their predicates.
    /// </summary>
    public const int MaxTraceCharacters = 16 << 20;

    /// <summary>The last steps say the most, so they are printed first.</summary>
    private const int LastSteps = 50;

    public static string Abridged(Fact fact) => $"{fact.Predicate.Name} …";

    public string Print(Fact fact) => dialect.PrintFact(facts.AtomOf(fact), fact.Kind, facts.Terms);

    /// <summary>The ordered facts in their order, then the others in the order that they were made.</summary>
    public List<string> Print(State state) => [.. state.Counted.SelectMany(entry => Enumerable.Repeat(Print(entry.Fact), entry.Count))];

    /// <summary>The ordered facts in their order, then the others by their text.</summary>
    public List<string> PrintSorted(State state)
    {
        List<string> printed = Print(state);
        printed.Sort(state.Ordered.Length, printed.Count - state.Ordered.Length, StringComparer.Ordinal);
        return printed;
    }

    public TraceStep Print(Step step) => Print(step, Print);

    public Trace Print(Replay replay)
    {
        var steps = new TraceStep[replay.Steps.Count];
        long characters = 0;
        string WithinLimit(Fact fact)
        {
            facts.Terms.Budget.Check();
            string text = characters < MaxTraceCharacters || fact.Shape.Atom.Size < 8 ? Print(fact) : Abridged(fact);
            characters += text.Length;
            return text;
        }

        int first = Math.Max(0, steps.Length - LastSteps);
        for (int i = 0; i < steps.Length; i++)
        {
            int place = (first + i) % steps.Length;
            steps[place] = Print(replay.Steps[place], WithinLimit);
        }

        return new Trace(Print(replay.Initial), steps, Print(replay.Final), replay.Loop);
    }

    private static TraceStep Print(Step step, Func<Fact, string> print) =>
        new(step.Rule.Name, [.. step.Taken.Select(print)], [.. step.Given.Select(print)])
        {
            Location = step.Rule.Location,
            Position = step.Position,
            Read = [.. step.Read.Select(print)],
        };
}
