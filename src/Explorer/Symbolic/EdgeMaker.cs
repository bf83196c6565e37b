using System.Diagnostics;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Symbolic;

/// <summary>
/// Turns the stepper's guarded steps into edges, splitting each wherever the values of symbolic integers change what it does:
/// a divisor may be zero, and a persistent fact may be one that is there already. So the persistent facts of a node are
/// distinct for all values that reach it.
/// </summary>
/// <param name="generalises">Whether integers that depend on the inputs alone become registers too.</param>
internal sealed class EdgeMaker(Inquiry inquiry, bool generalises)
{
    private static readonly State Empty = State.Of(Array.Empty<Fact>());

    private readonly Space space = inquiry.Space;
    private readonly Stepper stepper = inquiry.Stepper;
    private readonly TermTable terms = inquiry.Space.Terms;

    public List<Edge> From(State state)
    {
        List<Edge> edges = [];
        foreach (Step step in stepper.Steps(state))
        {
            long started = Stopwatch.GetTimestamp();
            edges.AddRange(EdgesOf(state, step).Where(edge => !edge.Guard.IsFalse).Select(edge => edge with { Rule = step.Rule }));
            inquiry.Costs?.AddTime(step.Rule, started);
        }

        return edges;
    }

    /// <summary>The ways to start in an initial state.</summary>
    public IEnumerable<Edge> Into(State initial)
    {
        yield return new Edge(StepKind.Undefined, terms.Not(WhenDefined(initial.Facts)), 0, null, []);
        foreach ((Term guard, List<Fact> facts) in Distinguish(Empty, initial.Facts, WhenDefined(initial.Facts)))
        {
            yield return EdgeTo(State.Of(facts, initial.NextName), guard, 0);
        }
    }

    private IEnumerable<Edge> EdgesOf(State state, Step step)
    {
        Dictionary<Term, Term> choices = [];
        Term Chosen(Term term) => terms.Assign(term, leaf => leaf.Kind == TermKind.Unknown ? ChoiceFor(leaf, choices) : null);

        Term guard = Chosen(step.Guard ?? terms.True);
        List<Fact> given = [.. step.Given.Select(fact => space.MapIntegers(fact, Chosen))];
        Term passes = space.Definedness.WhenTrue(guard);
        Term completes = step.Kind == StepKind.Undefined ? terms.False : WhenDefined(given);
        Term fails = terms.And(passes, terms.Not(completes));
        yield return new Edge(StepKind.Undefined, space.Reasoner.Normal(fails), choices.Count, null, []);
        if (step.Kind == StepKind.Void)
        {
            yield return new Edge(StepKind.Void, space.Reasoner.Normal(passes), choices.Count, null, []);
            yield break;
        }

        foreach ((Term when, List<Fact> added) in Distinguish(state, given, terms.And(passes, completes)))
        {
            if (step.Taken.Count > 0 || added.Count > 0 || step.Rule.FiresIdly)
            {
                yield return EdgeTo(stepper.After(state, step with { Given = added }), when, choices.Count);
            }
        }
    }

    private Term ChoiceFor(Term unknown, Dictionary<Term, Term> choices)
    {
        choices.TryAdd(unknown, space.Choices[choices.Count]);
        return choices[unknown];
    }

    private Term WhenDefined(IEnumerable<Fact> facts) => terms.All(facts.Select(fact => space.Definedness.WhenDefined(fact.Shape.Atom)));

    /// <summary>The facts that are really added, for each way in which the persistent ones can coincide with others.</summary>
    private List<(Term Guard, List<Fact> Added)> Distinguish(State state, IEnumerable<Fact> given, Term guard)
    {
        List<(Term Guard, List<Fact> Added)> cases = [(space.Reasoner.Normal(guard), [])];
        foreach (Fact fact in given)
        {
            foreach ((Term when, List<Fact> added) in cases.ToList())
            {
                Term isOld = fact.Kind == FactKind.Persistent
                    ? IsAmong(fact, state.Unordered.Select(entry => entry.Fact).Concat(added))
                    : terms.False;
                if (!isOld.IsFalse)
                {
                    space.Reasoner.Charge(cases.Count);
                    cases[cases.IndexOf((when, added))] = (space.Reasoner.Normal(terms.And(when, terms.Not(isOld))), added);
                    cases.Add((space.Reasoner.Normal(terms.And(when, isOld)), [.. added]));
                }

                added.Add(fact);
            }

            cases.RemoveAll(each => each.Guard.IsFalse);
        }

        return cases;
    }

    private Term IsAmong(Fact fact, IEnumerable<Fact> others) => terms.Any(
        others.Where(other => other.Kind == fact.Kind && other.Predicate == fact.Predicate)
            .Select(other => space.Equal(space.Facts.AtomOf(fact), space.Facts.AtomOf(other))));

    private Edge EdgeTo(State after, Term guard, int choices)
    {
        after = space.MapIntegers(after, integer => LinearSum.Of(terms, integer).ToTerm(terms));
        List<Term> values = RegisterValues(after);
        if (values.Count > 0)
        {
            after = space.MapIntegers(after, integer => values.IndexOf(integer) is >= 0 and var number ? space.Registers[number] : integer);
        }

        return new Edge(StepKind.Ordinary, guard, choices, after, [.. values]);
    }

    private bool NeedsRegister(Term integer) =>
        generalises || integer.Leaves().Any(leaf => space.Registers.Has(leaf) || space.Choices.Has(leaf));

    /// <summary>In an order that depends on the facts' forms and not on their age, so that like states get like registers.</summary>
    private List<Term> RegisterValues(State state)
    {
        List<(ulong Form, List<Term> Values)> holders = [];
        foreach ((Fact fact, int count) in state.Counted.Where(entry => entry.Fact.Shape.Atom.IsSymbolic))
        {
            List<Term> values = [];
            Fact form = space.MapIntegers(fact, integer =>
            {
                values.AddRange(NeedsRegister(integer) ? [integer] : []);
                return NeedsRegister(integer) ? space.Registers[0] : integer;
            });
            holders.Add((fact.Kind == FactKind.Ordered ? 0 : form.Shape.Hash + (ulong)count, values));
        }

        return [.. holders.OrderBy(holder => holder.Form).SelectMany(holder => holder.Values).Distinct()];
    }
}
