using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Reduction;

/// <summary>A rule with some of its premises met: all the firings, now or later, that would use those facts.</summary>
/// <param name="Unmet">The other premises.</param>
/// <param name="Patterns">What each of those asks for, given the facts used.</param>
internal sealed record Rival(CompiledRule Rule, Term?[] Values, Fact[] Used, Premise[] Unmet, Pattern[] Patterns)
{
    /// <summary>For each unmet premise, what this becomes when a fact meets it; null if a side condition then fails.</summary>
    public Dictionary<Fact, Rival?>?[] Continued { get; } = new Dictionary<Fact, Rival?>?[Unmet.Length];

    public int CopiesOf(Fact fact)
    {
        int copies = 0;
        foreach (Fact used in Used)
        {
            copies += used.Equals(fact) ? 1 : 0;
        }

        return copies;
    }
}
