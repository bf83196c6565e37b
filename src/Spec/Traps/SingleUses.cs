using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Traps;

/// <summary>
/// Warns of a rule's upper-case variable that is used once, which is how a misspelt one looks. The other tools' users name the
/// variables that they do not need, as in Prolog. So in their files it takes a second sign of a slip.
/// </summary>
internal sealed class SingleUses(HashSet<string> foreignFiles, DiagnosticList diagnostics)
{
    /// <summary>Shorter names, such as `E1` and `E2`, are all near one another.</summary>
    private const int ShortestMisspelt = 4;

    /// <summary>So that looking for a near name never costs the square of a large rule.</summary>
    private const int ComparedNames = 100;

    private const string Suffixes = "'0123456789₀₁₂₃₄₅₆₇₈₉";

    /// <summary>A rule and the rules that it stores share the objects of the variables that they share.</summary>
    private readonly Dictionary<Variable, Use> uses = new(ReferenceEqualityComparer.Instance);

    private readonly HashSet<Variable> ofJobs = new(ReferenceEqualityComparer.Instance);

    /// <summary>What a stored rule captures from a system or a query is not that rule's to answer for.</summary>
    public void Exempt(Job job)
    {
        IEnumerable<Term> terms = job is QueryJob query ? query.Goal.Terms() : ((SystemJob)job).Initial.Facts().Select(fact => fact.Term);
        if (job.Variables.Count > 0)
        {
            ofJobs.UnionWith(terms.Concat(job.Where.Terms()).SelectMany(term => term.Slots()).Select(slot => job.Variables[slot]));
        }
    }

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

        IEnumerable<Term> produced = (rule as ForwardRule)?.Conclusion.Facts().Select(fact => fact.Term) ?? [];
        foreach (int slot in produced.Where(term => term.Symbol?.Kind != SymbolKind.Stored).SelectMany(term => term.Slots()))
        {
            UseOf(rule, slot).IsProduced = true;
        }
    }

    public void Report()
    {
        foreach ((Variable variable, Use use) in uses)
        {
            // A stored `forall X. p X` has no other way to be written.
            bool isQuantifiedFact = use.Rule is Clause { StoredAs: not null, Premise: Goal.Tensor { Parts: [] } };
            bool isSingle = use.Count == 1 && !ofJobs.Contains(variable);
            if (isSingle && char.IsUpper(variable.Name, 0) && !isQuantifiedFact && !diagnostics.HasEnoughWarnings)
            {
                Report(variable, use);
            }
        }
    }

    private void Report(Variable variable, Use use)
    {
        IEnumerable<Variable> others = variable.Name.Length < ShortestMisspelt ? [] : use.Rule.Variables.Take(ComparedNames);
        IEnumerable<string> names = others.Select(other => other.Name).Where(name => !AreSiblings(name, variable.Name));
        string hint = Suggestion.DidYouMean(variable.Name, names);
        SourceLocation location = variable.Location ?? use.Rule.Location;
        if (hint.Length > 0 || use.IsProduced || !foreignFiles.Contains(location.File))
        {
            string advice = use.IsProduced ? "; no premise gives it a value" : "; write `_` if any value will do";
            diagnostics.Warning(location, $"the variable `{variable.Name}` is used only once{(hint.Length > 0 ? hint : advice)}");
        }
    }

    /// <summary>Names such as `Left1` and `Left2`, or `Rest` and `Rest'`, differ on purpose.</summary>
    private static bool AreSiblings(string first, string second) =>
        first.AsSpan().TrimEnd(Suffixes).SequenceEqual(second.AsSpan().TrimEnd(Suffixes));

    private Use UseOf(Rule rule, int slot) =>
        uses.TryGetValue(rule.Variables[slot], out Use? use) ? use : uses[rule.Variables[slot]] = new Use(rule);

    private sealed class Use(Rule rule)
    {
        public Rule Rule { get; } = rule;

        public int Count { get; set; }

        /// <summary>Whether it stands in a fact that a forward rule gives.</summary>
        public bool IsProduced { get; set; }
    }
}
