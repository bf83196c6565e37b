using Ssos.Explorer.Testing.Trials;

namespace Ssos.Explorer.Testing;

/// <summary>How one property, or a query's goal, has fared in the cases so far.</summary>
internal sealed class Score
{
    /// <summary>Shrinking can end in a case that is small only next to its neighbours, so it starts from several.</summary>
    private const int FailuresKept = 6;

    public long Passed { get; set; }

    /// <summary>The cases that left it open.</summary>
    public long Open { get; set; }

    /// <summary>The smallest few, smallest first, and of one size the latest shrunk or earliest found.</summary>
    public List<Outcome> Failures { get; } = [];

    public FirstFailure? First { get; private set; }

    public void Fail(Outcome outcome, long caseNumber, TimeSpan elapsed)
    {
        First ??= new FirstFailure(outcome, caseNumber, elapsed);
        Keep(outcome, Failures.FindLastIndex(known => known.Case.Size <= outcome.Case.Size) + 1);
    }

    /// <summary>Swaps a failure for what it shrank to, which goes before others of its size that are not shrunk yet.</summary>
    public void Replace(Outcome failure, Outcome shrunk, Func<Outcome, bool> isShrunk)
    {
        Failures.Remove(failure);
        Failures.RemoveAll(known => known.Case.Equals(shrunk.Case));
        bool GoesBefore(Outcome known) => known.Case.Size < shrunk.Case.Size || (known.Case.Size == shrunk.Case.Size && isShrunk(known));
        Keep(shrunk, Failures.FindLastIndex(GoesBefore) + 1);
    }

    private void Keep(Outcome outcome, int place)
    {
        if (place < FailuresKept && !Failures.Exists(known => known.Case.Equals(outcome.Case)))
        {
            Failures.Insert(place, outcome);
            Failures.RemoveRange(Math.Min(FailuresKept, Failures.Count), Math.Max(Failures.Count - FailuresKept, 0));
        }
    }
}

internal sealed record FirstFailure(Outcome Outcome, long CaseNumber, TimeSpan Elapsed);
