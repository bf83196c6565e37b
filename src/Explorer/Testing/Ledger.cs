using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trials;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Testing;

/// <summary>All that the cases of one job have shown so far.</summary>
internal sealed class Ledger(CaseSpace space)
{
    /// <summary>One for each check of the job.</summary>
    public Score[] Scores { get; } = [.. Enumerable.Range(0, Trial.ChecksOf(space.Job)).Select(_ => new Score())];

    public Coverage Coverage { get; } = new();

    public long Cases { get; private set; }

    /// <summary>How many of the cases were listed rather than drawn.</summary>
    public long Enumerated { get; set; }

    public int ExhaustedSize { get; set; }

    public long Discarded { get; set; }

    /// <summary>The discarded candidates on which `where` gave no answer.</summary>
    public long Undecided { get; private set; }

    public long CutShort { get; private set; }

    public Outcome? SmallestCutShort { get; private set; }

    public long States { get; private set; }

    public long Transitions { get; private set; }

    public int Depth { get; private set; }

    /// <summary>Why the whole job ended early.</summary>
    public StopReason? Stopped { get; set; }

    public List<string> Notes { get; } = [];

    public TimeSpan Time { get; set; }

    public bool AnyFailed => Array.Exists(Scores, score => score.First is not null);

    /// <summary>`defined` is no reason to go on by itself, unless there is nothing else to check.</summary>
    public bool AllFailed => Scores.Take(Math.Max(Scores.Length - 1, 1)).All(score => score.First is not null);

    public void Record(Outcome outcome)
    {
        if (outcome.IsDiscarded)
        {
            Discarded++;
            Undecided += outcome.IsUndecided ? 1 : 0;
            return;
        }

        Cases++;
        (States, Transitions, Depth) = (States + outcome.States, Transitions + outcome.Transitions, Math.Max(Depth, outcome.Depth));
        if (outcome.Stopped is not null)
        {
            CutShort++;
            SmallestCutShort = SmallestCutShort?.Case.Size <= outcome.Case.Size ? SmallestCutShort : outcome;
        }

        for (int check = 0; check < Scores.Length; check++)
        {
            Scores[check].Passed += outcome.Verdicts[check] == Verdict.Holds ? 1 : 0;
            Scores[check].Open += outcome.Verdicts[check] == Verdict.Unknown ? 1 : 0;
        }

        RecordFailures(outcome);
    }

    /// <summary>For a case that is not counted. A violation stands however it was come upon.</summary>
    public void RecordFailures(Outcome outcome)
    {
        for (int check = 0; check < Scores.Length; check++)
        {
            if (outcome.Violates(check))
            {
                Scores[check].Fail(outcome, Cases, space.Budget.Elapsed);
            }
        }
    }
}
