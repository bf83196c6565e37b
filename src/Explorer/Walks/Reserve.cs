using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>
/// The facts of a run's state that no step can take for now, such as the waiting frames of a deep recursion. Finding the steps
/// costs time for each fact, so a run keeps these apart and steps on the rest, which has just the same steps as the whole.
/// <para>
/// That stays so because a step that was not possible becomes so only through a new fact. Each new fact therefore recalls all
/// that might meet the other premises of a rule with it. Recalling too much is harmless.
/// </para>
/// </summary>
internal sealed class Reserve
{
    private const int AnyArgument = -1;

    private readonly Stepper stepper;
    private readonly ILookup<Symbol, (CompiledRule Rule, Premise Premise)> premises;

    /// <summary>The predicates whose facts are never set aside; null if that goes for all.</summary>
    private readonly HashSet<Symbol>? watched;

    private readonly Dictionary<Fact, (int Count, Key[] Keys)> held = [];
    private readonly Dictionary<Key, HashSet<Fact>> index = [];

    public Reserve(Stepper stepper, SystemJob system)
    {
        this.stepper = stepper;
        premises = stepper.Rules.All.SelectMany(rule => rule.Atoms, (rule, atom) => (rule, atom)).ToLookup(pair => pair.atom.Predicate);
        watched = Watched(stepper.Rules, system);
    }

    /// <summary>Takes from a state the facts that none of its steps uses.</summary>
    public State SetAside(State state)
    {
        if (watched is null)
        {
            return state;
        }

        // A persistent fact stays, since a firing that gives it again has to be seen to add nothing.
        HashSet<Fact> used = [.. stepper.Firings(state, static _ => true).SelectMany(step => step.Taken)];
        ILookup<bool, CountedFact> idle = state.Counted.ToLookup(entry =>
            entry.Fact.Kind is FactKind.Linear or FactKind.Affine && !watched.Contains(entry.Fact.Predicate) && !used.Contains(entry.Fact));

        // A limit may fall while terms are made, and no fact may then be in both parts.
        List<(CountedFact Entry, Key[] Keys)> leaving = [.. idle[true].Select(entry => (entry, KeysOf(entry.Fact)))];
        leaving.ForEach(pair => Hold(pair.Entry, pair.Keys));
        return State.OfDistinct([.. idle[false]], state.NextName);
    }

    /// <summary>Gives back to the state after a step the facts that its new ones may need.</summary>
    public State Recall(Step step, State after)
    {
        if (held.Count == 0)
        {
            return after;
        }

        List<Fact> gained = [.. step.Given];
        foreach (Fact putBack in step.Taken.Where(fact => fact.Kind != FactKind.Ordered))
        {
            gained.Remove(putBack);
        }

        List<Fact> wanted = [.. gained.SelectMany(PartnersOf).Distinct()];
        return wanted.Count == 0 ? after : State.Of([.. after.Counted, .. wanted.Select(Release)], after.NextName);
    }

    /// <summary>The whole state, of which <paramref name="rest"/> is what is not held here.</summary>
    public State With(State rest) => held.Count == 0
        ? rest
        : State.Of([.. rest.Counted, .. held.Select(entry => new CountedFact(entry.Key, entry.Value.Count))], rest.NextName);

    private static HashSet<Symbol>? Watched(RuleIndex rules, SystemJob system)
    {
        List<Term> claimed = [.. system.Properties.OfType<Property.Invariant>().SelectMany(invariant => invariant.Claim.Body.Atoms())];
        bool SeesAll(Term atom) => rules.Flow.HasClauses(atom.Symbol!) && !rules.Flow.IsPure(new Goal.Atom(atom));
        if (rules.ForProver.Count > 0 || rules.Strata.Length > 0 || claimed.Exists(SeesAll))
        {
            return null;
        }

        // Ordered facts can come to stand side by side with no new fact to announce it.
        IEnumerable<Premise> besideOrdered = rules.All
            .Where(rule => rule.Atoms.Count(atom => atom.Kinds.HasFlag(FactKind.Ordered)) > 1)
            .SelectMany(rule => rule.Atoms);
        return [.. claimed.Select(atom => atom.Symbol!), .. besideOrdered.Select(atom => atom.Predicate)];
    }

    /// <summary>The values that matching plainly gives the pattern's variables; null if it plainly fails.</summary>
    private static Dictionary<int, Term>? Bindings(Term pattern, Term atom)
    {
        Dictionary<int, Term> values = [];
        Stack<(Term Pattern, Term Value)> pending = new([(pattern, atom)]);
        while (pending.TryPop(out (Term Pattern, Term Value) pair))
        {
            if (pair.Pattern is { Kind: TermKind.Variable, Args: [] })
            {
                values[pair.Pattern.Index] = pair.Value;
            }
            else if (pair is { Pattern: { Kind: TermKind.Apply, Operator: Operator.None }, Value.Kind: TermKind.Apply })
            {
                if (pair.Pattern.Symbol != pair.Value.Symbol)
                {
                    return null;
                }

                foreach ((Term, Term) arguments in pair.Pattern.Args.Zip(pair.Value.Args))
                {
                    pending.Push(arguments);
                }
            }
        }

        return values;
    }

    private IEnumerable<Fact> PartnersOf(Fact fact)
    {
        Term? atom = null;
        foreach ((CompiledRule rule, Premise met) in premises[fact.Predicate])
        {
            if (rule.Atoms.Count > 1 && Bindings(met.Pattern, atom ??= stepper.Facts.AtomOf(fact)) is { } values)
            {
                foreach (Fact partner in rule.Atoms.Where(other => other != met).SelectMany(other => Candidates(other, values)))
                {
                    yield return partner;
                }
            }
        }
    }

    /// <summary>The facts that agree with a premise in whichever known argument leaves the fewest.</summary>
    private HashSet<Fact> Candidates(Premise premise, Dictionary<int, Term> values)
    {
        HashSet<Fact> fewest = Under(new Key(premise.Predicate, AnyArgument, 0));
        foreach ((int place, Term argument) in premise.Pattern.Args.Index())
        {
            Term? known = argument switch
            {
                { Kind: TermKind.Variable, Args: [] } => values.GetValueOrDefault(argument.Index),
                { HasVariables: false, HasOperators: false } => argument,
                _ => null,
            };
            if (known is not null && Under(new Key(premise.Predicate, place, known.Hash)) is var agreeing && agreeing.Count < fewest.Count)
            {
                fewest = agreeing;
            }
        }

        return fewest;
    }

    private HashSet<Fact> Under(Key key) => index.GetValueOrDefault(key) ?? [];

    /// <summary>None for a fact that no rule takes together with another, since nothing will recall it.</summary>
    private Key[] KeysOf(Fact fact)
    {
        if (premises[fact.Predicate].All(pair => pair.Rule.Atoms.Count == 1))
        {
            return [];
        }

        IEnumerable<Key> arguments = stepper.Facts.AtomOf(fact).Args.Select((value, place) => new Key(fact.Predicate, place, value.Hash));
        return [new Key(fact.Predicate, AnyArgument, 0), .. arguments];
    }

    private void Hold(CountedFact entry, Key[] keys)
    {
        held[entry.Fact] = (checked(held.GetValueOrDefault(entry.Fact).Count + entry.Count), keys);
        foreach (Key key in keys)
        {
            index[key] = Under(key);
            index[key].Add(entry.Fact);
        }
    }

    private CountedFact Release(Fact fact)
    {
        held.Remove(fact, out (int Count, Key[] Keys) entry);
        foreach (Key key in entry.Keys)
        {
            index[key].Remove(fact);
            if (index[key].Count == 0)
            {
                index.Remove(key);
            }
        }

        return new CountedFact(fact, entry.Count);
    }

    /// <summary>The facts of a predicate that have, at one place, an argument with this hash.</summary>
    private readonly record struct Key(Symbol Predicate, int Place, ulong Hash);
}
