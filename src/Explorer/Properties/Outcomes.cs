using Ssos.Explorer.Reports;
using Ssos.Explorer.States;

namespace Ssos.Explorer.Properties;

/// <summary>Counts the quiescent states and their distinct outcomes, and keeps the first state with each. Any thread may add.</summary>
internal sealed class Outcomes
{
    private readonly Dictionary<StateKey, int> places = [];
    private readonly Lock adding = new();
    private Witness[] firsts = new Witness[2];
    private int kept;

    public long Quiescent { get; private set; }

    public long Count { get; private set; }

    /// <param name="observed">Null if the whole state is the outcome, which no other state can then have.</param>
    public void Add(Witness state, StateKey? observed)
    {
        lock (adding)
        {
            Quiescent++;
            if (observed is not null && places.TryGetValue(observed, out int place))
            {
                firsts[place] = state.IsBefore(firsts[place]) ? state : firsts[place];
                return;
            }

            if (observed is null && kept == 4 * SystemReport.Listed)
            {
                Array.Sort(firsts, 0, kept, Comparer<Witness>.Create(Witness.Compare));
                kept = SystemReport.Listed;
            }

            Count++;
            Buffers.Ensure(ref firsts, kept + 1);
            firsts[kept] = state;
            if (observed is not null)
            {
                places[observed] = kept;
            }

            kept++;
        }
    }

    /// <summary>A state for each of the nearest outcomes, the nearest first.</summary>
    public Witness[] First(int count)
    {
        Witness[] sorted = firsts[..kept];
        Array.Sort(sorted, Witness.Compare);
        return sorted[..Math.Min(count, kept)];
    }
}
