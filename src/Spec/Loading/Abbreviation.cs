using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Loading;

/// <summary>Reads an abbreviated formula for one use. It adds the variables that it returns, in the slots from the first on.</summary>
/// <exception cref="SpecificationException">The formula has no meaning on that side.</exception>
internal delegate (Formula Formula, List<Variable> Added) Unfolding(
    bool isGoal, int firstSlot, TermTable terms, DiagnosticList diagnostics);

/// <summary>A name that another tool's file gives to a term or a formula.</summary>
internal abstract record Abbreviation(string Name, SourceLocation Location)
{
    public sealed record OfTerm(string Name, SourceLocation Location, Term Value, SimpleType Type) : Abbreviation(Name, Location);

    public sealed record OfFormula(string Name, SourceLocation Location, Unfolding Unfold) : Abbreviation(Name, Location);

    /// <summary>One that an importing file cannot use. The reason is a clause, such as "it holds a variable".</summary>
    public sealed record Withheld(string Name, SourceLocation Location, string Reason) : Abbreviation(Name, Location);
}
