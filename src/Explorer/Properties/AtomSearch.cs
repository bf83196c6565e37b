using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>One way in which a condition's atom is met.</summary>
/// <param name="When">True, unless integers are symbolic or a clause divides by zero.</param>
/// <param name="Copies">How many facts meet it in this way.</param>
internal sealed record Instance(Term?[] Values, Term When, int Copies = 1);

/// <summary>Finds what meets the atoms of one claim in one state.</summary>
internal sealed class AtomSearch(Stepper stepper, IReadOnlyList<Variable> variables, State state, Dictionary<Term, Goal> goals)
{
    private readonly TermTable terms = stepper.Facts.Terms;
    private readonly Dictionary<Symbol, List<CountedAtom>> atoms = [];

    public bool HasClauses(Term pattern) => stepper.Rules.Flow.HasClauses(pattern.Symbol!);

    public IEnumerable<Instance> InFacts(Term pattern, Term?[] values) =>
        AtomsOf(pattern.Symbol!) is [_, ..] listed ? Among(listed, terms.Instantiate(pattern, values), values) : [];

    /// <summary>The proofs from the clauses and the persistent facts.</summary>
    public IEnumerable<Instance> ByClauses(Term pattern, Term?[] values)
    {
        if (!HasClauses(pattern))
        {
            yield break;
        }

        if (!goals.TryGetValue(pattern, out Goal? goal))
        {
            goals[pattern] = goal = new Goal.Bang(new Goal.Atom(pattern));
        }

        foreach (PremiseProof proof in stepper.Firing.Prover.Prove(goal, variables, values, state))
        {
            foreach (Instance instance in Solve(proof.Residual, proof.ValuesWithRoom()))
            {
                yield return instance with { Values = proof.Completed(terms, instance.Values) };
            }
        }
    }

    private IEnumerable<Instance> Among(List<CountedAtom> listed, Term pattern, Term?[] values)
    {
        Term?[] found = pattern.HasVariables ? new Term?[values.Length] : values;
        var matching = new Matching(terms, found);
        foreach ((Term atom, int copies) in listed)
        {
            values.AsSpan().CopyTo(found);
            Match match = matching.Against(pattern, atom);
            if (match == Match.Matched)
            {
                yield return new Instance(pattern.HasVariables ? [.. found] : values, terms.True, copies);
            }
            else if (match == Match.Deferred && Solve(terms.Apply(Operator.Equal, pattern, atom), [.. found]).ToList() is [_, ..] ways)
            {
                // However many ways there are to meet it, it is one fact.
                for (int way = 0; way < ways.Count; way++)
                {
                    yield return ways[way] with { Copies = way == 0 ? copies : 0 };
                }
            }
        }
    }

    private IEnumerable<Instance> Solve(Term condition, Term?[] values)
    {
        var sides = new SideConditions(terms, variables);
        foreach ((Term?[] found, Term rest) in sides.Solve(condition, values))
        {
            if (rest.HasVariables && !rest.IsUndefined && (rest.IsSymbolic || !sides.HasOnlyIntegers(rest)))
            {
                throw new LimitReachedException(StopKind.Undecided, "a condition has a variable that nothing determines");
            }

            yield return new Instance(found, rest.HasVariables && !rest.IsUndefined ? terms.True : rest);
        }
    }

    private List<CountedAtom> AtomsOf(Symbol predicate)
    {
        if (!atoms.TryGetValue(predicate, out List<CountedAtom>? listed))
        {
            atoms[predicate] = listed = [];
            foreach ((Fact fact, int count) in state.Counted)
            {
                if (fact.Predicate == predicate)
                {
                    listed.Add(new CountedAtom(stepper.Facts.AtomOf(fact), count));
                }
            }
        }

        return listed;
    }

    private sealed record CountedAtom(Term Atom, int Copies);
}
