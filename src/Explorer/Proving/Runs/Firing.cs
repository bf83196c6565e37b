using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>Makes the move for the proof of a rule's premise that a machine has just found.</summary>
/// <param name="cells">The snapshot's variables, which the proof may have bound.</param>
internal sealed class Firing(Machine machine, ForwardRule rule, Snapshot before, Value[] cells)
{
    private readonly FactTable facts = machine.Facts;
    private readonly Ledger ledger = machine.Context.Ledger;
    private readonly (List<Fact> Taken, List<Fact> PutBack) usage = Usage.Of(machine.Context.Ledger);
    private readonly Readback readback = new(machine.Unifier);

    /// <summary>Null if it takes nothing and has a case that adds nothing new.</summary>
    public Move? MoveOf(CompiledFiring compiled, Departure departure, Repertoire repertoire)
    {
        Value[] slots = [.. machine.Root];
        foreach (int slot in compiled.Names)
        {
            slots[slot] = machine.Unifier.NewName();
        }

        List<Conclusion.Fact[]> cases = compiled.Cases.Count == 0 ? [[]] : compiled.Cases;
        Conclusion.Fact Filled(Conclusion.Fact fact) => fact with { Term = readback.Of(fact.Term, slots) };
        List<Conclusion.Fact[]> given = cases.ConvertAll(each => Array.ConvertAll(each, Filled));
        bool excuses = ledger.Slack > 0 && machine.Context.Visible().Any(fact => fact.Kind == FactKind.Linear);
        bool canExcuse = departure.IsClosed && !repertoire.TellsAffineFromLinear;
        string? fault = FaultOf(given.SelectMany(each => each).Select(fact => fact.Term))
            ?? (excuses && !canExcuse ? "has a `top` that could take facts that are passed on" : null);
        if (fault is not null)
        {
            return new Move([new Case(new Step(rule, [], []) { Kind = StepKind.Undefined, Fault = fault }, before)]);
        }

        List<Case> made = given.ConvertAll(each => CaseOf(each, compiled, excuses));
        bool IsIdle(Case each) => each.Step.Taken.Count == 0
            && (each.Step.Given.Count == 0 || (compiled.HasPersistentNames && Witnesses.AreKnown(each.Step.Given, before.State, facts)));
        return compiled.Cases.Count > 0 && !rule.FiresIdly && made.Exists(IsIdle) ? null : new Move(made);
    }

    private string? FaultOf(IEnumerable<Term> atoms)
    {
        Constraints constraints = machine.Unifier.Constraints;
        if (constraints.Suspended is not null && new Residual(machine.Unifier).Condition is { IsTrue: false } residual)
        {
            return residual.IsUndefined ? "divides by zero" : "leaves a side condition or an equation open";
        }

        foreach (Term atom in atoms.Where(atom => atom.HasOperators))
        {
            if (atom.Contains(part => part.Operator != Operator.None && part.LooseLimit == 0, part => part.HasVariables))
            {
                return "computes with an integer that nothing determines";
            }

            Term defined = new Definedness(facts.Terms).WhenDefined(atom);
            if (!defined.IsTrue && (defined.IsFalse || constraints.Oracle?.Invoke(defined) != true))
            {
                return "divides by zero";
            }
        }

        return null;
    }

    private Case CaseOf(Conclusion.Fact[] atoms, CompiledFiring compiled, bool excuses)
    {
        Snapshot now = before with { Outer = OuterLeft(), StepsLeft = before.StepsLeft - 1 };
        (List<Fact> taken, List<Fact> putBack) = usage;
        List<Fact> given;
        if (before.HasVariables || Array.Exists(atoms, fact => fact.Term.HasVariables))
        {
            (now, taken, putBack, given) = Refreeze(now, atoms, isGeneral: taken.Count == 0 && compiled.Names.Length == 0);
        }
        else
        {
            given = [.. atoms.Select(fact => facts.FactOf(fact.Term, fact.Kind))];
            given.RemoveAll(fact => fact.Kind == FactKind.Persistent && before.State.Contains(fact));
        }

        // Ordered facts that are put back stay on their side of those that are replaced.
        List<Use> ordered = ledger.Sequence.Anchor is null ? [] : ledger.Uses.Since().FindAll(IsOrderedFactOfState);
        int leading = ordered.TakeWhile(use => use.Kind == UseKind.Borrowed).Count();
        List<Fact> borrowed = putBack.FindAll(fact => fact.Kind == FactKind.Ordered);
        int madeOrdered = given.Count(fact => fact.Kind == FactKind.Ordered);
        var step = new Step(rule, taken, [.. putBack.Where(IsUnordered), .. borrowed[..leading], .. given, .. borrowed[leading..]])
        {
            Kind = compiled.Cases.Count == 0 ? StepKind.Void : StepKind.Ordinary,
            Position = ledger.Sequence.Anchor ?? (madeOrdered > 0 ? 0 : null),
        };
        State state = now.State.After(step);
        now = now with { State = excuses ? Excused(state, step) : state, Places = PlacesAfter(step, ordered, leading, madeOrdered) };
        return new Case(step, now) { Written = machine.Events is null ? [] : [.. machine.Events.Since().OfType<Written>()] };
    }

    private static bool IsUnordered(Fact fact) => fact.Kind != FactKind.Ordered;

    private static bool IsOrderedFactOfState(Use use) =>
        use is { Kind: not UseKind.Read, Resource: { Kind: FactKind.Ordered, Fact: not null } };

    /// <summary>Of equal facts, a step takes those that the run made first, and then the newest from outside.</summary>
    private CountedFact[] OuterLeft()
    {
        CountedFact[] outer = before.Outer;
        foreach (Fact fact in usage.Taken.Where(IsUnordered).Distinct())
        {
            int left = Array.Find(before.State.Unordered, entry => entry.Fact.Equals(fact)).Count
                - usage.Taken.Count(fact.Equals) + usage.PutBack.Count(fact.Equals);
            for (int i = 0; i < outer.Length; i++)
            {
                if (outer[i].Count > 0 && outer[i].Fact.Equals(fact))
                {
                    int kept = Math.Min(outer[i].Count, left);
                    left -= kept;
                    outer = kept == outer[i].Count ? outer : [.. outer[..i], new CountedFact(fact, kept), .. outer[(i + 1)..]];
                }
            }
        }

        return outer;
    }

    private Place[]? PlacesAfter(Step step, List<Use> taken, int leading, int made)
    {
        if (before.Places is not { } places || step.Position is not { } position)
        {
            return before.Places;
        }

        Place[] kept = [.. places.Skip(position).Take(taken.Count).Where((_, i) => taken[i].Kind == UseKind.Borrowed)];
        var heir = new Place(-1, position < places.Length ? places[position].Heir : 0);
        Place[] replacing = [.. kept[..leading], .. Enumerable.Repeat(heir, made), .. kept[leading..]];
        return [.. places[..position], .. replacing, .. places[(position + taken.Count)..]];
    }

    /// <summary>A `top` in the premise takes nothing now, but the linear facts that it could have taken may be left over.</summary>
    private State Excused(State state, Step step)
    {
        IEnumerable<CountedFact> Split(CountedFact entry)
        {
            int old = entry.Fact.Kind == FactKind.Linear ? entry.Count - step.Given.Count(entry.Fact.Equals) : 0;
            return old == 0
                ? [entry]
                : [entry with { Count = entry.Count - old }, new(facts.FactOf(facts.AtomOf(entry.Fact), FactKind.Affine), old)];
        }

        return State.Of(state.Counted.SelectMany(Split).Where(entry => entry.Count > 0), state.NextName);
    }

    /// <summary>The snapshot before the step, and the step's facts, under the bindings that the premise made.</summary>
    /// <param name="isGeneral">Whether the rule could fire again for every value of the variables that it left unbound.</param>
    private (Snapshot Before, List<Fact> Taken, List<Fact> PutBack, List<Fact> Given) Refreeze(
        Snapshot now, Conclusion.Fact[] atoms, bool isGeneral)
    {
        var freezer = new Freezer(facts, readback, machine.Unifier);
        Term Read(Fact fact) => freezer.Read(facts.AtomOf(fact), OpenFacts.SlotsFor(fact.Shape.Atom, cells));
        Dictionary<Fact, Term> read = now.State.Counted.Concat(now.Outer)
            .Select(entry => entry.Fact)
            .Distinct()
            .ToDictionary(fact => fact, Read);
        Term[] bindings = Array.ConvertAll(now.Bindings, binding => readback.Of(binding, cells));
        freezer.Share([.. bindings, .. now.State.Counted.Select(entry => read[entry.Fact])]);
        freezer.Share(atoms.Where(fact => !isGeneral || fact.Kind != FactKind.Persistent).Select(fact => fact.Term));

        Fact Again(Fact fact) => freezer.FactOf(read[fact], fact.Kind);
        CountedFact Counted(CountedFact entry) => entry with { Fact = Again(entry.Fact) };
        var state = State.Of(now.State.Counted.Select(Counted), machine.Unifier.NextName);
        List<Fact> given = [.. atoms.Select(fact => freezer.FactOf(fact.Term, fact.Kind))];
        given.RemoveAll(fact =>
            fact.Kind == FactKind.Persistent && state.Unordered.Any(entry => freezer.Covers(entry.Fact, fact, state.NextName)));
        now = now with
        {
            State = state,
            Levels = freezer.Levels(state.NextName),
            Bindings = Array.ConvertAll(bindings, freezer.Renumber),
            Outer = Array.ConvertAll(now.Outer, Counted),
        };
        return (now, usage.Taken.ConvertAll(Again), usage.PutBack.ConvertAll(Again), given);
    }
}
