using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>The symbolic integers of one job besides its inputs, and the ways to put values in their place.</summary>
internal sealed class Space(FactTable facts)
{
    private readonly Canonicaliser canonicaliser = new(new MoleculeTable(facts));

    public FactTable Facts { get; } = facts;

    public TermTable Terms => Facts.Terms;

    public Reasoner Reasoner { get; } = new(facts.Terms);

    public Definedness Definedness { get; } = new(facts.Terms);

    public Series Registers { get; } = new(facts.Terms, "Int");

    /// <summary>The integers that firings choose among infinitely many.</summary>
    public Series Choices { get; } = new(facts.Terms, "Choice");

    public StateKey KeyOf(State state) => canonicaliser.KeyOf(state);

    /// <summary>That two atoms are the same, as a condition on their integers.</summary>
    public Term Equal(Term one, Term other) => Definedness.WhenTrue(Terms.Apply(Operator.Equal, one, other));

    /// <summary>Puts values in place of the registers, and numbers the term's own choices after so many earlier ones.</summary>
    public Term Fill(Term term, Term[] registers, int earlierChoices = 0) => registers.Length == 0 && earlierChoices == 0
        ? term
        : Terms.Assign(term, leaf => Registers.NumberOf(leaf) is { } register ? registers[register] : Later(leaf, earlierChoices));

    public State Fill(State state, Term[] registers) =>
        registers.Length == 0 ? state : MapIntegers(state, integer => Fill(integer, registers));

    /// <summary>The same arrivals, with those that have the same values made one.</summary>
    public List<Arrival> Gather(IEnumerable<Arrival> arrivals) =>
    [
        .. arrivals.GroupBy(arrival => Terms.Variable(0, arrival.Values)).Select(alike => new Arrival(
            Reasoner.Normal(Terms.Any(alike.Select(arrival => arrival.Condition))),
            alike.First().Values,
            alike.Max(arrival => arrival.Choices))),
    ];

    /// <summary>The condition that an arrival happens, and that something about its node or one of its edges is then true.</summary>
    public Term Within(Arrival arrival, Term condition) => Terms.And(arrival.Condition, Fill(condition, arrival.Values, arrival.Choices));

    /// <summary>An arrival that shares no choice with one that made so many.</summary>
    public Arrival Apart(Arrival arrival, int choices)
    {
        Term Moved(Term term) => choices == 0 ? term : Terms.Assign(term, leaf => Later(leaf, choices));
        return new Arrival(Moved(arrival.Condition), Array.ConvertAll(arrival.Values, Moved), choices + arrival.Choices);
    }

    /// <summary>The arrival at the end of an edge, given one at its start.</summary>
    public Arrival Along(Edge edge, Arrival from) => new(
        Reasoner.Normal(Within(from, edge.Guard)),
        Array.ConvertAll(edge.Values, value => LinearSum.Of(Terms, Fill(value, from.Values, from.Choices)).ToTerm(Terms)),
        from.Choices + edge.Choices);

    /// <summary>
    /// That an edge can be taken to where a condition holds, as a condition on its source; null if that takes a quantifier.
    /// </summary>
    public Term? Before(Edge edge, Term after)
    {
        Term both = Terms.And(edge.Guard, Fill(after, edge.Values));
        return edge.Choices == 0 ? both : Reasoner.ForSome(both, Choices.Has);
    }

    /// <summary>That no edge can be taken; null if that takes a quantifier.</summary>
    public Term? Quiescence(IEnumerable<Edge> edges)
    {
        List<Term?> enabled = [.. edges.Select(edge => Before(edge, Terms.True))];
        if (enabled.Contains(Terms.True))
        {
            return Terms.False;
        }

        return enabled.Contains(null) ? null : Reasoner.Normal(Terms.Not(Terms.Any(enabled!)));
    }

    /// <summary>As <see cref="Quiescence"/>, but an edge of which it cannot be told counts as impossible.</summary>
    public Term PerhapsQuiescent(Node node) =>
        node.PerhapsQuiescent ??= Reasoner.Normal(Terms.All(node.Edges!.Select(edge => Quiescence([edge]) ?? Terms.True)));

    /// <summary>The state with each greatest symbolic integer term that holds no bound variable replaced.</summary>
    public State MapIntegers(State state, Func<Term, Term> replacement) => state.Counted.Any(entry => entry.Fact.Shape.Atom.IsSymbolic)
        ? State.Of(state.Counted.Select(entry => entry with { Fact = MapIntegers(entry.Fact, replacement) }), state.NextName)
        : state;

    public Fact MapIntegers(Fact fact, Func<Term, Term> replacement) =>
        fact.Shape.Atom.IsSymbolic ? Facts.FactOf(MapIntegers(Facts.AtomOf(fact), replacement, []), fact.Kind) : fact;

    private Term? Later(Term leaf, int earlierChoices) => Choices.NumberOf(leaf) is { } choice ? Choices[choice + earlierChoices] : null;

    private Term MapIntegers(Term term, Func<Term, Term> replacement, Dictionary<Term, Term> done)
    {
        if (!term.IsSymbolic)
        {
            return term;
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(MapIntegers, term, replacement, done);
        }

        Terms.Budget.Check();
        if (!done.TryGetValue(term, out Term? mapped))
        {
            bool isInteger = IntegerScript.IsLeaf(term) || (term.Operator.IsArithmetic() && term.LooseLimit == 0);
            mapped = isInteger
                ? replacement(term)
                : Terms.WithArgs(term, [.. term.Args.Select(arg => MapIntegers(arg, replacement, done))]);
            done[term] = mapped;
        }

        return mapped;
    }
}
