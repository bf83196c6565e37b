using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// A situation that might arise in a system: any values of its parameters that `where` allows, and states of it in which the
/// assumed invariants hold. Firings and further claims are added, and then it is shown impossible or an example is found.
/// </summary>
internal sealed class Scenario
{
    private const int Rounds = 3;
    private const int MostUnfolded = 200;
    private const int MostNestedOrigins = 3;

    /// <summary>Quantifiers get no more instances once the problem has so many characters, or a state so many named facts.</summary>
    private const int LongestProblem = 1 << 20;
    private const int MostNamed = 150;

    private readonly IReadOnlyList<Claim> assumed;
    private readonly List<AbstractState> states = [];
    private readonly List<ClaimEncoding> claims = [];
    private int unfolded;
    private int nestedOrigins;

    /// <param name="arguments">A value for each parameter that is fixed.</param>
    public Scenario(TermTable terms, Vocabulary vocabulary, Term?[] arguments, IReadOnlyList<Claim> assumed)
    {
        this.assumed = assumed;
        Problem = new Problem(terms, vocabulary);
        Parameters = [.. vocabulary.System.Parameters.Select((parameter, slot) => arguments[slot] ?? Problem.NewVariable(parameter.Type))];
        new AbstractPremise(this, EmptyState()).RequireWithoutFacts(vocabulary.System.Where, NewSystemValues());
    }

    public Problem Problem { get; }

    public IReadOnlyList<Term> Parameters { get; }

    public Term[] NewValues(IEnumerable<Variable> variables) => [.. variables.Select(variable => Problem.NewVariable(variable.Type))];

    public Term[] NewSystemValues() => [.. Parameters, .. NewValues(Problem.Vocabulary.System.Variables.Skip(Parameters.Count))];

    public AbstractState EmptyState() => new(Problem, isEmpty: true);

    /// <summary>Any state in which the assumed invariants hold.</summary>
    public AbstractState NewState()
    {
        var state = new AbstractState(Problem);
        states.Add(state);
        foreach (Claim claim in assumed)
        {
            Add(new ClaimEncoding(Problem, claim, new Moment(Problem, state, []), isAssumed: true));
        }

        return state;
    }

    /// <summary>Says that a firing has a successor, and that the claim is not true of it.</summary>
    public void Break(Claim claim, AbstractFiring firing)
    {
        Problem.Assert(Smt.Not(firing.IsVoid));
        Add(new ClaimEncoding(Problem, claim, firing.After, isAssumed: false));
    }

    /// <summary>Draws on the allowance that keeps a problem small.</summary>
    public bool MayUnfold(int count) => (unfolded += count) <= MostUnfolded;

    /// <summary>
    /// No invariant can speak of the values that a stored rule captured. What is known of them is that some earlier firing
    /// stored it, in a state where the invariants held.
    /// </summary>
    public void AssumeOrigin(Term stored, string guard)
    {
        IReadOnlyList<Origin> origins = Problem.Vocabulary.OriginsOf(stored.Symbol!);
        if (stored.Args.Length == 0 || nestedOrigins == MostNestedOrigins || !MayUnfold(origins.Count))
        {
            return;
        }

        nestedOrigins++;
        foreach ((Origin origin, string chosen) in origins.Zip(Problem.Choose(guard, origins.Count)))
        {
            Term[] values = origin.Rule is null ? NewSystemValues() : NewValues(origin.Rule.Variables);
            Problem.Assert(Smt.Implies(chosen, Problem.Equal(stored, Problem.Terms.Instantiate(origin.Fact, values))));
            if (origin.Rule is not null)
            {
                new AbstractPremise(this, NewState()).Require(origin.Rule, values, chosen);
            }
        }

        nestedOrigins--;
    }

    /// <summary>False is a proof. True means that a few rounds of instances of the quantifiers left it possible.</summary>
    /// <param name="isStrict">Whether nested quantifiers take their values from one fact together, which makes far fewer instances.</param>
    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public bool IsPossible(bool isStrict = false)
    {
        for (int round = 0; round < Rounds; round++)
        {
            int before = Problem.Length;
            Instantiate(round, isStrict);
            if (round > 0 && Problem.Length == before)
            {
                break;
            }

            claims.ForEach(claim => claim.TieRanges());
            states.ForEach(state => state.Tie());
            if (Problem.Solve(Smt.True, []) is null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>As <see cref="IsPossible"/>, but true if the solver cannot tell.</summary>
    public bool MayBePossible(bool isStrict = false)
    {
        try
        {
            return IsPossible(isStrict);
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            return true;
        }
    }

    private void Add(ClaimEncoding claim)
    {
        claims.Add(claim);
        claim.Assert(Parameters);
    }

    private void Instantiate(int round, bool isStrict)
    {
        List<Term[]> known = claims.ConvertAll(claim => claim.State.Named.ToArray());
        foreach ((ClaimEncoding claim, Term[] facts) in claims.Zip(known))
        {
            int most = round == 0 ? facts.Length + (4 * MostNamed) : MostNamed;
            claim.Instantiate(facts, round, isStrict, () => Problem.Length < LongestProblem && claim.State.Named.Count < most);
        }
    }
}
