using Ssos.Explorer.Solving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>
/// Evaluates conditions without temporal operators on a state. The result is true or false; or undefined, if it divides by zero;
/// or on a symbolic state, what the integers have to satisfy. One for each thread.
/// </summary>
internal sealed class ClaimEvaluator(Stepper stepper)
{
    private readonly TermTable terms = stepper.Facts.Terms;
    private readonly Dictionary<Condition, Quantifier> quantifiers = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<IReadOnlyList<Variable>, Dictionary<Term, Goal>> goals = new(ReferenceEqualityComparer.Instance);

    private AtomSearch search = null!;
    private IReadOnlyList<Variable> variables = null!;

    /// <summary>What was known before any quantifier was entered.</summary>
    private Term?[] given = null!;
    private Term?[] values = null!;

    public static Term?[] SlotsFor(Claim claim, ReadOnlySpan<Term?> arguments)
    {
        var slots = new Term?[claim.Variables.Count];
        arguments[..claim.Parameters].CopyTo(slots);
        return slots;
    }

    /// <param name="arguments">The values of the system's parameters.</param>
    public Term Evaluate(Claim claim, ReadOnlySpan<Term?> arguments, State state) =>
        Evaluate(claim.Body, claim.Variables, SlotsFor(claim, arguments), state);

    public Term Evaluate(Condition condition, IReadOnlyList<Variable> slots, Term?[] known, State state)
    {
        Begin(slots, known, state);
        return Truth(condition);
    }

    /// <summary>The values of the quantified variables that make a condition as true or as false as it is; null for the others.</summary>
    public Term?[] Witnesses(Condition condition, IReadOnlyList<Variable> slots, Term?[] known, State state)
    {
        Begin(slots, known, state);
        for (Condition? part = condition; part is not null;)
        {
            part = Deciding(part);
        }

        return values;
    }

    private static Term InnermostCount(Term term)
    {
        while (Array.Find(term.Args, static arg => arg.HasCounts) is { } inner)
        {
            term = inner;
        }

        return term;
    }

    private void Begin(IReadOnlyList<Variable> slots, Term?[] known, State state)
    {
        goals.TryAdd(slots, []);
        (variables, given, values) = (slots, known, [.. known]);
        search = new AtomSearch(stepper, slots, state, goals[slots]);
    }

    /// <summary>The part that decides a condition, leaving the deciding value of a quantifier in its slot.</summary>
    private Condition? Deciding(Condition condition)
    {
        switch (condition)
        {
            case Condition.Not not:
                return not.Body;
            case Condition.And and:
                return Truth(and.Left).IsTrue ? and.Right : and.Left;
            case Condition.Or or:
                return Truth(or.Left).IsTrue ? or.Left : or.Right;
            case Condition.Forall or Condition.Exists:
                Quantifier quantifier = QuantifierOf(condition);
                foreach (Instance instance in Range(quantifier))
                {
                    values[quantifier.Slot] = instance.Values[quantifier.Slot];
                    if (Truth(quantifier.Body).IsTrue != quantifier.IsForall)
                    {
                        return quantifier.Body;
                    }
                }

                values[quantifier.Slot] = null;
                return null;
            default:
                return null;
        }
    }

    private Term Truth(Condition condition)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Truth, condition);
        }

        return condition switch
        {
            Condition.Atom atom => atom.Term.HasCounts ? WithCounts(atom.Term, Met) : Met(atom.Term),
            Condition.Test test => test.Term.HasCounts ? WithCounts(test.Term, Compared) : Compared(test.Term),
            Condition.Not not => terms.Not(Truth(not.Body)),
            Condition.And and => Truth(and.Left) is var left && left.IsFalse ? left : terms.And(left, Truth(and.Right)),
            Condition.Or or => Truth(or.Left) is var left && left.IsTrue ? left : terms.Or(left, Truth(or.Right)),
            Condition.Forall or Condition.Exists => Quantify(QuantifierOf(condition)),
            _ => throw new ArgumentException("A temporal condition is not about one state.", nameof(condition)),
        };
    }

    /// <summary>One side of a `=` or a `!=` may hold `_`, and is then matched against the other.</summary>
    private Term Compared(Term comparison)
    {
        Term open = terms.Instantiate(comparison, values);
        if (open is not { HasVariables: true, Operator: Operator.Equal or Operator.NotEqual, Args: [var left, var right] })
        {
            return open;
        }

        var found = new Term?[values.Length];
        if (new Matching(terms, found).Against(left.HasVariables ? left : right, left.HasVariables ? right : left) == Match.Failed)
        {
            return terms.Truth(open.Operator == Operator.NotEqual);
        }

        return terms.Instantiate(open, found) is { HasVariables: false } matched
            ? matched
            : throw new LimitReachedException(StopKind.Undecided, "a `_` in a comparison cannot be matched");
    }

    private Term Met(Term pattern)
    {
        if (pattern.HasOperators && terms.Instantiate(pattern, values) is { IsUndefined: true } undefined)
        {
            Term division = undefined.Parts(part => part.IsUndefined).Last();
            return terms.Apply(Operator.Equal, terms.Apply(division.Operator, terms.Integer(1), terms.Integer(0)), terms.Integer(0));
        }

        Term byFacts = OrAny(terms.False, search.InFacts(pattern, values));
        return byFacts.IsTrue || !search.HasClauses(pattern) ? byFacts : OrAny(byFacts, search.ByClauses(pattern, values));
    }

    private Term OrAny(Term any, IEnumerable<Instance> instances)
    {
        foreach (Instance instance in instances)
        {
            any = terms.Or(any, instance.When);
            if (any.IsTrue)
            {
                break;
            }
        }

        return any;
    }

    /// <summary>Puts numbers for the counts in a term, innermost first, and judges it. A symbolic count splits into cases.</summary>
    private Term WithCounts(Term term, Func<Term, Term> judge)
    {
        if (!term.HasCounts)
        {
            return judge(term);
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(WithCounts, term, judge);
        }

        Term count = InnermostCount(term);
        (long certain, List<Term> exactlyMore) = Count(count.Args[0]);
        Term any = terms.False;
        for (int more = 0; more < exactlyMore.Count; more++)
        {
            Term number = terms.Integer(certain + more);
            Term counted = terms.ReplaceOperation(term, count, number);
            any = exactlyMore[more].IsFalse ? any : terms.Or(any, terms.And(exactlyMore[more], WithCounts(counted, judge)));
        }

        return any;
    }

    /// <returns>How many facts surely match, and for each number the condition under which just so many more do.</returns>
    private (long Certain, List<Term> ExactlyMore) Count(Term pattern)
    {
        long certain = 0;
        List<Term> exactly = [terms.True];
        foreach ((_, Term when, int copies) in search.InFacts(pattern, values))
        {
            if (when.IsTrue)
            {
                certain += copies;
                continue;
            }

            exactly.AddRange(Enumerable.Repeat(terms.False, copies));
            for (int more = exactly.Count - 1; more >= 0; more--)
            {
                Term with = more >= copies ? terms.And(exactly[more - copies], when) : terms.False;
                exactly[more] = terms.Or(with, terms.And(exactly[more], terms.Not(when)));
            }
        }

        return (certain, exactly);
    }

    private Quantifier QuantifierOf(Condition condition)
    {
        if (!quantifiers.TryGetValue(condition, out Quantifier? quantifier))
        {
            quantifiers[condition] = quantifier = Quantifier.Of(condition, search.HasClauses);
        }

        return quantifier;
    }

    private Term Quantify(Quantifier quantifier)
    {
        // This looks for a value that decides: one that makes the body of an `exists` true, or that of a `forall` false.
        Term decided = terms.False;
        foreach (Instance instance in Range(quantifier))
        {
            terms.Budget.Check();
            values[quantifier.Slot] = instance.Values[quantifier.Slot];
            Term body = Truth(quantifier.Body);
            decided = terms.Or(decided, terms.And(instance.When, quantifier.IsForall ? terms.Not(body) : body));
            if (decided.IsTrue)
            {
                break;
            }
        }

        values[quantifier.Slot] = null;
        return quantifier.IsForall ? terms.Not(decided) : decided;
    }

    /// <summary>Each value of a quantifier's variable that can make a difference, once.</summary>
    private IEnumerable<Instance> Range(Quantifier quantifier)
    {
        HashSet<Term> seen = [];
        foreach (Instance instance in Candidates(quantifier, [.. values]))
        {
            if (instance.Values[quantifier.Slot] is not { } value)
            {
                string name = variables[quantifier.Slot].Name;
                throw new LimitReachedException(StopKind.Undecided, $"the values of {name} in a condition cannot be listed");
            }

            if (!instance.When.IsTrue || seen.Add(value))
            {
                yield return instance;
            }
        }
    }

    private IEnumerable<Instance> Candidates(Quantifier quantifier, Term?[] known)
    {
        foreach (Term guard in quantifier.Guards)
        {
            if (!search.HasClauses(guard))
            {
                return search.InFacts(guard, known);
            }
        }

        return Unguarded(quantifier, known);
    }

    private IEnumerable<Instance> Unguarded(Quantifier quantifier, Term?[] known)
    {
        IEnumerable<Instance> inFacts = quantifier.Atoms.SelectMany(atom => search.InFacts(atom, given));
        if (variables[quantifier.Slot].Type is not BaseType { IsEnumeration: true } enumeration)
        {
            return inFacts.Concat(ByClauses(quantifier, known));
        }

        // A clause that holds for any value adds none to the constants.
        IEnumerable<Instance> names = enumeration.GetsFreshNames ? ByClauses(quantifier, known) : [];
        return enumeration.Constructors.Select(constant => With(known, quantifier.Slot, terms.Apply(constant)))
            .Concat(inFacts)
            .Concat(names.Where(instance => instance.Values[quantifier.Slot] is not null));
    }

    /// <summary>A predicate with clauses may never be a fact. Ranging over facts alone would make any `forall` about it true.</summary>
    private IEnumerable<Instance> ByClauses(Quantifier quantifier, Term?[] known)
    {
        IEnumerable<Term> proved = quantifier.IsSettledByFacts(terms, search.HasClauses) ? []
            : quantifier.Guards.Length > 0 ? quantifier.Guards.Take(1)
            : Array.TrueForAll(quantifier.Atoms, search.HasClauses) ? quantifier.Atoms
            : [];
        return proved.SelectMany(atom => search.ByClauses(atom, known));
    }

    private Instance With(Term?[] known, int slot, Term value)
    {
        Term?[] extended = [.. known];
        extended[slot] = value;
        return new Instance(extended, terms.True);
    }
}
