using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>
/// One way to fire a rule: a case for each part of a `+`. A void move has one case, which says what it took, and so has an
/// undefined one, whose fault says why the prover cannot go on.
/// </summary>
internal readonly record struct Move(Case[] Cases)
{
    public StepKind Kind => Cases[0].Step.Kind;

    /// <summary>Whether it takes nothing, and gives only persistent facts without new names.</summary>
    public bool OnlyLearns(State before) =>
        Cases is [{ Step: { Kind: StepKind.Ordinary, Taken: [], Given: [_, ..], Rule.FiresIdly: false } step }]
        && AreAllKnowledge(step.Given, before.NextName);

    private static bool AreAllKnowledge(IReadOnlyList<Fact> given, int nextName) =>
        given.All(fact => fact.Kind == FactKind.Persistent && fact.Names.All(name => name < nextName));
}

/// <param name="from">The state that the step applies to, with all else but the steps left as it will be after the step.</param>
internal sealed class Case(Step step, Snapshot from)
{
    public Step Step { get; } = step;

    public Snapshot From { get; } = from;

    /// <summary>It is a copy of the whole state, so it is made only for a case that is followed.</summary>
    public Snapshot After
    {
        get => field ??= From with { State = From.State.After(Step), StepsLeft = From.StepsLeft - 1 };
        set;
    }

    public IReadOnlyList<Written> Written { get; init; } = [];
}
