using System.Numerics;
using Ssos.Explorer.Evidence;
using Ssos.Explorer.Properties;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Walks;

/// <summary>A table of terms and all that depends on it. Tables only grow, so the way to free old terms is to move to a new one.</summary>
internal sealed class Workbench
{
    /// <summary>Small enough that a table dies young, where collecting it costs nothing.</summary>
    private const int LeastClutter = 1000;

    private readonly Specification specification;
    private readonly SystemJob system;
    private readonly IReadOnlyList<BigInteger> samples;
    private readonly FactTable facts;
    private long clutteredAt = LeastClutter;
    private bool sampledBefore;

    public Workbench(Specification specification, SystemJob system, TermTable terms, Term?[] arguments, IReadOnlyList<BigInteger> samples)
    {
        (this.specification, this.system, this.samples, Arguments) = (specification, system, samples, arguments);
        IntegerSolutions.UseSamples(terms, samples);
        facts = new FactTable(terms);
        Stepper = new Stepper(system, facts);
        Printer = new FactPrinter(specification.Dialect, facts);
        Claims = new ClaimEvaluator(Stepper);
        Writings = new Writings(specification, Stepper);
    }

    public Term?[] Arguments { get; }

    public Stepper Stepper { get; }

    public FactPrinter Printer { get; }

    public ClaimEvaluator Claims { get; }

    public Writings Writings { get; }

    public Canonicaliser Canonicaliser => field ??= new Canonicaliser(new MoleculeTable(facts));

    public bool HasSampled => sampledBefore || IntegerSolutions.HasSampled(facts.Terms);

    public bool IsCluttered => facts.Terms.Count > clutteredAt;

    /// <summary>A new bench that holds nothing but this state.</summary>
    public (Workbench Bench, State State) MoveOut(State state)
    {
        var terms = new TermTable(facts.Terms.Budget, specification.Terms);
        var copier = new Copier(terms);
        var bench = new Workbench(specification, system, terms, [.. Arguments.Select(argument => copier.Rewrite(argument!))], samples);
        bench.sampledBefore = HasSampled;
        CountedFact Copy(CountedFact entry) =>
            entry with { Fact = bench.facts.FactOf(copier.Rewrite(facts.AtomOf(entry.Fact)), entry.Fact.Kind) };
        State moved = State.Of(state.Counted.Select(Copy), state.NextName);

        // In proportion to what is live, so that all the copying costs no more than making the terms did.
        bench.clutteredAt = LeastClutter + (3L * terms.Count);
        return (bench, moved);
    }

    private sealed class Copier(TermTable terms) : Rewriter(terms)
    {
        protected override bool Concerns(Term term, int depth) => true;

        protected override Term Rebuild(Term term, ReadOnlySpan<Term> args, int depth) =>
            term.Kind == TermKind.Integer ? Terms.Integer(term.Value) : Terms.WithArgs(term, args);
    }
}
