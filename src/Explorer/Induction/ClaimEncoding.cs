using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// A claim about one moment, as a formula without quantifiers. It is only ever asserted, and asserts no more than the claim:
/// what exists gets a new variable, and what holds of all values is said of those that the named facts offer, round by round.
/// </summary>
/// <param name="isAssumed">Whether to say that the claim is true, or that it is not: false, or undefined.</param>
internal sealed class ClaimEncoding(Problem problem, Claim claim, Moment moment, bool isAssumed)
{
    /// <summary>A count's two witnesses let the solver tell "one" from "several".</summary>
    private const int CountWitnesses = 2;
    private const int FewConstants = 6;

    private readonly TermTable terms = problem.Terms;
    private readonly List<Universal> universals = [];

    public AbstractState State => moment.State;

    public void Assert(IReadOnlyList<Term> parameters)
    {
        var values = new Term?[claim.Variables.Count];
        parameters.Take(claim.Parameters).ToArray().CopyTo(values, 0);
        problem.Assert(Encode(claim.Body, isAssumed, values));
    }

    /// <summary>Says each universal statement of the values in some facts, while there is room.</summary>
    public void Instantiate(IReadOnlyList<Term> facts, int round, bool isStrict, Func<bool> hasRoom)
    {
        // The list grows meanwhile, by the quantifiers that stand inside others.
        for (int i = 0; i < universals.Count; i++)
        {
            foreach (Term value in Candidates(universals[i], facts, round, isStrict).TakeWhile(_ => hasRoom()))
            {
                AddInstance(universals[i], value);
            }
        }
    }

    /// <summary>Asserts that the value of an instance is in its quantifier's range if a named fact with that value is there.</summary>
    public void TieRanges()
    {
        foreach (Universal universal in universals)
        {
            foreach ((Term value, Term pattern, Term fact) in universal.Range.Offers(State.Named.Skip(universal.FactsTied)))
            {
                universal.Offered.Add((value, pattern, fact));
            }

            universal.FactsTied = State.Named.Count;
            foreach ((Term value, Term pattern, Term fact) in universal.Offered.Where(offer => universal.InRange.ContainsKey(offer.Value)))
            {
                problem.Assert(Smt.Implies(Smt.And(problem.Matches(pattern, fact), moment.Has(fact)), universal.InRange[value]));
            }

            universal.Offered.RemoveAll(offer => universal.InRange.ContainsKey(offer.Value));
        }
    }

    private static IEnumerable<Term> Candidates(Universal universal, IReadOnlyList<Term> facts, int round, bool isStrict)
    {
        QuantifierRange range = universal.Range;
        bool takesConstants = range.Constants.Count <= FewConstants || round > 0;
        IEnumerable<Term> offered =
            range.IsAllConstants && takesConstants ? [] : range.Offers(facts, isStrict).Select(offer => offer.Value);
        return takesConstants ? range.Constants.Concat(offered) : offered;
    }

    private void AddInstance(Universal universal, Term value)
    {
        if (universal.InRange.ContainsKey(value))
        {
            return;
        }

        QuantifierRange range = universal.Range;
        string inRange = range.IsAllConstants || range.Constants.Contains(value) ? Smt.True : problem.Declare("Bool");
        universal.InRange[value] = inRange;
        problem.Assert(Smt.Implies(range.IsConstant(value), inRange));
        problem.Assert(Smt.Implies(Smt.And(universal.IsAsserted, inRange), Encode(range.Body, universal.Truth, range.With(value))));
    }

    private string Encode(Condition condition, bool truth, Term?[] values)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Encode, condition, truth, values);
        }

        return problem.Define("Bool", condition switch
        {
            Condition.Atom atom => truth ? moment.Has(Close(atom.Term, values)) : Smt.Not(moment.Has(Close(atom.Term, values))),
            Condition.Test test => EncodeTest(Close(test.Term, values), truth),
            Condition.Not not => Encode(not.Body, !truth, values),
            Condition.And and => Join(truth, Encode(and.Left, truth, values), Encode(and.Right, truth, values)),
            Condition.Or or => Join(!truth, Encode(or.Left, truth, values), Encode(or.Right, truth, values)),
            Condition.Forall forall => Quantify(truth, new QuantifierRange(problem, claim, forall.Slot, forall.Body, values), truth),
            Condition.Exists exists => Quantify(!truth, new QuantifierRange(problem, claim, exists.Slot, exists.Body, values), truth),
            _ => throw new ArgumentException("An invariant has no temporal operator.", nameof(condition)),
        });
    }

    private static string Join(bool both, string left, string right) => both ? Smt.And(left, right) : Smt.Or(left, right);

    private string EncodeTest(Term test, bool truth)
    {
        var definedness = new Definedness(terms);
        Term When(bool value) => value ? definedness.WhenTrue(test) : definedness.WhenFalse(test);
        return problem.Compute(isAssumed ? When(truth) : terms.Not(When(!truth)));
    }

    private string Quantify(bool isUniversal, QuantifierRange range, bool truth)
    {
        if (isUniversal)
        {
            universals.Add(new Universal(range, truth, problem.Declare("Bool")));
            return universals[^1].IsAsserted;
        }

        Term value = problem.NewVariable(range.Type);
        string body = Encode(range.Body, truth, range.With(value));
        return range.IsAllConstants ? body : Smt.And(body, Smt.Or([range.IsConstant(value), .. range.Sources(value).Select(moment.Has)]));
    }

    /// <summary>Puts in the values of variables, the wildcard for each `_`, and a new variable for each count.</summary>
    private Term Close(Term term, Term?[] values) =>
        new CountNaming(problem, moment).Rewrite(terms.Instantiate(term, Array.ConvertAll(values, value => value ?? problem.Wildcard)));

    /// <param name="Truth">The truth value that the body has for every value.</param>
    private sealed record Universal(QuantifierRange Range, bool Truth, string IsAsserted)
    {
        /// <summary>For each value that it was said of, the formula that the value is in range.</summary>
        public Dictionary<Term, string> InRange { get; } = [];

        public List<(Term Value, Term Pattern, Term Fact)> Offered { get; } = [];

        public int FactsTied { get; set; }
    }

    private sealed class CountNaming(Problem problem, Moment moment) : Rewriter(problem.Terms)
    {
        protected override bool Concerns(Term term, int depth) => term.HasOperators;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth)
        {
            if (term.Operator != Operator.Count)
            {
                return Terms.WithArgs(term, args);
            }

            Term number = problem.NewVariable(SimpleType.Int);
            problem.Assert($"(= {problem.Value(number)} (int {moment.Count(args[0], CountWitnesses)}))");
            return number;
        }
    }
}
