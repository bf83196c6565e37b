using FsCheck.Fluent;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Dice = Ssos.Tests.Reference.Dice;
using Edges = System.Collections.Generic.List<(int Label, int From, int To)>;

namespace Ssos.Tests.Engine;

/// <summary>Two graphs of fresh names get one key exactly if some renaming turns one into the other.</summary>
public class CanonicalFormTests
{
    private static readonly Symbol[] Labels = [.. "pq".Select(name => new Symbol($"{name}", SymbolKind.Predicate, SimpleType.Any))];

    private readonly FactTable facts = new(new TermTable(Budget.Unlimited()));
    private readonly Canonicaliser canonicaliser;

    public CanonicalFormTests() => canonicaliser = new Canonicaliser(new MoleculeTable(facts));

    [Fact]
    public void Random_graphs_and_their_near_copies_are_told_apart_exactly() => AgreesWithRenaming(400, dice =>
    {
        int names = dice.Between(2, 6);
        Edges edges = dice.Several(2, 9, () => (dice.Pick(0, 0, 1), dice.Between(0, names - 1), dice.Between(0, names - 1)));
        Edges crossed = [edges[0] with { To = edges[1].To }, edges[1] with { To = edges[0].To }, .. edges[2..]];
        return (edges, crossed);
    });

    [Fact]
    public void Regular_graphs_are_told_apart_exactly() => AgreesWithRenaming(400, dice =>
    {
        // Every name has the same surroundings, so refinement alone decides nothing.
        (int names, int label, bool bothWays) = (dice.Between(3, 7), dice.Between(0, 1), dice.Chance(0.5));
        IEnumerable<(int, int, int)> Permutation(int kind) =>
            Shuffled(Enumerable.Range(0, names), dice).Select((to, from) => (kind, from, to));
        Edges Regular() => [.. Permutation(0), .. Permutation(label)];
        return bothWays ? (BothWays(Regular()), BothWays(Regular())) : (Regular(), Regular());
    });

    [Fact]
    public void Highly_symmetric_graphs_keep_their_key_under_renaming_and_differ_from_each_other()
    {
        static int Gap(int from, int to) => ((to / 4 - from / 4 + 4) % 4 * 4) + ((to - from + 16) % 4);
        Edges[] graphs =
        [
            Graph(9, (from, to) => true),
            Graph(16, (from, to) => int.PopCount(from ^ to) == 1),
            Graph(13, (from, to) => (to - from + 13) % 13 is 1 or 3 or 4),
            Graph(12, (from, to) => from / 6 != to / 6),

            // The rook's graph and Shrikhande's are strongly regular with the same parameters.
            Graph(16, (from, to) => Gap(from, to) is 1 or 2 or 3 or 4 or 8 or 12),
            Graph(16, (from, to) => Gap(from, to) is 1 or 3 or 4 or 12 or 5 or 15),
        ];

        // Under one hub, the look-alikes have to be told apart within a molecule.
        graphs = [.. graphs, Joined(graphs[4], graphs[4]), Joined(graphs[4], graphs[5]), Joined(graphs[5], graphs[5])];
        Assert.Distinct(graphs.Select(KeyOf));
        Generated.ForAll(Generated.Seeds.ToArbitrary(), 4, seed =>
            Assert.All(graphs, graph => Assert.Equal(KeyOf(graph), KeyOf(Renamed(graph, new Dice(seed))))));
    }

    [Fact]
    public void Rings_under_one_hub_are_equal_exactly_if_their_lengths_are() => Generated.ForAll(Generated.Seeds.ToArbitrary(), 100, seed =>
    {
        var dice = new Dice(seed);
        List<int> Lengths()
        {
            List<int> cuts = [0, .. Shuffled([2, 3, 4, 6, 8, 9, 10], dice).Take(3).Order(), 12];
            return [.. cuts.Zip(cuts[1..], (start, end) => end - start).Order()];
        }

        StateKey Key(List<int> lengths) => KeyOf(Renamed(Joined([.. lengths.Select(Ring)]), dice));
        (List<int> first, List<int> second) = (Lengths(), Lengths());
        Assert.Equal(Key(first), Key(first));
        Assert.Equal(first.SequenceEqual(second), Key(first).Equals(Key(second)));
    });

    [Theory]
    [InlineData(4, 11)]
    [InlineData(5, 34)]
    public void A_search_counts_the_unlabelled_graphs(int names, int graphs)
    {
        string bound = string.Join(' ', Enumerable.Range(0, names).Select(name => $"n{name}"));
        string apart = string.Join(" * ", Graph(names, (_, _) => true).Select(edge => $"apart n{edge.From} n{edge.To}"));
        string text = $$"""
            type guest. pred apart guest guest. pred met guest guest.
            rule meet: apart A B * apart B A -o { met A B * met B A }.
            system party: exists {{bound}}. {{apart}}.
            """;
        Assert.Equal(graphs, Checked.System(text).States);
    }

    private static Edges Graph(int names, Func<int, int, bool> linked) =>
        [.. from a in Enumerable.Range(0, names) from b in Enumerable.Range(0, names) where a != b && linked(a, b) select (0, a, b)];

    private static Edges Ring(int length) => BothWays([.. Enumerable.Range(0, length).Select(name => (0, name, (name + 1) % length))]);

    private static Edges BothWays(Edges edges) => [.. edges, .. edges.Select(edge => (edge.Label, edge.To, edge.From))];

    private static Edges Joined(params Edges[] parts)
    {
        Edges all = [.. parts.SelectMany((part, at) => Rename(part, name => 1 + (at * 16) + name))];
        return [.. all, .. NamesOf(all).Select(name => (1, 0, name))];
    }

    private static int[] NamesOf(Edges edges) => [.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct()];

    private static List<T> Shuffled<T>(IEnumerable<T> items, Dice dice) => [.. items.OrderBy(_ => dice.Between(0, 1_000_000))];

    private static Edges Rename(Edges edges, Func<int, int> renamed) =>
        edges.ConvertAll(edge => (edge.Label, renamed(edge.From), renamed(edge.To)));

    private static Edges Renamed(Edges edges, Dice dice) => Shuffled(Rename(edges, Shuffled(NamesOf(edges), dice).IndexOf), dice);

    /// <summary>Tries the renamings name by name, and gives one up as soon as the edges among its names differ.</summary>
    private static bool Isomorphic(Edges left, Edges right, int[] chosen)
    {
        int[] names = NamesOf(left);
        static IEnumerable<(int, int, int)> Among(Edges edges, int[] some) =>
            Rename(edges, name => Array.IndexOf(some, name)).Where(edge => edge is { From: >= 0, To: >= 0 }).Order();

        return Among(left, names[..chosen.Length]).SequenceEqual(Among(right, chosen)) && (chosen.Length == names.Length
            ? left.Count == right.Count
            : NamesOf(right).Except(chosen).Any(next => Isomorphic(left, right, [.. chosen, next])));
    }

    private void AgreesWithRenaming(int cases, Func<Dice, (Edges, Edges)> pair)
    {
        List<bool> answers = [];
        Generated.ForAll(Generated.Seeds.ToArbitrary(), cases, seed =>
        {
            var dice = new Dice(seed);
            (Edges left, Edges right) = pair(dice);
            answers.Add(Isomorphic(left, right, []));
            Assert.Equal(KeyOf(left), KeyOf(Renamed(left, dice)));
            Assert.Equal(answers[^1], KeyOf(left).Equals(KeyOf(Renamed(right, dice))));
        });
        Assert.InRange(answers.Count(same => same), 10, answers.Count - 10);
    }

    private StateKey KeyOf(Edges edges)
    {
        TermTable terms = facts.Terms;
        IEnumerable<Term> atoms = edges.Select(edge => terms.Apply(Labels[edge.Label], terms.Name(edge.From), terms.Name(edge.To)));
        return canonicaliser.KeyOf(State.Of(atoms.Select(atom => facts.FactOf(atom, FactKind.Linear))));
    }
}
