using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// A state of any size, of which a problem speaks of finitely many facts by name. Each named fact has a number of copies, perhaps
/// zero, and may be persistent too. Each pattern that is counted has a number, which is tied to the named facts: it is at least
/// their share, and a few witnesses are named for it so that what it promises can be used.
/// </summary>
/// <param name="isEmpty">Whether it is the state with no facts, from which a system's initial state is made.</param>
internal sealed class AbstractState(Problem problem, bool isEmpty = false)
{
    private readonly string copies = problem.Declare("Int", "U");
    private readonly string persists = problem.Declare("Bool", "U");
    private readonly string count = problem.Declare("Int", "U");
    private readonly List<Term> named = [];
    private readonly HashSet<Term> isNamed = [];
    private readonly HashSet<Term> touched = [];
    private readonly Dictionary<Term, List<Term>> witnesses = [];

    /// <summary>The patterns that have got a witness since the last <see cref="Tie"/>.</summary>
    private readonly HashSet<Term> untied = [];
    private readonly List<Term> unusedNames = [];

    public IReadOnlyList<Term> Named => named;

    /// <summary>As of the last <see cref="Tie"/>: the formula that the named facts are all that the patterns count.</summary>
    public string IsAllNamed { get; private set; } = Smt.True;

    /// <summary>How many linear, affine or ordered copies of a fact there are.</summary>
    public string Copies(Term atom) => isEmpty || !CanBe(atom, ~FactKind.Persistent) ? "0" : $"({copies} {problem.Value(atom)})";

    public string Persists(Term atom) => isEmpty || !CanBe(atom, FactKind.Persistent) ? Smt.False : $"({persists} {problem.Value(atom)})";

    /// <summary>Names a fact that a firing uses or gives.</summary>
    public void Touch(Term atom)
    {
        Name(atom);
        touched.Add(atom);
    }

    /// <summary>Says that no fact holds this name.</summary>
    public void Exclude(Term name) => unusedNames.Add(name);

    /// <summary>The number of facts that match, of which so many get names.</summary>
    public string Count(Term pattern, int wanted)
    {
        if (isEmpty)
        {
            return "0";
        }

        if (!pattern.IsSymbolic)
        {
            Name(pattern);
            return Total(pattern);
        }

        witnesses.TryAdd(pattern, []);
        while (witnesses[pattern].Count < wanted)
        {
            Term witness = Instance(pattern, SimpleType.Any);
            Name(witness);
            witnesses[pattern].Add(witness);
            untied.Add(pattern);
        }

        return CountOf(pattern);
    }

    /// <summary>Asserts how the counts and the facts named so far bear on each other.</summary>
    public void Tie()
    {
        if (isEmpty)
        {
            return;
        }

        List<string> exact = [];
        foreach (IGrouping<Symbol?, Term> patterns in witnesses.Keys.GroupBy(pattern => pattern.Symbol))
        {
            List<Term> facts = named.FindAll(fact => fact.Symbol == patterns.Key);
            List<string> shares = Shares(facts);
            foreach (Term pattern in patterns)
            {
                string all = problem.Define("Int", Smt.Sum(Matching(pattern, facts, shares)));
                problem.Assert($"(<= {all} {CountOf(pattern)})");
                exact.Add($"(= {all} {CountOf(pattern)})");
                foreach (Term other in patterns.Where(other => other != pattern))
                {
                    problem.Assert(Smt.Implies(problem.Matches(pattern, other), $"(>= {CountOf(pattern)} {CountOf(other)})"));
                }
            }
        }

        IsAllNamed = Smt.And(exact);
        foreach (Term pattern in witnesses.Keys.Where(untied.Remove))
        {
            TieToWitnesses(pattern);
        }

        foreach (Term atom in named.Concat(witnesses.Keys))
        {
            problem.Assert(Smt.Implies(HoldsUnusedName(atom), $"(= {(atom.IsSymbolic ? CountOf(atom) : Total(atom))} 0)"));
        }
    }

    private bool CanBe(Term atom, FactKind kinds) => (problem.Vocabulary.KindsOf(atom.Symbol!) & kinds) != 0;

    private string CountOf(Term pattern) => $"({count} {problem.Value(pattern)})";

    private string Total(Term atom) => Smt.Sum(Copies(atom), Smt.When(Persists(atom), "1"));

    private void Name(Term atom)
    {
        if (isNamed.Add(atom))
        {
            named.Add(atom);
            problem.Assert(isEmpty ? Smt.True : $"(>= {Copies(atom)} 0)");
        }
    }

    /// <summary>How much each of some facts adds to a count.</summary>
    private List<string> Shares(List<Term> facts) => [.. facts.Select((fact, index) => Share(fact, facts.Take(index)))];

    private List<string> Matching(Term pattern, List<Term> facts, List<string> shares) =>
        [.. facts.Zip(shares, (fact, share) => Smt.When(problem.Matches(pattern, fact), share))];

    /// <summary>Two names may stand for one fact, which then counts under the first.</summary>
    private string Share(Term fact, IEnumerable<Term> earlier) =>
        problem.Define("Int", Smt.When(Smt.Not(Smt.Or(earlier.Select(other => problem.Equal(fact, other)))), Total(fact)));

    /// <summary>
    /// A pattern's witnesses are chosen among the facts that no firing touches, so they are there afterwards as well. Facts that are
    /// named later do not stand in for them, since the quantifiers may never be instantiated for those.
    /// </summary>
    private void TieToWitnesses(Term pattern)
    {
        List<Term> own = witnesses[pattern];
        List<Term> facts = [.. touched.Where(fact => fact.Symbol == pattern.Symbol), .. own];
        List<string> matching = Matching(pattern, facts, Shares(facts));
        problem.Assert(Smt.Or($"(= {Smt.Sum(matching)} {CountOf(pattern)})", $"(>= {Smt.Sum(matching.TakeLast(own.Count))} {own.Count})"));
    }

    private string HoldsUnusedName(Term atom) => Smt.Or(
        from part in atom.Parts(part => unusedNames.Count > 0 && (Problem.IsRigid(part) || part is { Kind: TermKind.Variable, Args: [] }))
        where part.Kind == TermKind.Variable && !problem.IsInteger(part)
        from name in unusedNames
        select problem.Equal(part, name));

    /// <summary>The pattern with a new variable for each wildcard.</summary>
    private Term Instance(Term pattern, SimpleType type)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Instance, pattern, type);
        }

        if (pattern == problem.Wildcard || !pattern.IsSymbolic)
        {
            return pattern.IsSymbolic ? problem.NewVariable(type) : pattern;
        }

        IReadOnlyList<SimpleType> types = pattern.Symbol!.Type.Uncurried().Parameters;
        return problem.Terms.WithArgs(
            pattern, [.. pattern.Args.Select((arg, i) => Instance(arg, types.ElementAtOrDefault(i) ?? SimpleType.Any))]);
    }
}
