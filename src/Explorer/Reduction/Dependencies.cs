using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Reduction;

/// <summary>Which rules could use a fact, and which could give one, whatever the state. One for each thread.</summary>
internal sealed class Dependencies
{
    private const int MaxRemembered = 1 << 17;

    private readonly FactTable facts;
    private readonly TermTable terms;
    private readonly ILookup<Symbol, (CompiledRule Rule, Premise Premise)> users;
    private readonly ILookup<Symbol, (CompiledRule Rule, Conclusion.Fact Fact)> givers;
    private readonly Dictionary<(Term, FactKind), Pattern> patterns = [];
    private readonly Dictionary<Fact, Rival[]> rivals = [];
    private int remembered;

    public Dependencies(RuleIndex rules, FactTable facts)
    {
        this.facts = facts;
        terms = facts.Terms;
        users = rules.All.SelectMany(rule => rule.Premises.Where(premise => !premise.Repeats).Select(premise => (rule, premise)))
            .ToLookup(use => use.premise.Predicate);
        givers = rules.All.SelectMany(rule => rule.Source.Conclusion.Facts().Select(fact => (rule, fact)))
            .ToLookup(gift => gift.fact.Term.Symbol!);
    }

    /// <summary>Bounds the memory. Call it between states.</summary>
    public void Trim()
    {
        if (remembered > MaxRemembered)
        {
            patterns.Clear();
            rivals.Clear();
            remembered = 0;
        }
    }

    public Pattern PatternOf(Term atom, FactKind kinds)
    {
        if (!patterns.TryGetValue((atom, kinds), out Pattern? pattern))
        {
            patterns[(atom, kinds)] = pattern = new Pattern(atom, kinds, facts);
            remembered++;
        }

        return pattern;
    }

    /// <summary>Each way in which a rule could use a fact.</summary>
    public Rival[] RivalsFor(Fact fact)
    {
        if (!rivals.TryGetValue(fact, out Rival[]? found))
        {
            rivals[fact] = found = [.. users[fact.Predicate].Select(use => Meet(Untouched(use.Rule), use.Premise, fact)).OfType<Rival>()];
            remembered++;
        }

        return found;
    }

    public Rival? Continue(Rival rival, int unmet, Fact fact)
    {
        Dictionary<Fact, Rival?> known = rival.Continued[unmet] ??= [];
        if (!known.TryGetValue(fact, out Rival? further))
        {
            known[fact] = further = Meet(rival, rival.Unmet[unmet], fact);
            remembered++;
        }

        return further;
    }

    /// <summary>
    /// See <see cref="Pattern.Sources"/>. A fact that `$` puts back was there before, and needs no source.
    /// Going back through `p (s N) -o { p N }` would make ever larger patterns, so a value is passed back only if none has grown.
    /// </summary>
    public Pattern[][] SourcesOf(Pattern pattern)
    {
        if (pattern.Sources is { } known)
        {
            return known;
        }

        List<Pattern[]> sources = [];
        foreach ((CompiledRule rule, Conclusion.Fact given) in givers[pattern.Atom.Symbol!])
        {
            var values = new Term?[rule.Source.Variables.Count];
            if ((given.Kind & pattern.Kinds) != 0 && MayGive(rule, given.Term, pattern.Atom, values))
            {
                sources.Add(Array.ConvertAll(rule.Premises, premise => PatternOf(NoLarger(premise, values, pattern), premise.Kinds)));
            }
        }

        return pattern.Sources = [.. sources];
    }

    private static Rival Untouched(CompiledRule rule) => new(rule, new Term?[rule.Source.Variables.Count], [], rule.Premises, []);

    /// <summary>Compares the rigid parts of a conclusion's fact and a pattern, and notes what the rule's variables would be.</summary>
    private static bool MayGive(CompiledRule rule, Term given, Term wanted, Term?[] values)
    {
        HashSet<int> fresh = [.. rule.Source.Conclusion.Parts().OfType<Conclusion.Exists>().Select(exists => exists.Slot)];
        HashSet<(Term, Term)> seen = [];
        Stack<(Term, Term)> open = new([(given, wanted)]);
        while (open.TryPop(out (Term Given, Term Wanted) pair))
        {
            if (!IsRigid(pair.Wanted) || !seen.Add(pair))
            {
                continue;
            }

            if (pair.Given is { Kind: TermKind.Variable, Args: [], Index: var slot })
            {
                if (fresh.Contains(slot))
                {
                    return false;
                }

                values[slot] ??= pair.Wanted.HasVariables || pair.Wanted.HasOperators ? null : pair.Wanted;
            }
            else if (IsRigid(pair.Given))
            {
                if (!pair.Given.HasSameHead(pair.Wanted))
                {
                    return false;
                }

                foreach ((Term, Term) args in pair.Given.Args.Zip(pair.Wanted.Args))
                {
                    open.Push(args);
                }
            }
        }

        return true;
    }

    private static bool IsRigid(Term term) => term.Kind is not (TermKind.Variable or TermKind.Lambda) && term.Operator == Operator.None;

    private Term NoLarger(Premise premise, Term?[] values, Pattern wanted)
    {
        const int Small = 12;
        Term atom = terms.Instantiate(premise.Pattern, values);
        return atom.Size <= Math.Max(Small, wanted.Atom.Size) && atom.Size < int.MaxValue && !atom.HasOperators ? atom : premise.Pattern;
    }

    private Rival? Meet(Rival rival, Premise premise, Fact fact)
    {
        Term?[] values = [.. rival.Values];
        if ((fact.Kind & premise.Kinds) == 0 || new Matching(terms, values).Against(premise.Pattern, facts.AtomOf(fact)) == Match.Failed)
        {
            return null;
        }

        if (rival.Rule.Sides.Exists(side => terms.Instantiate(side.Condition, values).IsFalse))
        {
            return null;
        }

        Premise[] unmet = Array.FindAll(rival.Unmet, other => other != premise);
        Pattern[] wanted = Array.ConvertAll(unmet, other => PatternOf(terms.Instantiate(other.Pattern, values), other.Kinds));
        return new Rival(rival.Rule, values, [.. rival.Used, fact], unmet, wanted);
    }
}
