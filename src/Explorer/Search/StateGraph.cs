namespace Ssos.Explorer.Search;

[Flags]
internal enum StateTraits : byte
{
    None = 0,

    /// <summary>All its successors are known. A state without this trait is on the frontier, and may lead anywhere.</summary>
    Expanded = 1,
    Quiescent = 2,
    HasVoidStep = 4,
    HasUndefinedStep = 8,
}

/// <summary>The distinct successors of each state, by id. It is kept only if a property or a picture needs it.</summary>
internal sealed unsafe class StateGraph : IDisposable
{
    private const int TraitBits = 4;

    /// <summary>For each state, the place of its list and its traits.</summary>
    private readonly NativeList<long> heads = new();

    /// <summary>Each list is its length and its ids.</summary>
    private readonly NativeList<int> lists = new();

    public int Count => (int)heads.Count;

    public long Bytes => heads.Bytes + lists.Bytes;

    /// <summary>Held by a thread while it sets the successors of a batch.</summary>
    public Lock Writing { get; } = new();

    public StateTraits TraitsOf(int state) => (StateTraits)(*heads[state] & ((1 << TraitBits) - 1));

    public bool Has(int state, StateTraits trait) => (TraitsOf(state) & trait) != 0;

    /// <summary>In no particular order. Of a state on the frontier, some may be known.</summary>
    public ReadOnlySpan<int> SuccessorsOf(int state)
    {
        long place = *heads[state] >> TraitBits;
        return place == 0 ? [] : new ReadOnlySpan<int>(lists[place - 1] + 1, *lists[place - 1]);
    }

    /// <summary>Adds states, on the frontier, until there are so many.</summary>
    public void Extend(int count)
    {
        while (heads.Count < count)
        {
            *heads[heads.Append(1)] = 0;
        }
    }

    public void Set(int state, StateTraits traits, ReadOnlySpan<int> successors)
    {
        long place = 0;
        if (!successors.IsEmpty)
        {
            long start = lists.Append(1 + successors.Length);
            *lists[start] = successors.Length;
            successors.CopyTo(new Span<int>(lists[start] + 1, successors.Length));
            place = start + 1;
        }

        *heads[state] = (place << TraitBits) | (long)traits;
    }

    /// <summary>Puts a state that has successors back on the frontier.</summary>
    public void Reopen(int state)
    {
        if (!Has(state, StateTraits.Quiescent))
        {
            *heads[state] = 0;
        }
    }

    public void Dispose()
    {
        heads.Dispose();
        lists.Dispose();
    }
}
