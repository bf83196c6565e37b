using System.Text.RegularExpressions;
using Ssos.Explorer.Reports;

namespace Ssos.Tests.Reference;

/// <summary>Follows a reported run on the reference, from nothing but its printed text.</summary>
internal sealed partial class Playback(Graph graph)
{
    private readonly Semantics semantics = graph.Semantics;

    /// <summary>
    /// The runs of the reference that print as the trace does, each as its states with the trace's own names. There can be
    /// several, since two stored rules can look alike.
    /// </summary>
    public List<State[]> Runs(Trace trace)
    {
        string initial = Renaming.Multiset(Lines(trace.Initial));
        List<string> used = Renaming.NamesIn(trace.Initial);
        List<State[]> runs =
        [
            .. from state in semantics.Initial()
               from spelling in Spellings(Lines(state), used)
               where Renaming.Multiset(Lines(state.Rename(spelling))) == initial
               select new[] { state.Rename(spelling) },
        ];
        foreach (TraceStep step in trace.Steps)
        {
            runs = [.. runs.SelectMany(run => After(run[^1], step, used).Select(next => (State[])[.. run, next])).DistinctBy(Text)];
            used = [.. used.Union(Renaming.NamesIn(step.Produced))];
        }

        return runs.FindAll(run => Renaming.Multiset(Lines(run[^1])) == Renaming.Multiset(Lines(trace.Final)));
    }

    /// <param name="used">The names that the trace has spelt so far, none of which can be fresh.</param>
    public IEnumerable<State> After(State state, TraceStep printed, IEnumerable<string> used) =>
        from step in semantics.Steps(state)
        where step.Next is not null && step.Rule == printed.Rule && step.Position == printed.Position
        where Renaming.Multiset(step.Consumed.Select(Gist)) == Renaming.Multiset(printed.Consumed.Select(Gist))
        from spelling in Spellings(step.Produced.Select(Gist), [.. Renaming.NamesIn(printed.Produced).Except(used)])
        let produced = step.Produced.Select(fact => Gist(fact.Rename(spelling)))
        where News(produced, state) == News(printed.Produced.Select(Gist), state)
        select step.Next!.Rename(spelling);

    /// <summary>The lines of a state, to compare with those of a printed one.</summary>
    public List<string> Lines(State state) => state.Lines(Gist);

    public List<string> Lines(IReadOnlyList<string> printed)
    {
        bool IsOrdered(string fact) => !fact.Contains("-o") && semantics.Source.IsOrdered(new Constant(fact.Split(' ')[0]));
        return [.. printed.Where(IsOrdered).Select((fact, at) => $"{at}: {fact}"), .. printed.Where(fact => !IsOrdered(fact)).Select(Gist)];
    }

    private static string Text(State[] run) => string.Join('\n', run.Select(state => Renaming.Multiset(state.Lines(fact => $"{fact}"))));

    /// <summary>A trace is free to list or to leave out a persistent fact that was there already.</summary>
    private string News(IEnumerable<string> produced, State state) =>
        Renaming.Multiset(produced.Where(fact => fact[0] != '!').Concat(produced.Where(fact => fact[0] == '!').Except(Lines(state))));

    /// <summary>Each way to spell the names that the reference made as the trace's new ones.</summary>
    private static IEnumerable<Func<string, string>> Spellings(IEnumerable<string> lines, List<string> spelt)
    {
        List<string> made = Renaming.NamesIn(lines).FindAll(name => name.Length > 7);
        return from order in made.Count == spelt.Count ? Renaming.Permutations<string>([.. spelt]) : []
               where made.Zip(order).All(pair => pair.First[0] == pair.Second[0])
               select (Func<string, string>)(name => made.Contains(name) ? order[made.IndexOf(name)] : name);
    }

    private string Gist(Fact fact) => Gist(semantics.Print(fact));

    /// <summary>An atom's text is exact. The layout of a stored rule is free, so its kind, predicates and names stand for it.</summary>
    private static string Gist(string fact) => fact.Contains("-o")
        ? $"{KindOfRule().Match(fact)}rule {string.Join(' ', PredicateOrName().Matches(fact))}"
        : fact;

    [GeneratedRegex(@"^[!@](?=\()")]
    private static partial Regex KindOfRule();

    [GeneratedRegex(@"\b[pocdk]\d+\b")]
    private static partial Regex PredicateOrName();
}
