using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>Turns one conclusion, with the values of its variables, into facts: a list for each of its cases.</summary>
/// <param name="nextName">The first name that is free.</param>
internal sealed class Production(FactTable facts, IReadOnlyList<Variable> variables, Term?[] values, int nextName)
{
    public const string DividesByZero = "divides by zero";

    private int nextName = nextName;

    /// <summary>One effect for each case; a void one if there is no case.</summary>
    public List<Effect> EffectsOf(Conclusion conclusion, Term? guard)
    {
        List<List<Conclusion.Fact>> cases = [[]];
        Expand(conclusion, cases);
        return cases.Count == 0 ? [new Effect(StepKind.Void, [], nextName, guard)] : cases.ConvertAll(given => EffectOf(given, guard));
    }

    public static string NameOf(int slot, IReadOnlyList<Variable> variables) => slot < variables.Count ? variables[slot].Name : "_";

    private Effect EffectOf(List<Conclusion.Fact> given, Term? guard)
    {
        var made = new Fact[given.Count];
        for (int i = 0; i < made.Length; i++)
        {
            Term atom = facts.Terms.Instantiate(given[i].Term, values);
            if (atom.IsUndefined)
            {
                return Effect.Undefined(DividesByZero, guard);
            }

            if (atom.HasVariables)
            {
                return Effect.Undefined($"produces a fact in which nothing determines {NameOf(atom.Slots().First(), variables)}", guard);
            }

            made[i] = facts.FactOf(atom, given[i].Kind);
        }

        return new Effect(StepKind.Ordinary, made, nextName, guard);
    }

    /// <summary>Adds the conclusion's facts to each of the cases so far, which a `+` multiplies.</summary>
    private void Expand(Conclusion conclusion, List<List<Conclusion.Fact>> cases)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(Expand, conclusion, cases);
            return;
        }

        switch (conclusion)
        {
            case Conclusion.Fact fact:
                foreach (List<Conclusion.Fact> given in cases)
                {
                    given.Add(fact);
                }

                break;
            case Conclusion.Tensor tensor:
                foreach (Conclusion part in tensor.Parts)
                {
                    Expand(part, cases);
                }

                break;
            case Conclusion.Exists exists:
                values[exists.Slot] = facts.Terms.Name(nextName++);
                Expand(exists.Body, cases);
                break;
            case Conclusion.Plus plus:
                Split(plus, cases);
                break;
        }
    }

    private void Split(Conclusion.Plus plus, List<List<Conclusion.Fact>> cases)
    {
        List<List<Conclusion.Fact>> before = [.. cases];
        cases.Clear();
        foreach (Conclusion part in plus.Parts)
        {
            facts.Terms.Budget.Check();
            List<List<Conclusion.Fact>> branch = before.ConvertAll(given => new List<Conclusion.Fact>(given));
            Expand(part, branch);
            cases.AddRange(branch);
        }
    }
}
