using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>
/// Makes the move for the proof of a rule's premise that a machine has just found. <see cref="Firing"/> does so for a system, where
/// a fact has no variable, none came from outside, and the cases of a `+` are steps of their own.
/// </summary>
internal sealed class MoveMaker(Machine machine, ForwardRule rule, Situation situation)
{
    private readonly FactTable facts = machine.Facts;
    private readonly Snapshot before = situation.Snapshot;
    private readonly Ledger ledger = machine.Context.Ledger;
    private readonly Usage usage = Usage.Of(machine.Context.Ledger);
    private readonly Readback readback = new(machine.Unifier);

    /// <summary>Null if it takes nothing and has a case that adds nothing new.</summary>
    public Move? MoveOf(CompiledFiring compiled)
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
        string? fault = FaultOfConditions() ?? FaultOfArithmetic(given)
            ?? (excuses && !situation.CanExcuse ? "has a `top` that could take facts that are passed on" : null);
        if (fault is not null)
        {
            return new Move([new Case(new Step(rule, [], []) { Kind = StepKind.Undefined, Fault = fault }, before)]);
        }

        List<Case> made = given.ConvertAll(each => CaseOf(each, compiled, excuses));
        bool IsIdle(Case each) => each.Step.Taken.Count == 0
            && (each.Step.Given.Count == 0 || (compiled.HasPersistentNames && Witnesses.AreKnown(each.Step.Given, before.State, facts)));
        return compiled.Cases.Count > 0 && !rule.FiresIdly && made.Exists(IsIdle) ? null : new Move([.. made]);
    }

    /// <summary>Integers with infinitely many solutions do no harm if nothing holds them once the step is made.</summary>
    private string? FaultOfConditions()
    {
        if (machine.Unifier.Constraints.Suspended is null)
        {
            return null;
        }

        Array.ForEach(situation.Cells, cell => readback.Of(cell));
        int kept = readback.Cells.Count;
        var residual = new Residual(machine.Unifier, readback);
        Term condition = residual.Condition;
        if (condition.IsTrue || condition.IsUndefined)
        {
            return condition.IsTrue ? null : Production.DividesByZero;
        }

        if (condition.IsSymbolic || !residual.IsOnIntegers() || !new Definedness(facts.Terms).WhenDefined(condition).IsTrue)
        {
            return "leaves a side condition or an equation open";
        }

        bool isHarmless = condition.Slots().All(slot => slot >= kept) && new Reasoner(facts.Terms).IsPossible(condition);
        return isHarmless ? null : "can choose among too many integers to try them all";
    }

    private string? FaultOfArithmetic(List<Conclusion.Fact[]> given)
    {
        Constraints constraints = machine.Unifier.Constraints;
        foreach (Term atom in given.SelectMany(each => each).Select(fact => fact.Term).Where(atom => atom.HasOperators))
        {
            if (atom.Contains(part => part.Operator != Operator.None && part.LooseLimit == 0, part => part.HasVariables))
            {
                return "computes with an integer that nothing determines";
            }

            Term defined = new Definedness(facts.Terms).WhenDefined(atom);
            if (!defined.IsTrue && (defined.IsFalse || constraints.Oracle?.Invoke(defined) != true))
            {
                return Production.DividesByZero;
            }
        }

        return null;
    }

    private Case CaseOf(Conclusion.Fact[] atoms, CompiledFiring compiled, bool excuses)
    {
        CountedFact[] outer = OuterLeft();
        Snapshot now = outer == before.Outer ? before : before with { Outer = outer };
        Usage used = usage;
        List<Fact> given;
        if (situation.HasVariables || Array.Exists(atoms, fact => fact.Term.HasVariables))
        {
            (now, used, given) = Refreeze(now, atoms, isGeneral: usage.Taken.Count == 0 && compiled.Names.Length == 0);
        }
        else
        {
            given = [.. atoms.Select(fact => facts.FactOf(fact.Term, fact.Kind))];
            given.RemoveAll(fact => fact.Kind == FactKind.Persistent && before.State.Contains(fact));
        }

        int madeOrdered = given.Count(fact => fact.Kind == FactKind.Ordered);
        var step = new Step(rule, used.Taken, used.WithPutBack(given))
        {
            Kind = compiled.Cases.Count == 0 ? StepKind.Void : StepKind.Ordinary,
            Position = ledger.Sequence.Anchor ?? (madeOrdered > 0 ? 0 : null),
        };
        now = now.Places is { } places && step.Position is { } at ? now with { Places = PlacesAfter(places, at, madeOrdered) } : now;
        var made = new Case(step, now) { Written = machine.Events is null ? [] : [.. machine.Events.Since().OfType<Written>()] };
        if (excuses)
        {
            made.After = made.After with { State = Excused(made.After.State, step) };
        }

        return made;
    }

    /// <summary>Of equal facts, a step takes those that the run made first, and then the newest from outside.</summary>
    private CountedFact[] OuterLeft()
    {
        CountedFact[] outer = before.Outer;
        foreach (Fact fact in usage.Taken)
        {
            if (!Array.Exists(outer, entry => entry.Count > 0 && entry.Fact.Equals(fact)))
            {
                continue;
            }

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

    private Place[] PlacesAfter(Place[] places, int position, int made)
    {
        List<Use> taken = ledger.Uses.Since().FindAll(Usage.TakesOrdered);
        int leading = usage.PutBackFirst;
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
    private (Snapshot Before, Usage Usage, List<Fact> Given) Refreeze(Snapshot now, Conclusion.Fact[] atoms, bool isGeneral)
    {
        Value[] cells = situation.Cells;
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
        return (now, usage with { Taken = usage.Taken.ConvertAll(Again), PutBack = usage.PutBack.ConvertAll(Again) }, given);
    }
}
