using System.Numerics;
using Ssos.Explorer.Proving;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>A system's arguments, with a symbolic integer for each that is open, and the condition that `where` puts on those.</summary>
internal sealed class Inputs
{
    private readonly Space space;
    private readonly TermTable terms;

    /// <summary>The integers that `where` says exist.</summary>
    private readonly Series witnesses;

    public Inputs(Space space, SystemJob system, Term?[] given, PremiseProver prover)
    {
        this.space = space;
        terms = space.Terms;
        witnesses = new Series(terms, "Witness");
        Arguments = [.. system.Parameters.Select(
            (open, slot) => given[slot] ?? terms.Apply(new Symbol(open.Name, SymbolKind.Parameter, open.Type)))];
        Open = [.. Arguments.Where((_, slot) => given[slot] is null)];
        try
        {
            Allowed = Solutions(system.Where, system, prover);
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            IReadOnlyList<Goal> parts = system.Where is Goal.Tensor tensor ? tensor.Parts : [system.Where];
            Allowed = Solutions(new Goal.Tensor([.. parts.OfType<Goal.Side>()]), system, prover);
        }
    }

    public Term[] Arguments { get; }

    /// <summary>The symbolic ones among the arguments.</summary>
    public Term[] Open { get; }

    /// <summary>
    /// It leaves out clauses that cannot be followed, and conditions on open values that are no integers: what holds for more
    /// inputs holds for these.
    /// </summary>
    public Term Allowed { get; }

    /// <summary>
    /// The smallest arguments for which a condition can hold, with the choices that it then needs; null if there are none.
    /// </summary>
    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public Candidate? Smallest(Term condition)
    {
        IEnumerable<Term> choices = condition.Leaves().Where(space.Choices.Has).OrderBy(space.Choices.NumberOf);
        if (space.Reasoner.Smallest(condition, [.. Open, .. choices]) is not { } model)
        {
            return null;
        }

        Term[] arguments =
            Array.ConvertAll(Arguments, argument => model.TryGetValue(argument, out BigInteger value) ? terms.Integer(value) : argument);
        return new Candidate(arguments, [.. choices.Select(choice => model[choice])], model);
    }

    /// <summary>All the arguments that are allowed, the smallest first; null if there are more than so many.</summary>
    public List<Term[]>? All(int most) => Meeting(Allowed, most);

    /// <summary>Some arguments that are allowed, around the smallest.</summary>
    public List<Term[]> Few(int most)
    {
        if (Smallest(Allowed) is not { } centre)
        {
            return [];
        }

        Term Near(Term input, int radius) => new Interval(centre.Model[input] - radius, centre.Model[input] + radius).Holding(terms, input);
        List<Term[]>? Around(int radius) => Meeting(terms.All([Allowed, .. Open.Select(input => Near(input, radius))]), most);
        return Around(16) ?? Around(4) ?? Around(1) ?? [centre.Arguments];
    }

    private List<Term[]>? Meeting(Term allowed, int most)
    {
        List<Term> leaves = [.. Open.Union(allowed.Leaves())];
        Term condition = terms.Assign(allowed, leaf => terms.Variable(leaves.IndexOf(leaf)));
        if (Open.Except(allowed.Leaves()).Any() || IntegerSolutions.Find(terms, condition, leaves.Count, most) is not { } solutions)
        {
            return null;
        }

        return
        [
            .. solutions.DistinctBy(values => terms.Variable(0, [.. values.Take(Open.Length).OfType<Term>()]))
                .OrderBy(values => values[..Open.Length].Aggregate(BigInteger.Zero, (size, value) => size + BigInteger.Abs(value!.Value)))
                .Select(values => Array.ConvertAll(
                    Arguments, argument => leaves.IndexOf(argument) is >= 0 and var slot ? values[slot]! : argument)),
        ];
    }

    private Term Solutions(Goal where, SystemJob system, PremiseProver prover)
    {
        var sides = new SideConditions(terms, system.Variables);
        IEnumerable<Term> ways = prover.Prove(where, system.Variables, Arguments, State.Of(Array.Empty<Fact>()))
            .SelectMany(proof => sides.Solve(proof.Residual, proof.ValuesWithRoom()))
            .Select(solution => terms.All(solution.Rest.Conjuncts().Where(sides.HasOnlyIntegers)))
            .Select(onIntegers => WithWitnesses(space.Definedness.WhenTrue(onIntegers)));
        return space.Reasoner.Normal(terms.Any(ways));
    }

    private Term WithWitnesses(Term condition) =>
        terms.Replace(condition, part => part.Kind == TermKind.Variable ? witnesses[part.Index] : null, part => part.HasVariables);
}

/// <summary>Arguments that may violate a property.</summary>
/// <param name="Samples">Values to try wherever a firing has infinitely many.</param>
/// <param name="Model">The solver's answer that they come from.</param>
internal sealed record Candidate(Term[] Arguments, IReadOnlyList<BigInteger> Samples, IReadOnlyDictionary<Term, BigInteger> Model);
