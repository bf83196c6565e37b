using Ssos.Explorer.Properties;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>What the searches and the judges of one symbolic check share.</summary>
internal sealed class Inquiry
{
    public Inquiry(Specification specification, SystemJob system, Term?[] arguments, TermTable terms, CheckOptions options)
    {
        Dialect = specification.Dialect;
        System = system;
        Options = options;
        Space = new Space(new FactTable(terms));
        Costs = options.Statistics ? new RuleCosts(RuleIndex.For(system)) : null;
        Stepper = new Stepper(system, Space.Facts) { Ticks = Costs?.Ticks };
        Evaluator = new ClaimEvaluator(Stepper);
        Inputs = new Inputs(Space, system, arguments, Stepper.Firing.Prover);
        Verdicts = new Verdicts(system);
        Concrete = new ConcreteRun(specification, system, terms, options);
    }

    public Dialect Dialect { get; }

    public SystemJob System { get; }

    public CheckOptions Options { get; }

    public Space Space { get; }

    /// <summary>Set if statistics were asked for.</summary>
    public RuleCosts? Costs { get; }

    public Stepper Stepper { get; }

    public ClaimEvaluator Evaluator { get; }

    public Inputs Inputs { get; }

    public Verdicts Verdicts { get; }

    public ConcreteRun Concrete { get; }

    public State OutcomeOf(Node node) => StateChecks.Observe(node.State, System.Observed);

    /// <summary>When a condition is true of a state. One that divides by zero is not.</summary>
    public Term TruthOf(Condition condition, IReadOnlyList<Variable> variables, Term?[] values, State state) =>
        Space.Reasoner.Normal(Space.Definedness.WhenTrue(Evaluator.Evaluate(condition, variables, values, state)));

    public Term TruthOf(Claim claim, State state) =>
        TruthOf(claim.Body, claim.Variables, ClaimEvaluator.SlotsFor(claim, Inputs.Arguments), state);
}
