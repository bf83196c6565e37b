using Ssos.Explorer.Reports;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>A verdict on one property, with its evidence still as the ids of states.</summary>
/// <param name="Property">Null for `defined`.</param>
internal sealed record Finding(Property? Property, Verdict Verdict, string? Reason = null)
{
    public const string Defined = "defined";

    public string Name => Property?.Name ?? Defined;

    public IReadOnlyList<Run> Runs { get; init; } = [];

    /// <summary>A claim whose quantified variables explain the last state of the run.</summary>
    public BoundClaim? Explained { get; init; }

    /// <summary>The values of the quantifiers around temporal operators.</summary>
    public IReadOnlyList<(string Name, Term Value)> Values { get; init; } = [];
}

/// <summary>States one step apart, an initial one first.</summary>
/// <param name="Loop">If set, the last state is the one at this place again.</param>
internal sealed record Run(List<int> States, int? Loop = null)
{
    /// <summary>Goes on with a run that starts where this one ends.</summary>
    public Run Then(Run rest) => new([.. States, .. rest.States[1..]], rest.Loop + States.Count - 1);
}
