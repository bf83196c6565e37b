using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>
/// Labels the names that spreading could not tell apart. Groups of them that touch only through labelled names are labelled
/// each on its own and then sorted, so forty alike workers on one channel need no search. Within a group it uses colour
/// refinement, and where ties remain tries each tied name first, skipping those that a symmetry maps to one already tried.
/// </summary>
internal sealed class SymmetryBreaking(Labelling labelling, Budget budget)
{
    private readonly List<Dictionary<int, int>> symmetries = [];
    private ulong[] colours = [];
    private ulong[] sums = [];

    private Soup Soup => labelling.Soup;

    /// <summary>Labels those of a molecule's names that are still open.</summary>
    public void Finish(int[] names)
    {
        symmetries.Clear();
        Buffers.Ensure(ref colours, Soup.NameCount);
        Buffers.Ensure(ref sums, Soup.NameCount);
        Complete(names);
    }

    private static int Compare(Candidate left, Candidate right) => left.Certificate.AsSpan().SequenceCompareTo(right.Certificate);

    private void Complete(int[] names)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(Complete, names);
            return;
        }

        List<Group> groups = GroupsOf(names);
        if (groups.Count == 1)
        {
            Label(groups[0]);
            return;
        }

        int mark = labelling.Count;
        List<Candidate> labelled = [];
        foreach (Group group in groups)
        {
            Label(group);
            labelled.Add(TakeBack(group, mark));
        }

        labelled.Sort(Compare);
        labelled.ForEach(group => labelling.Fix(group.Order));
    }

    private void Label(Group group)
    {
        (int[] chosen, bool tied) = Refine(group);
        if (!tied)
        {
            LabelFrom(chosen, group);
            return;
        }

        int mark = labelling.Count;
        List<Candidate> tried = [];
        HashSet<int> covered = [];
        foreach (int name in chosen)
        {
            if (covered.Add(name))
            {
                LabelFrom([name], group);
                Remember(TakeBack(group, mark), tried);
                CloseUnderSymmetries(covered);
            }
        }

        tried.Sort(Compare);
        labelling.Fix(tried[0].Order);
    }

    private void LabelFrom(int[] first, Group group)
    {
        int mark = labelling.Count;
        labelling.Fix(first);
        labelling.Spread(mark);
        Complete(group.Names);
    }

    /// <summary>Two labellings that give the same facts show a symmetry.</summary>
    private void Remember(Candidate candidate, List<Candidate> tried)
    {
        if (tried.Find(earlier => Compare(earlier, candidate) == 0) is not { } twin)
        {
            tried.Add(candidate);
            return;
        }

        Dictionary<int, int> moves = [];
        for (int i = 0; i < twin.Order.Length; i++)
        {
            if (twin.Order[i] != candidate.Order[i])
            {
                moves[twin.Order[i]] = candidate.Order[i];
            }
        }

        symmetries.Add(moves);
    }

    private void CloseUnderSymmetries(HashSet<int> covered)
    {
        List<Dictionary<int, int>> usable = symmetries.FindAll(moves => moves.Keys.All(labelling.IsOpen));
        Stack<int> open = new(covered);
        while (open.TryPop(out int name))
        {
            foreach (Dictionary<int, int> moves in usable)
            {
                if (moves.TryGetValue(name, out int image) && covered.Add(image))
                {
                    open.Push(image);
                }
            }
        }
    }

    /// <summary>Writes down the labelling of a group and the facts that it gives, and undoes it.</summary>
    private Candidate TakeBack(Group group, int mark)
    {
        Array.Sort(group.Facts, labelling.Compare);
        List<long> certificate = [];
        foreach (int fact in group.Facts)
        {
            certificate.Add((long)Soup.ShapeOf(fact).Hash);
            certificate.Add(((long)Soup.CountOf(fact) << 32) + Soup.ShapeOf(fact).Id);
            foreach (int name in Soup.NamesOf(fact))
            {
                certificate.Add(labelling[name]);
            }
        }

        var candidate = new Candidate(labelling.Order[mark..].ToArray(), [.. certificate]);
        labelling.Release(mark);
        return candidate;
    }

    /// <summary>Refines colours until some names have one of their own, and gives those; failing that, the smallest class.</summary>
    private (int[] Names, bool Tied) Refine(Group group)
    {
        Array.ForEach(group.Names, name => colours[name] = 0);
        for (int before = 0; ;)
        {
            budget.Check();
            List<int[]> classes = Recolour(group);
            List<int[]> singles = classes.FindAll(names => names.Length == 1);
            if (singles.Count > 0)
            {
                return ([.. singles.ConvertAll(names => names[0])], false);
            }

            if (classes.Count <= before)
            {
                return (classes.MinBy(names => names.Length)!, true);
            }

            before = classes.Count;
        }
    }

    /// <returns>The names of each colour, in the order of the colours.</returns>
    private List<int[]> Recolour(Group group)
    {
        Array.ForEach(group.Names, name => sums[name] = 0);
        Array.ForEach(group.Facts, ShowToItsNames);
        int[] names = [.. group.Names];
        ulong[] sorted = Array.ConvertAll(names, name => colours[name] = Hashing.Combine(colours[name], sums[name]));
        KeySort.Sort(sorted, names, 0, names.Length);

        List<int[]> classes = [];
        for (int start = 0, end = 1; end <= names.Length; end++)
        {
            if (end == names.Length || sorted[end] != sorted[start])
            {
                classes.Add(names[start..end]);
                start = end;
            }
        }

        return classes;
    }

    private void ShowToItsNames(int fact)
    {
        ulong look = labelling.KeyOf(fact);
        ReadOnlySpan<int> names = Soup.NamesOf(fact);
        foreach (int name in names)
        {
            look = Hashing.Combine(look, labelling.IsOpen(name) ? colours[name] : 0);
        }

        for (int position = 0; position < names.Length; position++)
        {
            sums[names[position]] += Hashing.Combine(look, (ulong)position);
        }
    }

    private List<Group> GroupsOf(int[] names)
    {
        List<Group> groups = [];
        HashSet<int> seenNames = [];
        HashSet<int> seenFacts = [];
        foreach (int name in names)
        {
            if (labelling.IsOpen(name) && seenNames.Add(name))
            {
                groups.Add(GroupFrom(name, seenNames, seenFacts));
            }
        }

        return groups;
    }

    private Group GroupFrom(int first, HashSet<int> seenNames, HashSet<int> seenFacts)
    {
        List<int> names = [first];
        List<int> facts = [];
        for (int next = 0; next < names.Count; next++)
        {
            foreach (int fact in Soup.Holders(names[next]))
            {
                if (!seenFacts.Add(fact))
                {
                    continue;
                }

                facts.Add(fact);
                foreach (int name in Soup.NamesOf(fact))
                {
                    if (labelling.IsOpen(name) && seenNames.Add(name))
                    {
                        names.Add(name);
                    }
                }
            }
        }

        return new Group([.. names], [.. facts]);
    }

    /// <summary>Open names that facts connect, and all the facts that hold them.</summary>
    private sealed record Group(int[] Names, int[] Facts);

    private sealed record Candidate(int[] Order, long[] Certificate);
}
