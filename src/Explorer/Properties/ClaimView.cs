using Ssos.Explorer.Search;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>
/// All that one claim can see of a state, as a list of numbers: two states with the same list give it the same truth.
/// For an atom with no quantified variable, it sees only how many facts match. For the others, it sees the facts that may match.
/// One for each thread.
/// </summary>
internal sealed class ClaimView
{
    /// <summary>A power of two. Shapes and molecules whose ids differ by a multiple of it take turns, which bounds the memory.</summary>
    private const int MaxRemembered = 1 << 13;

    private readonly BoundClaim claim;
    private readonly MoleculeTable molecules;
    private readonly List<Term> tallied = [];
    private readonly List<Term> examined = [];

    /// <summary>The tallied atoms whose number matters, and not only whether it is 0.</summary>
    private readonly bool[] isCounted;
    private readonly bool seesPersistent;
    private readonly BoundedCache<Sight> fragments = new(MaxRemembered);

    private Sight?[] ofShapes = new Sight?[8];
    private Sight?[] ofMolecules = new Sight?[8];
    private int[] numbers = new int[16];
    private int lastFragment;

    public ClaimView(BoundClaim claim, MoleculeTable molecules, FactFlow flow)
    {
        (this.claim, this.molecules) = (claim, molecules);
        HashSet<int> quantified = [];
        HashSet<Term> counted = [];
        foreach (Condition part in claim.Body.Parts())
        {
            quantified.Add(part switch { Condition.Forall all => all.Slot, Condition.Exists some => some.Slot, _ => -1 });
            counted.UnionWith(part.Children().Count > 0 ? [] : part.Atoms().Skip(part is Condition.Atom ? 1 : 0).Select(Close));
        }

        foreach (Term atom in claim.Body.Atoms().Select(Close).Distinct())
        {
            bool hasClauses = flow.HasClauses(atom.Symbol!);
            seesPersistent |= hasClauses && !flow.IsPure(new Goal.Atom(atom));
            (hasClauses || atom.HasOperators || quantified.Overlaps(atom.Slots()) ? examined : tallied).Add(atom);
        }

        isCounted = Array.ConvertAll([.. tallied], counted.Contains);
    }

    /// <summary>The list is good until the next call.</summary>
    public ReadOnlySpan<int> Of(Marking marking)
    {
        ReadOnlySpan<int> present = marking.Present;
        ReadOnlySpan<ulong> predicates = marking.Predicates;
        Buffers.Ensure(ref numbers, tallied.Count + (2 * present.Length));
        int length = tallied.Count;
        numbers.AsSpan(0, length).Clear();
        for (int i = 0; i < present.Length; i++)
        {
            if ((predicates[i] & claim.Predicates) == 0)
            {
                continue;
            }

            (Sight sight, int copies) = (SightOf(present[i]), marking.CountOf(present[i]));
            foreach (int atom in sight.Tallies)
            {
                numbers[atom] = isCounted[atom] ? numbers[atom] + copies : 1;
            }

            if (sight.Fragment != 0)
            {
                (numbers[length++], numbers[length++]) = (sight.Fragment, copies);
            }
        }

        return numbers.AsSpan(0, length);
    }

    private static Sight Remember(ref Sight?[] known, Sight sight)
    {
        while (sight.Id >= known.Length && known.Length < MaxRemembered)
        {
            Array.Resize(ref known, known.Length * 2);
        }

        return known[sight.Id & (known.Length - 1)] = sight;
    }

    private Term Close(Term atom) => molecules.Facts.Terms.Instantiate(atom, claim.Values);

    private Sight SightOf(int molecule) => ofMolecules[molecule & (ofMolecules.Length - 1)] is { } sight && sight.Id == molecule
        ? sight
        : Remember(ref ofMolecules, Look(molecules[molecule]));

    private Sight SightOf(Shape shape) => ofShapes[shape.Id & (ofShapes.Length - 1)] is { } sight && sight.Id == shape.Id
        ? sight
        : Remember(ref ofShapes, Look(shape));

    private Sight Look(Molecule molecule)
    {
        List<int> tallies = [];
        List<int> fragment = [];
        int[] labels = molecule.NameCount == 0 ? [] : new int[molecule.NameCount];
        int lastLabel = 0;
        for (var reader = new MoleculeReader(in molecule, molecules.Facts, 0, new int[labels.Length]); reader.MoveNext();)
        {
            Sight sight = SightOf(reader.Shape);
            for (int copy = 0; sight.Tallies.Length > 0 && copy < reader.Count; copy++)
            {
                tallies.AddRange(sight.Tallies);
            }

            if (sight.Fragment != 0)
            {
                fragment.AddRange(reader.Shape.Id, reader.Count);
                foreach (int name in reader.Names)
                {
                    fragment.Add(labels[name] > 0 ? labels[name] : labels[name] = ++lastLabel);
                }
            }
        }

        return new Sight(molecule.Id, [.. tallies], fragment.Count == 0 ? 0 : Number([.. fragment]));
    }

    /// <summary>A fragment that has been forgotten gets a new number, so an old one never comes to mean something else.</summary>
    private int Number(int[] fragment) => (fragments.Find(fragment) ?? fragments.Add(fragment, new Sight(0, [], ++lastFragment))).Fragment;

    private Sight Look(Shape shape)
    {
        List<int> tallies = [];
        bool isExamined = (seesPersistent && shape.Kind == FactKind.Persistent)
            || examined.Exists(atom => atom.HasOperators ? atom.Symbol == shape.Predicate : Compare(atom, shape) != Match.Failed);
        for (int atom = 0; atom < tallied.Count; atom++)
        {
            Match match = Compare(tallied[atom], shape);
            isExamined |= match == Match.Deferred;
            if (match == Match.Matched)
            {
                tallies.Add(atom);
            }
        }

        return new Sight(shape.Id, [.. tallies], isExamined ? 1 : 0);
    }

    private Match Compare(Term atom, Shape shape) => atom.Symbol == shape.Predicate
        ? new Matching(molecules.Facts.Terms, new Term?[claim.Variables.Count]).Against(atom, shape.Atom)
        : Match.Failed;

    /// <summary>What the claim sees of the shape or molecule with some id.</summary>
    /// <param name="Tallies">A tallied atom for each fact that matches it.</param>
    /// <param name="Fragment">A number for its facts that are examined; 0 if there are none.</param>
    private sealed record Sight(int Id, int[] Tallies, int Fragment);
}
