using Ssos.Explorer.Search;
using Ssos.Spec.Limits;

namespace Ssos.Tests.Engine;

/// <summary>Real hashes collide too rarely for a small specification to show it, so these tests choose the hashes.</summary>
public sealed class StateStoreTests : IDisposable
{
    private static readonly byte[] TailBytes = [1, 2, 3];

    private readonly Budget budget = Budget.Unlimited();
    private readonly StateStore store;

    public StateStoreTests() => store = new StateStore(budget, long.MaxValue);

    public void Dispose()
    {
        store.Dispose();
        budget.Dispose();
    }

    [Theory]
    [InlineData(0, 50)]
    [InlineData(4, 50)]
    [InlineData(64, 700)]
    public void StatesThatShareAHashKeepIdsOfTheirOwn(int recentSlots, int batchLength)
    {
        var random = new Random(1);
        ulong[] recent = new ulong[recentSlots];
        Dictionary<(ulong, ulong, int, int), int> ids = [];
        for (int round = 0; round < 20; round++)
        {
            PackedState[] batch = [.. Enumerable.Range(0, batchLength).Select(_ => WithOneOfFewHashes(random))];

            store.Resolve(batch, TailBytes, firstOfLevel: 0, adds: true, recent);

            foreach (PackedState state in batch)
            {
                var content = (state.Low, state.High, state.TailStart, state.TailLength);
                ids.TryAdd(content, ids.Count);
                Assert.Equal(ids[content], state.Id);
            }
        }

        Assert.Equal(ids.Count, store.Count);
    }

    [Fact]
    public void AStateThatWasOnlyLookedForCanStillBeAdded()
    {
        ulong[] recent = new ulong[4];
        Offer(low: 1, hash: 7, parent: 0, firstOfLevel: 0, recent);
        PackedState[] twin = [new() { Low = 2, Hash = 7 }];

        store.Resolve(twin, TailBytes, firstOfLevel: 0, adds: false, recent);

        Assert.Equal(PackedState.Absent, twin[0].Id);
        Assert.Equal(0, Offer(low: 1, hash: 7, parent: 0, firstOfLevel: 0, recent));
        Assert.Equal(1, Offer(low: 2, hash: 7, parent: 0, firstOfLevel: 0, recent));
    }

    [Theory]
    [InlineData(10u, 20u, 30u)]
    [InlineData(30u, 10u, 20u)]
    [InlineData(30u, 20u, 10u)]
    public void AStateKeepsTheLeastParentOfItsOwnLevel(uint first, uint second, uint third)
    {
        ulong[] recent = new ulong[4];
        foreach (uint hash in new uint[] { 5, 10, 20, 30 })
        {
            Offer(low: hash, hash, parent: 0, firstOfLevel: 0, recent);
        }

        int child = store.Count;
        foreach (uint parent in new[] { first, second, third })
        {
            Offer(low: 99, hash: 99, parent, firstOfLevel: child, recent);
        }

        Offer(low: 99, hash: 99, parent: 5, firstOfLevel: child + 1, recent);

        store.Read(Assert.Single(store.PossibleParents(child)), out ulong kept, out _);
        Assert.Equal(10UL, kept);
    }

    private static PackedState WithOneOfFewHashes(Random random)
    {
        ulong low = (ulong)random.Next(12);
        int tailLength = random.Next(3);
        return new PackedState
        {
            Low = low,
            High = (ulong)random.Next(4),
            TailStart = tailLength == 0 ? 0 : random.Next(2),
            TailLength = tailLength,
            Hash = (uint)(low % 3) * 0x7FFFFFFF,
        };
    }

    private int Offer(ulong low, uint hash, uint parent, int firstOfLevel, ulong[] recent)
    {
        PackedState[] batch = [new() { Low = low, Hash = hash, Parent = parent }];
        store.Resolve(batch, TailBytes, firstOfLevel, adds: true, recent);
        return batch[0].Id;
    }
}
