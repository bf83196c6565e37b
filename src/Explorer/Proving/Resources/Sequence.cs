namespace Ssos.Explorer.Proving.Resources;

/// <summary>
/// The ordered facts that are left, and where the next one has to be taken from. Goals take them from left to right with no gap.
/// An assumption goes to the right end of its goal's share. That share is never guessed: a goal may skip ahead to a later
/// assumption, and what it skipped is there again when that assumption's scope ends.
/// </summary>
/// <param name="Cursor">Negative while a premise may still start anywhere.</param>
/// <param name="Anchor">Where a premise took its first fact of the state.</param>
internal sealed record Sequence(Resource[] Facts, int Cursor = 0, int? Anchor = null)
{
    public static Sequence Empty { get; } = new([]);

    /// <summary>Each assumption that a goal skipped ahead to, and where the cursor was then.</summary>
    private Stacked<(long Segment, int From)>? Skips { get; init; }

    /// <summary>The first position from this one on that a goal may take from, or -1.</summary>
    public int NextPlace(int from)
    {
        for (int at = Math.Max(from, Cursor); at < Facts.Length; at++)
        {
            if (Cursor < 0 || at == Cursor || Facts[at].Segment != Facts[at - 1].Segment)
            {
                return at;
            }
        }

        return -1;
    }

    public Sequence Without(int place) =>
        new([.. Facts.AsSpan(0, place), .. Facts.AsSpan(place + 1)], place, Anchor ?? (Facts[place].Fact is null ? null : place))
        {
            Skips = place == Cursor ? Skips : Skips.Push((Facts[place].Segment, Cursor)),
        };

    public Sequence Append(Resource fact) => this with { Facts = [.. Facts, fact] };

    /// <summary>Goes back to the facts that were skipped to get to the assumptions made since a stamp.</summary>
    public Sequence Rewind(long stamp)
    {
        Sequence rewound = this;
        while (rewound.Skips is { Item: var (segment, from) } skips && segment > stamp)
        {
            rewound = rewound with { Cursor = from, Skips = skips.Below };
        }

        return rewound;
    }
}
