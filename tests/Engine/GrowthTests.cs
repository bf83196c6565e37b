using Ssos.Explorer.Search;
using Ssos.Explorer.States;

namespace Ssos.Tests.Engine;

public class GrowthTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_table_that_threads_grow_together_keeps_every_slot(int threads)
    {
        const int Count = 500_000;
        var random = new Random(7);

        // Some hashes crowd just below the quarters of the table, so that their slots spill into the next stretch or wrap round.
        uint[] hashes = [.. Enumerable.Range(0, Count).Select(id => id % 1000 == 0 ? Crowded(random) : (uint)random.NextInt64())];
        SlotTable table = SlotTable.Empty();
        for (int id = 0; id < Count; id++)
        {
            table = id < table.Capacity ? table : Grown(table, threads);
            table.Place(SlotTable.SlotOf(hashes[id], id));
        }

        using SlotTable larger = Grown(table, threads);
        Assert.DoesNotContain(Enumerable.Range(0, Count), id => CopiesOf(larger, hashes[id], id) != 1);
    }

    [Fact]
    public void A_paged_list_keeps_its_items_across_pages()
    {
        var list = new PagedList<int>();
        for (int item = 0; item < 20_000; item++)
        {
            list.Add(item * 3);
        }

        Assert.Equal(Enumerable.Range(0, 20_000).Select(item => item * 3), Enumerable.Range(0, list.Count).Select(index => list[index]));
    }

    private static uint Crowded(Random random) => ((uint)random.Next(4) << 30) - (uint)random.Next(1, 5000);

    private static SlotTable Grown(SlotTable table, int threads)
    {
        using (table)
        {
            var growth = new TableGrowth(table);
            Thread[] others = [.. Enumerable.Range(1, threads - 1).Select(_ => new Thread(growth.Help))];
            Array.ForEach(others, thread => thread.Start());
            SlotTable larger = growth.Finish();
            Array.ForEach(others, thread => thread.Join());
            return larger;
        }
    }

    private static int CopiesOf(SlotTable table, uint hash, int id)
    {
        int copies = 0;
        for (long at = table.Home(hash); table.NextWith(hash, ref at) is var found and not PackedState.Absent;)
        {
            copies += found == id ? 1 : 0;
        }

        return copies;
    }
}
