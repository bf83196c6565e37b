using System.Collections.Immutable;
using Values = System.Collections.Immutable.ImmutableDictionary<Ssos.Tests.Reference.Variable, Ssos.Tests.Reference.Term>;

namespace Ssos.Tests.Reference;

/// <param name="Next">Null if the step is void or undefined.</param>
/// <param name="Position">The place of the first ordered fact that it took, among the ordered facts.</param>
internal sealed record Step(string Rule, State? Next, IReadOnlyList<Fact> Consumed, IReadOnlyList<Fact> Produced, int? Position = null)
{
    public bool Undefined { get; init; }
}

/// <summary>The step relation, as plainly as it can be said: every rule, on every choice of facts.</summary>
internal sealed class Semantics(Source source)
{
    private readonly Dictionary<string, Store> stores = source.Stores.ToDictionary(store => store.Place.Head);

    // Far above the numbers in the product's traces, so that a replay can mix the two.
    private int lastName = 1_000_000;

    public Source Source => source;

    public IEnumerable<State> Initial() =>
        Cases(source.Initial, Term.NoValues).Select(facts => new State([.. WithoutRepeats([.. facts])]));

    public List<Step> Steps(State state)
    {
        var nothing = new Match(Term.NoValues, [], []);
        List<Step> steps = [.. source.Rules.SelectMany(rule => Fire(rule, nothing, state))];
        foreach (var (index, fact) in state.Facts.Index())
        {
            if (stores.TryGetValue(fact.Atom.Head, out Store? store))
            {
                var start = new Match(store.Place.Match(fact.Atom, Term.NoValues)!, fact.Kind == Kind.Persistent ? [] : [index], []);
                steps.AddRange(store.Rules.SelectMany(rule => Fire(rule, start, state)));
            }
        }

        return steps;
    }

    /// <summary>Whether the clauses prove the atom from the persistent facts.</summary>
    public bool Proves(Term atom, Values values, State state) => Meet(new Need("!", atom), new Match(values, [], []), state, "").Any();

    /// <summary>A fact as source text. A stored rule shows the values that it captured.</summary>
    public string Print(Fact fact) => stores.TryGetValue(fact.Atom.Head, out Store? store)
        ? store.Place.Arguments.Zip(fact.Atom.Arguments)
            .Aggregate($"{store}", (text, pair) => text.Replace($"{pair.First}", $"{pair.Second}"))
        : fact.ToString();

    private IEnumerable<Step> Fire(Rule rule, Match start, State state) =>
        MeetAll(rule.Premises, start, state, "").Where(match => SideBySide(match, state)).SelectMany(match => Conclude(rule, match, state));

    /// <summary>Side conditions wait for their variables, so they come last.</summary>
    private IEnumerable<Match> MeetAll(IEnumerable<Premise> premises, Match start, State state, string mark) => premises
        .OrderBy(premise => premise switch { Need => 0, Let => 1, _ => 2 })
        .Aggregate((IEnumerable<Match>)[start], (matches, premise) => matches.SelectMany(match => Meet(premise, match, state, mark)));

    /// <param name="outer">The mark of the atom whose clause this premise is in.</param>
    private IEnumerable<Match> Meet(Premise premise, Match match, State state, string outer) => premise switch
    {
        Need need => Meet(outer == "!" || (outer == "@" && need.Mark != "!") ? need with { Mark = outer } : need, match, state),
        Let(var variable, var value) => [match with { Values = match.Values.Add(variable, value.Evaluate(match.Values)) }],
        _ => ((Guard)premise).Condition.Decide(match.Values) switch
        {
            true => [match],
            false => [],
            null => [match with { Undefined = true }],
        },
    };

    private IEnumerable<Match> Meet(Need need, Match match, State state)
    {
        foreach (var (index, fact) in state.Facts.Index())
        {
            bool allowed = fact.Kind == Kind.Persistent || need.Mark is "" or "$" || (need.Mark == "@" && fact.Kind == Kind.Affine);
            if (allowed && !match.Taken.Contains(index) && need.Atom.Match(fact.Atom, match.Values) is { } values)
            {
                yield return fact.Kind == Kind.Persistent ? match with { Values = values } : match.Take(index, need.Mark == "$", values);
            }
        }

        foreach (Clause clause in source.Clauses.Where(clause => clause.Head.Head == need.Atom.Head))
        {
            foreach (Match proof in MeetAll(clause.Body, match with { Values = Term.NoValues }, state, need.Mark))
            {
                if (need.Atom.Match(clause.Head.Evaluate(proof.Values), match.Values) is { } values)
                {
                    yield return proof with { Values = values };
                }
            }
        }
    }

    private static List<int> Positions(IEnumerable<int> taken, State state) =>
    [
        .. taken.Where(index => state.Facts[index].Kind == Kind.Ordered)
            .Select(index => state.Facts.Take(index).Count(fact => fact.Kind == Kind.Ordered)),
    ];

    private static bool SideBySide(Match match, State state)
    {
        List<int> positions = Positions(match.Taken, state);
        return positions.Zip(positions.Skip(1)).All(pair => pair.Second == pair.First + 1);
    }

    private List<Step> Conclude(Rule rule, Match match, State state)
    {
        var stop = new Step(rule.Name, null, [.. match.Taken.Select(index => state.Facts[index])], []);
        if (match.Undefined)
        {
            return [stop with { Undefined = true }];
        }

        List<IEnumerable<Fact>> cases = Cases(rule.Conclusion, match.Values);
        return cases.Count == 0 ? [stop] : [.. cases.Select(given => Conclude(stop, match, given, state)).OfType<Step>()];
    }

    /// <summary>The step of one case; null if it takes nothing and adds nothing.</summary>
    private static Step? Conclude(Step stop, Match match, IEnumerable<Fact> given, State state)
    {
        try
        {
            List<Fact> facts = [.. given];
            bool saturated = match.Taken.IsEmpty && facts.All(fact => fact.Kind == Kind.Persistent && state.Facts.Contains(fact));
            return saturated ? null : Apply(stop, match, facts, state);
        }
        catch (DivideByZeroException)
        {
            return stop with { Undefined = true };
        }
    }

    private static Step Apply(Step step, Match match, List<Fact> given, State state)
    {
        // What `$` took goes back around the conclusion: before it, if it stood before all the ordered facts that are used up.
        List<int> ordered = [.. match.Taken.Where(index => state.Facts[index].Kind == Kind.Ordered)];
        List<int> before = [.. ordered.TakeWhile(match.Kept.Contains)];
        List<Fact> produced =
            [.. before.Select(index => state.Facts[index]), .. given, .. match.Kept.Except(before).Select(index => state.Facts[index])];

        int place = ordered.FirstOrDefault();
        var left = state.Facts.Where((_, index) => index < place && !match.Taken.Contains(index));
        var right = state.Facts.Where((_, index) => index >= place && !match.Taken.Contains(index));
        return step with
        {
            Next = new State([.. WithoutRepeats([.. left, .. produced, .. right])]),
            Produced = produced,
            Position = ordered.Count == 0 ? null : Positions(ordered, state)[0],
        };
    }

    private static IEnumerable<Fact> WithoutRepeats(List<Fact> facts) =>
        facts.Where((fact, index) => fact.Kind != Kind.Persistent || facts.IndexOf(fact) == index);

    /// <summary>The facts that a conclusion gives in each of its cases. They are lazy, since each case divides on its own.</summary>
    private List<IEnumerable<Fact>> Cases(Conclusion conclusion, Values values) => conclusion switch
    {
        Give(var mark, var atom) => [Produce(mark, atom, values)],
        Store(var mark, var place, _) => [Produce(mark, place, values)],
        Fresh(var variable, var body) => Cases(body, values.Add(variable, new Name($"{variable.Type}{++lastName}"))),
        Either(var cases) => [.. cases.SelectMany(part => Cases(part, values))],
        _ => ((Both)conclusion).Parts.Select(part => Cases(part, values)).Aggregate(
            (List<IEnumerable<Fact>>)[[]],
            (firsts, seconds) => [.. from first in firsts from second in seconds select first.Concat(second)]),
    };

    private IEnumerable<Fact> Produce(string mark, Term atom, Values values)
    {
        Kind plain = source.IsOrdered(atom) ? Kind.Ordered : Kind.Linear;
        yield return new Fact(mark switch { "!" => Kind.Persistent, "@" => Kind.Affine, _ => plain }, atom.Evaluate(values));
    }

    /// <param name="Taken">Indices of the state's facts, in the order of the premises.</param>
    /// <param name="Kept">Those of them that `$` puts back.</param>
    private sealed record Match(Values Values, ImmutableList<int> Taken, ImmutableList<int> Kept, bool Undefined = false)
    {
        public Match Take(int index, bool keep, Values values) => new(values, Taken.Add(index), keep ? Kept.Add(index) : Kept, Undefined);
    }
}
