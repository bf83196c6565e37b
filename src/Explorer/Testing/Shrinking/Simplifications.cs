using System.Numerics;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Shrinking;

/// <summary>
/// The trees that are one step simpler than a given one: smaller, or as large but with an integer nearer to 0 or an earlier
/// constant. So no chain of them is endless. For one thread.
/// </summary>
internal sealed class Simplifications(Grammar grammar, Census census)
{
    /// <summary>A subtree is swapped for each tree of its type up to this much above the least size, if there are not too many.</summary>
    private const int SmallSpan = 3;
    private const int MostSmallTrees = 24;

    private const int MostShortSteps = 32;

    /// <summary>Some nodes can go only two at a time, as a send with its receive.</summary>
    private const int MostPairs = 1000;

    /// <summary>How many values are tried for a variable whose binder is dropped.</summary>
    private const int MostStandIns = 4;

    /// <summary>The boldest come first. A change to a subtree is tried at all its occurrences together, and then at each alone.</summary>
    /// <param name="start">The number of the place to begin at. Going on where the last success was spares retrying all before it.</param>
    public IEnumerable<(Tree Tree, int Place)> Of(Tree root, int start)
    {
        List<Place> places = Place.Below(root);
        IEnumerable<(Tree, int)> Changing(int number, Func<Place, IEnumerable<Tree>> replacements)
        {
            Place place = places[number];
            List<Place> equals = places.FindAll(other => other.Tree.Size == place.Tree.Size && other.Tree.Equals(place.MovedTo(other)));
            return replacements(place).SelectMany(tree => Replace(root, place, tree, equals)).Select(tree => (tree, number));
        }

        int[] order = [.. Enumerable.Range(start, places.Count).Select(number => number % places.Count)];
        return order.SelectMany(number => Changing(number, place => Smaller(place, places)))
            .Concat(order.SelectMany(number => Changing(number, Plainer)))
            .Concat(Drops(root).SelectMany(Drops).Distinct().Take(MostPairs).Select(tree => (tree, 0)))
            .DistinctBy(change => change.Item1);
    }

    /// <summary>The smallest few trees of a type.</summary>
    public IEnumerable<Tree> SmallTrees(SimpleType type, Scope scope)
    {
        int least = grammar.LeastSize(type, scope);
        IEnumerable<int> sizes = Enumerable.Range(least, least < Tree.MostNodes ? SmallSpan : 0);
        return sizes.SelectMany(size => census.Trees(type, scope, size)).Take(MostSmallTrees);
    }

    private static IEnumerable<Tree> Replace(Tree root, Place place, Tree replacement, List<Place> equals)
    {
        if (equals.Count > 1)
        {
            yield return equals.Aggregate(root, (tree, other) => other.Replace(tree, place.Move(replacement, other, null) ?? other.Tree));
        }

        yield return place.Replace(root, replacement);
    }

    private static IEnumerable<BigInteger> NearerToZero(BigInteger value)
    {
        BigInteger magnitude = BigInteger.Abs(value);
        for (int small = 0; small < Tree.SmallIntegers && small < magnitude; small++)
        {
            yield return small;
        }

        if (value.Sign < 0)
        {
            yield return magnitude;
        }

        for (BigInteger step = value / 2; !step.IsZero; step /= 2)
        {
            yield return value - step;
        }

        // A condition such as a remainder may rule out every one of those.
        for (int step = 1; step <= MostShortSteps && step < magnitude; step++)
        {
            yield return value - (step * value.Sign);
        }
    }

    /// <summary>Each way to put an argument, or the body of one, in the place of its node.</summary>
    private IEnumerable<Tree> Drops(Tree root)
    {
        List<Place> places = Place.Below(root);
        bool IsArgument(Place node, Place inner) => inner.Tree.Type == node.Tree.Type && node.Encloses(inner)
            && node.Tree.Args.Any(arg => arg.Size == inner.Tree.Size);
        return
            from node in places
            from inner in places
            where IsArgument(node, inner)
            from moved in Moved(inner, node, []).Take(2)
            where moved.Size < node.Tree.Size
            select node.Replace(root, moved);
    }

    private IEnumerable<Tree> Smaller(Place place, List<Place> places)
    {
        List<Tree> standIns = [.. places.Where(place.Encloses).Select(inner => inner.MovedTo(place)).OfType<Tree>().Skip(1).Distinct()];
        IEnumerable<Tree> moved = places
            .Where(other => other.Tree.Type == place.Tree.Type && other.Tree.Size < place.Tree.Size)
            .SelectMany(other => Moved(other, place, standIns));
        return SmallTrees(place.Tree.Type, place.Scope).Concat(moved).Concat(Reheaded(place))
            .Where(tree => tree.Size < place.Tree.Size).Distinct().OrderBy(tree => tree.Size);
    }

    /// <summary>A subtree that leaves its binder behind needs a value for the variable, as in a β-reduction.</summary>
    private IEnumerable<Tree> Moved(Place source, Place target, List<Tree> standIns)
    {
        if (source.MovedTo(target) is { } moved)
        {
            return [moved];
        }

        IEnumerable<Tree> Values(SimpleType type) => standIns.Where(tree => tree.Type == type).Take(MostStandIns)
            .Concat(SmallTrees(type, target.Scope).Take(MostStandIns));
        return source.Scope.Binders().Select(binder => binder.Innermost).OfType<BaseType>().Distinct()
            .SelectMany(Values).Select(value => source.Move(source.Tree, target, value)).OfType<Tree>();
    }

    /// <summary>Some of the arguments under another head. One of them is left out, or gives way to its own arguments.</summary>
    private IEnumerable<Tree> Reheaded(Place place)
    {
        Tree[] args = place.Tree.Args;
        Tree[] With(int at, Tree[] instead) => [.. args[..at], .. instead, .. args[(at + 1)..]];
        List<Tree[]> supplies =
        [
            .. args.Select((_, at) => With(at, [])),
            .. args.Index().Where(arg => arg.Item is { Kind: TermKind.Apply, Args: [_, ..] }).Select(arg => With(arg.Index, arg.Item.Args)),
        ];
        return grammar.Heads((BaseType)place.Tree.Type, place.Scope)
            .Where(head => head.Parameters.Count > 0)
            .SelectMany(head => supplies.Select(supply => Filled(head, supply)))
            .OfType<Tree>();
    }

    /// <summary>Each parameter takes the first tree of its type that is left; null if one finds none.</summary>
    private static Tree? Filled(Head head, Tree[] supply)
    {
        List<Tree> left = [.. supply];
        Tree? Take(SimpleType type) => left.Find(tree => tree.Type == type) is { } tree && left.Remove(tree) ? tree : null;
        Tree[] args = [.. head.Parameters.Select(Take).OfType<Tree>()];
        return args.Length == head.Parameters.Count ? head.Apply(args) : null;
    }

    private IEnumerable<Tree> Plainer(Place place) => place.Tree switch
    {
        { Kind: TermKind.Integer } => NearerToZero(place.Tree.Number).Select(Tree.Integer),
        { Kind: TermKind.Apply, Args: [] } => grammar.Heads((BaseType)place.Tree.Type, Scope.Empty)
            .TakeWhile(head => head.Constructor != place.Tree.Symbol)
            .Where(head => head.Parameters.Count == 0)
            .Select(head => head.Apply([])),
        _ => [],
    };
}
