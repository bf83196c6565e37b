using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Traps;

/// <summary>Warns of a rule's upper-case variable that is used once, which is how a misspelt one looks.</summary>
internal sealed class SingleUses(DiagnosticList diagnostics)
{
    /// <summary>Shorter names, such as `E1` and `E2`, are all near one another.</summary>
    private const int ShortestMisspelt = 4;

    /// <summary>A rule and the rules that it stores share the objects of the variables that they share.</summary>
    private readonly Dictionary<Variable, Use> uses = new(ReferenceEqualityComparer.Instance);

    public void Count(Rule rule)
    {
        if (rule.Variables.Count == 0)
        {
            return;
        }

        // A term is a graph. Entering a shared part twice, and no more, is enough to see that its variables repeat.
        HashSet<Term> once = [];
        HashSet<Term> twice = [];
        Stack<Term> open = new(rule.Terms().Where(term => term.Symbol?.Kind != SymbolKind.Stored));
        while (open.TryPop(out Term? term))
        {
            if (term.HasVariables && (once.Add(term) || twice.Add(term)))
            {
                Array.ForEach(term.Args, open.Push);
                if (term.Kind == TermKind.Variable)
                {
                    UseOf(rule, term.Index).Count++;
                }
            }
        }

        foreach (int slot in rule.QuantifiedSlots())
        {
            UseOf(rule, slot).Count++;
        }
    }

    public void Report()
    {
        foreach ((Variable variable, Use use) in uses)
        {
            // A stored `forall X. p X` has no other way to be written.
            bool isQuantifiedFact = use.Rule is Clause { StoredAs: not null, Premise: Goal.Tensor { Parts: [] } };
            if (use.Count == 1 && char.IsUpper(variable.Name, 0) && !isQuantifiedFact && !diagnostics.HasEnoughWarnings)
            {
                IEnumerable<string> others = variable.Name.Length < ShortestMisspelt ? [] : use.Rule.Variables.Select(other => other.Name);
                string hint = Suggestion.DidYouMean(variable.Name, others);
                diagnostics.Warning(
                    variable.Location ?? use.Rule.Location,
                    $"the variable `{variable.Name}` is used only once{(hint.Length > 0 ? hint : "; write `_` if any value will do")}");
            }
        }
    }

    private Use UseOf(Rule rule, int slot) =>
        uses.TryGetValue(rule.Variables[slot], out Use? use) ? use : uses[rule.Variables[slot]] = new Use(rule);

    private sealed class Use(Rule rule)
    {
        public Rule Rule { get; } = rule;

        public int Count { get; set; }
    }
}
