using System.Diagnostics;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

internal interface IMatchSink
{
    /// <summary>Whether to look for this rule's matches.</summary>
    bool Considers(CompiledRule rule);

    /// <param name="facts">The soup's fact for each of the rule's <see cref="CompiledRule.Premises"/>.</param>
    void Matched(CompiledRule rule, ReadOnlySpan<int> facts);

    /// <summary>A match that uses every part could go on with a fact from outside the soup.</summary>
    /// <param name="atom">The one atom that would do, if that is settled.</param>
    void Wants(Premise premise, Term? atom);
}

/// <summary>
/// Finds the ways in which the facts of a soup meet the atoms of the rules, on shapes and names alone.
/// A match has to use every part of the soup, and to come to the parts in their order: so among all the tuples of
/// molecules in a state, it is found in one. One for each thread.
/// </summary>
internal sealed class Matcher(RuleIndex rules, FactTable facts)
{
    /// <summary>Up to this many facts, looking at all is faster than an index.</summary>
    private const int FewFacts = 32;

    private readonly ShapeMatches shapes = new(rules, facts);
    private readonly Budget budget = facts.Terms.Budget;
    private readonly Dictionary<object, List<int>> index = [];

    private Soup soup = null!;
    private IMatchSink sink = null!;
    private CompiledRule rule = null!;
    private bool isOpen;
    private bool hasSymbolicFact;
    private int[] chosen = new int[8];
    private SharedValue[][] values = new SharedValue[8][];
    private int[] taken = new int[16];

    /// <summary>If set, gains the ticks spent on each rule, by its index, firing included.</summary>
    public long[]? Ticks { get; set; }

    /// <param name="partOfState">Whether the state has facts outside the soup, so that the sink is told what is wanted.</param>
    public void Run(Soup mixed, IMatchSink receiver, bool partOfState)
    {
        (soup, sink, isOpen, hasSymbolicFact) = (mixed, receiver, partOfState, false);
        index.Clear();
        Buffers.Ensure(ref taken, soup.Length);
        taken.AsSpan(0, soup.Length).Clear();
        if (!partOfState || soup.Parts == 0)
        {
            rules.Unconditional.ForEach(MatchNothing);
        }

        for (int fact = 0; fact < soup.Length && soup.PartOf(fact) == 0; fact++)
        {
            foreach (CompiledRule candidate in shapes.Starting(soup.ShapeOf(fact)))
            {
                if (sink.Considers(candidate))
                {
                    Start(candidate, fact);
                }
            }
        }
    }

    private void MatchNothing(CompiledRule unconditional)
    {
        if (sink.Considers(unconditional))
        {
            sink.Matched(unconditional, []);
        }
    }

    private void Start(CompiledRule candidate, int fact)
    {
        rule = candidate;
        Buffers.Ensure(ref chosen, rule.Premises.Length);
        Buffers.Ensure(ref values, rule.Premises.Length);
        long started = Ticks is null ? 0 : Stopwatch.GetTimestamp();
        Try(0, fact, 0);
        Ticks?[candidate.Index] += Stopwatch.GetTimestamp() - started;
    }

    /// <param name="touched">How many parts the earlier premises have used.</param>
    private void Try(int depth, int fact, int touched)
    {
        Premise premise = rule.Premises[depth];
        Shape shape = soup.ShapeOf(fact);
        int part = soup.PartOf(fact);
        if (part > touched || taken[fact] == soup.CountOf(fact) || (premise.Repeats && fact < chosen[depth - 1]))
        {
            return;
        }

        if (shapes.Match(rule, premise, shape) is not { } found || !Agrees(premise, found, fact))
        {
            return;
        }

        int cost = shape.Kind == FactKind.Persistent ? 0 : 1;
        (chosen[depth], values[depth]) = (fact, found);
        taken[fact] += cost;
        Extend(depth + 1, Math.Max(touched, part + 1));
        taken[fact] -= cost;
    }

    private void Extend(int depth, int touched)
    {
        budget.Check();
        if (depth == rule.Premises.Length)
        {
            if (touched == soup.Parts)
            {
                sink.Matched(rule, chosen.AsSpan(0, depth));
            }
        }
        else if (depth > FewFacts && DeepStack.IsLow)
        {
            DeepStack.Continue(Extend, depth, touched);
        }
        else if (rule.Premises[depth].Follows)
        {
            if (chosen[depth - 1] + 1 < soup.Length)
            {
                Try(depth, chosen[depth - 1] + 1, touched);
            }
        }
        else if (KnownName(rule.Premises[depth]) is >= 0 and var name)
        {
            foreach (int holder in soup.Holders(name))
            {
                Try(depth, holder, touched);
            }
        }
        else
        {
            TryAll(depth, touched);
        }
    }

    private void TryAll(int depth, int touched)
    {
        Premise premise = rule.Premises[depth];
        if (isOpen && touched == soup.Parts)
        {
            sink.Wants(premise, SettledAtom(premise));
        }

        if (soup.Length > FewFacts)
        {
            foreach (int fact in Candidates(premise))
            {
                Try(depth, fact, touched);
            }

            return;
        }

        for (int fact = 0; fact < soup.Length; fact++)
        {
            if (soup.ShapeOf(fact).Predicate == premise.Predicate)
            {
                Try(depth, fact, touched);
            }
        }
    }

    private bool Agrees(Premise premise, SharedValue[] found, int fact)
    {
        foreach (Join join in premise.Joins)
        {
            SharedValue mine = found[join.Mine];
            SharedValue theirs = values[join.Premise][join.Theirs];
            if (mine.Form is null || theirs.Form is null)
            {
                continue;
            }

            if (mine.Form != theirs.Form)
            {
                return false;
            }

            for (int i = 0; i < mine.Names.Length; i++)
            {
                if (soup.NamesOf(fact)[mine.Names[i]] != soup.NamesOf(chosen[join.Premise])[theirs.Names[i]])
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A name that any fact for the premise has to hold; -1 if there is none.</summary>
    private int KnownName(Premise premise)
    {
        foreach (Join join in premise.Joins)
        {
            if (values[join.Premise][join.Theirs].Names is [var first, ..] && join.IsRigid)
            {
                return soup.NamesOf(chosen[join.Premise])[first];
            }
        }

        return -1;
    }

    private Term? SettledAtom(Premise premise)
    {
        if (premise.IsOrdered || premise.Joins.Length < premise.Slots.Length)
        {
            return null;
        }

        var known = new Term?[rule.Source.Variables.Count];
        foreach (Join join in premise.Joins)
        {
            known[premise.Shared[join.Mine]] = values[join.Premise][join.Theirs].Form;
        }

        Term atom = facts.Terms.Instantiate(premise.Pattern, known);
        return atom.HasVariables || atom.NameLimit > 0 ? null : atom;
    }

    private List<int> Candidates(Premise premise)
    {
        if (index.Count == 0)
        {
            for (int fact = 0; fact < soup.Length; fact++)
            {
                Shape shape = soup.ShapeOf(fact);
                AddToIndex(shape.Predicate, fact);
                AddToIndex(shape.Atom, fact);
                hasSymbolicFact |= shape.Atom.IsSymbolic;
            }
        }

        return index.GetValueOrDefault(premise.IsGround && !hasSymbolicFact ? premise.Pattern : premise.Predicate) ?? [];
    }

    private void AddToIndex(object key, int fact)
    {
        if (!index.TryGetValue(key, out List<int>? listed))
        {
            index[key] = listed = [];
        }

        listed.Add(fact);
    }
}
