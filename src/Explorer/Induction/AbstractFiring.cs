using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>Any one firing of a rule in an abstract state, or the making of any one initial state.</summary>
internal sealed class AbstractFiring
{
    private readonly Problem problem;
    private readonly AbstractState state;
    private readonly Term[] values;
    private readonly List<Change> given = [];
    private readonly List<(Term Atom, string Guard)> givenForGood = [];
    private readonly List<string> voids = [];

    private AbstractFiring(Scenario scenario, AbstractState state, Term[] values)
    {
        problem = scenario.Problem;
        this.state = state;
        this.values = values;
        Premise = new AbstractPremise(scenario, state);
    }

    public ForwardRule? Rule { get; private init; }

    public AbstractPremise Premise { get; }

    public IReadOnlyList<Change> Given => given;

    public IEnumerable<Change> Changes =>
        Premise.Takes.Where(take => !take.PutsBack).Select(take => new Change(take.Atom, take.Kind, Smt.When(take.Guard, "(- 1)")))
            .Concat(given);

    public Moment After => field ??= new Moment(problem, state, Changes);

    public List<Term> FreshNames { get; } = [];

    /// <summary>The guard of each case of each `+` in the conclusion.</summary>
    public List<string> Cases { get; } = [];

    /// <summary>The formula that it has no successor: it concludes `0`, or divides by zero.</summary>
    public string IsVoid => Smt.Or(voids);

    public static AbstractFiring Of(Scenario scenario, AbstractState state, ForwardRule rule)
    {
        var firing = new AbstractFiring(scenario, state, scenario.NewValues(rule.Variables)) { Rule = rule };
        firing.Premise.Require(rule, firing.values, Smt.True);
        firing.Conclude(rule.Conclusion);
        return firing;
    }

    public static AbstractFiring Initial(Scenario scenario, AbstractState empty)
    {
        var firing = new AbstractFiring(scenario, empty, scenario.NewSystemValues());
        firing.Conclude(scenario.Problem.Vocabulary.System.Initial);
        return firing;
    }

    private void Conclude(Conclusion conclusion)
    {
        Give(conclusion, Smt.True);
        foreach (Term name in FreshNames)
        {
            state.Exclude(name);
            problem.Assert(problem.IsName(name));
            problem.Assert(Smt.Not(Smt.Or(values.Where(value => value != name).Select(value => problem.Equal(value, name)))));
        }
    }

    private void Give(Conclusion conclusion, string guard)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(Give, conclusion, guard);
            return;
        }

        switch (conclusion)
        {
            case Conclusion.Fact fact:
                GiveFact(problem.Terms.Instantiate(fact.Term, values), fact.Kind, guard);
                break;
            case Conclusion.Tensor tensor:
                foreach (Conclusion part in tensor.Parts)
                {
                    Give(part, guard);
                }

                break;
            case Conclusion.Plus { Parts: [] }:
                voids.Add(guard);
                break;
            case Conclusion.Plus plus:
                foreach ((Conclusion part, string chosen) in plus.Parts.Zip(problem.Choose(guard, plus.Parts.Count)))
                {
                    Cases.Add(chosen);
                    Give(part, chosen);
                }

                break;
            case Conclusion.Exists exists:
                if (!FreshNames.Contains(values[exists.Slot]))
                {
                    FreshNames.Add(values[exists.Slot]);
                }

                Give(exists.Body, guard);
                break;
        }
    }

    private void GiveFact(Term atom, FactKind kind, string guard)
    {
        state.Touch(atom);
        voids.Add(Smt.And(guard, Smt.Not(problem.Compute(new Definedness(problem.Terms).WhenDefined(atom)))));
        string isNew = guard;
        if (kind == FactKind.Persistent)
        {
            string isGivenAlready = Smt.Or(givenForGood.Select(other => Smt.And(other.Guard, problem.Equal(atom, other.Atom))));
            isNew = problem.Define("Bool", Smt.And(guard, Smt.Not(state.Persists(atom)), Smt.Not(isGivenAlready)));
            givenForGood.Add((atom, guard));
        }

        given.Add(new Change(atom, kind, Smt.When(isNew, "1")));
    }
}
