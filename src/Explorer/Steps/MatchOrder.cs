using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>Chooses the order in which a rule's atoms are matched: the most telling first, then those that it narrows down.</summary>
internal static class MatchOrder
{
    /// <summary>Past this many kinds of atom the written order is kept, since choosing is quadratic.</summary>
    private const int WorthChoosing = 64;

    public static Premise[] Of(List<Premise> atoms, bool isStored)
    {
        List<List<Premise>> runs = RunsOf(atoms);
        List<Premise> order = [];
        HashSet<int> known = [];
        bool chooses = runs.Count <= WorthChoosing;
        for (int placed = 0; placed < runs.Count; placed++)
        {
            int best = chooses && !(isStored && placed == 0) ? BestFrom(runs, placed, known) : placed;
            (runs[placed], runs[best]) = (runs[best], runs[placed]);
            order.AddRange(runs[placed]);
            runs[placed].ForEach(atom => known.UnionWith(atom.Slots));
        }

        Connect(order);
        return [.. order];
    }

    /// <summary>Atoms that have to stay together: the ordered ones, and equal ones.</summary>
    private static List<List<Premise>> RunsOf(List<Premise> atoms)
    {
        List<List<Premise>> runs = [];
        List<Premise> ordered = [];
        Dictionary<Term, List<Premise>> byPattern = [];
        foreach (Premise atom in atoms)
        {
            byPattern.TryAdd(atom.Pattern, []);
            List<Premise> run = atom.IsOrdered ? ordered : byPattern[atom.Pattern];
            if (run.Count == 0)
            {
                runs.Add(run);
            }
            else
            {
                atom.Follows = atom.IsOrdered;
                atom.Repeats = !atom.IsOrdered && atom.Kinds == run[^1].Kinds && atom.PutsBack == run[^1].PutsBack;
            }

            run.Add(atom);
        }

        return runs;
    }

    private static int BestFrom(List<List<Premise>> runs, int first, HashSet<int> known)
    {
        int best = first;
        for (int other = first + 1; other < runs.Count; other++)
        {
            if (Merit(runs[other][0], known) > Merit(runs[best][0], known))
            {
                best = other;
            }
        }

        return best;
    }

    /// <summary>Variables that are known count most, then constructors; an ordered atom settles its neighbours as well.</summary>
    private static int Merit(Premise atom, HashSet<int> known)
    {
        int joined = Array.FindAll(atom.Slots, known.Contains).Length;
        int constructors = atom.Pattern.Args.Count(arg => arg.Kind != TermKind.Variable);
        bool determined = known.Count > 0 && joined == atom.Slots.Length;
        return (determined ? 1 << 20 : 0) + (joined << 12) + (atom.IsOrdered ? 1 << 8 : 0) + (constructors << 4) + atom.Slots.Length;
    }

    private static bool IsRigidIn(Term pattern, int slot) => pattern.Contains(
        part => part.Kind == TermKind.Variable && part.Index == slot,
        part => part.HasVariables && (part.Kind != TermKind.Variable || Array.TrueForAll(part.Args, arg => arg.Kind == TermKind.Bound)));

    private static void Connect(List<Premise> order)
    {
        Dictionary<int, int> uses = [];
        foreach (Premise atom in order)
        {
            Array.ForEach(atom.Slots, slot => uses[slot] = uses.GetValueOrDefault(slot) + 1);
        }

        Dictionary<int, int> firstIn = [];
        for (int place = 0; place < order.Count; place++)
        {
            Premise atom = order[place];
            atom.Shared = Array.FindAll(atom.Slots, slot => uses[slot] > 1);
            foreach (int slot in Array.FindAll(atom.Shared, slot => !firstIn.TryAdd(slot, place)))
            {
                int earlier = firstIn[slot];
                (int mine, int theirs) = (Array.IndexOf(atom.Shared, slot), Array.IndexOf(order[earlier].Shared, slot));
                atom.Joins = [.. atom.Joins, new Join(mine, earlier, theirs, IsRigidIn(atom.Pattern, slot))];
            }
        }
    }
}
