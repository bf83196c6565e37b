using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;
using Ssos.Explorer.Testing.Trials;

namespace Ssos.Explorer.Testing.Shrinking;

/// <summary>
/// The smaller cases that differ from one in two small parts. A value and its use often have to change together, and then no single
/// simplification is allowed or still fails. So both are cut out, and `where` fills the gaps in each way. For one thread.
/// </summary>
internal sealed class Refills(Workbench bench)
{
    /// <summary>The most nodes that are cut out.</summary>
    private const int WidestGaps = 9;
    private const int MostPerGaps = 1500;

    /// <summary>One list for each choice of gaps, the narrowest first. It may be empty, and `where` may yet refuse what is in it.</summary>
    public IEnumerable<List<Tree>> Of(Tree @case)
    {
        // An outline leaves annotations open anyway.
        bool IsOpen(Tree tree) => bench.Space.HasWhere && bench.Space.Grammar.IsAnnotation(tree.Type);
        List<Place> places = Place.Below(@case).FindAll(place => place.Tree.Size < WidestGaps && !IsOpen(place.Tree));
        return
            from width in Enumerable.Range(2, WidestGaps - 1)
            from first in Enumerable.Range(0, places.Count)
            from second in places.Skip(first + 1)
            where places[first].Tree.Size + second.Tree.Size == width && !places[first].Encloses(second)
            select Around(@case, [places[first], second]);
    }

    private List<Tree> Around(Tree @case, Place[] gaps)
    {
        List<Tree> found = [];
        try
        {
            bench.Meter.Allow(Allowances.Refilling / 8);
            var outline = Outline.Around(@case, gaps, bench.Space, bench.Terms);
            var search = new BackwardSearch(bench, bench.Census);
            foreach (Tree smaller in search.Cases(outline, 1, CaseSpace.SizeOf(@case) - 1).Take(MostPerGaps))
            {
                found.Add(smaller);
            }
        }
        catch (Exception failure) when (bench.IsLocal(failure))
        {
            // Those that were found are worth trying all the same.
        }

        return found;
    }
}
