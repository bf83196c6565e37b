using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Draws trees from the types alone.</summary>
internal sealed class RandomTrees(Grammar grammar, Whim whim)
{
    /// <summary>The weight of a head that would leave most of the size unused.</summary>
    private const double TooSmall = 0.02;

    /// <summary>What an argument of a type that is not recursive may take, beyond its least size.</summary>
    private const int Leeway = 6;

    /// <summary>A tree of about this size, and no larger unless all of the type's trees are. The type has to have one.</summary>
    public Tree Draw(SimpleType type, Scope scope, int size)
    {
        if (type is FunctionType function)
        {
            return Tree.Lambda(function, Draw(function.Result, scope.With(function.Parameter), size));
        }

        size = Math.Max(size, grammar.LeastSize(type, scope));
        Head? head = grammar.Heads((BaseType)type, scope).MinBy(head => whim.Rank(WeightOf(head, scope, size)));
        if (type == SimpleType.Int && (head is null || grammar.LeastSize(head, scope) > size || whim.Random.Next(2) == 0))
        {
            return Tree.Integer(whim.Integer());
        }

        int spare = size - grammar.LeastSize(head!, scope);
        int[] shares = whim.Split(spare, [.. head!.Parameters.Select(parameter => ShareOf(parameter, head.Result))]);
        var args = new Tree[shares.Length];
        for (int i = 0; i < args.Length; i++)
        {
            SimpleType parameter = head.Parameters[i];
            int extra = grammar.CanGrow(parameter) ? shares[i] : Math.Min(spare, Math.Max(Leeway, spare / args.Length));
            args[i] = Draw(parameter, scope, grammar.LeastSize(parameter, scope) + extra);
        }

        return head.Apply(args);
    }

    /// <summary>Copies one subtree over another of its type; null if the one that it picked has no other place to go.</summary>
    public Tree? Repeat(Tree root)
    {
        List<Place> places = Place.Below(root);
        Place one = whim.Pick(places);
        Place other = whim.Pick(places);

        // Most places are leaves, which repeat by themselves; the largest enclose all the others.
        Place source = one.Tree.Args.Length > 0 && one.Tree.Size <= root.Size / 2 ? one : other;
        List<Place> targets = places.FindAll(
            place => place.Tree.Type == source.Tree.Type && !place.Encloses(source) && !source.Encloses(place));
        if (targets.Count == 0)
        {
            return null;
        }

        Place target = whim.Pick(targets);
        return source.MovedTo(target) is { } copy ? target.Replace(root, copy) : null;
    }

    /// <summary>Puts a bound variable in the place of a subtree, so that more of a program meets one value; null if none fits.</summary>
    public Tree? Share(Tree root)
    {
        List<Place> places = Place.Below(root).FindAll(place => place.Scope.Outer is not null && place.Tree.Kind != TermKind.Bound);
        if (places.Count == 0)
        {
            return null;
        }

        // The smaller of two, since whatever stood there is lost; but a mere literal is seldom worth sharing.
        Place target = new[] { whim.Pick(places), whim.Pick(places) }.MinBy(place => place.Tree.Size + (place.Tree.Size < 3 ? 4 : 0))!;
        Head[] heads = grammar.Heads((BaseType)target.Tree.Type, target.Scope);
        Head[] variables = [.. heads.Where(head => head is { Constructor: null, Parameters: [] })];
        return variables.Length == 0 ? null : target.Replace(root, whim.Pick(variables).Apply([]));
    }

    /// <summary>Puts a constructor around a small subtree, with the least for its other arguments; null if none fits.</summary>
    public Tree? Wrap(Tree root)
    {
        List<Place> places = Place.Below(root).FindAll(place => !grammar.IsAnnotation(place.Tree.Type) && grammar.CanGrow(place.Tree.Type));
        if (places.Count == 0)
        {
            return null;
        }

        Place place = new[] { whim.Pick(places), whim.Pick(places) }.MinBy(each => each.Tree.Size)!;
        Head? head = grammar.Heads((BaseType)place.Tree.Type, Scope.Empty)
            .Where(each => each.Parameters.Contains(place.Tree.Type) && grammar.LeastSize(each, place.Scope) < Tree.MostNodes)
            .MinBy(each => whim.Rank(whim.LikingFor(each.Constructor!)));
        if (head is null)
        {
            return null;
        }

        Tree[] args = [.. head.Parameters.Select(parameter => Draw(parameter, place.Scope, whim.Random.Next(1, 3)))];
        args[whim.Pick([.. Enumerable.Range(0, args.Length).Where(at => head.Parameters[at] == place.Tree.Type)])] = place.Tree;
        return place.Replace(root, head.Apply(args));
    }

    private double WeightOf(Head head, Scope scope, int size)
    {
        int least = grammar.LeastSize(head, scope);
        if (least > size)
        {
            return 0;
        }

        double liking = head.Constructor is null ? 1.5 : whim.LikingFor(head.Constructor);
        bool wastesSize = size > least + 1 && grammar.CanGrow(head.Result) && !head.Parameters.Any(grammar.CanGrow);
        return wastesSize ? liking * TooSmall : liking;
    }

    /// <summary>A program's size goes into its subprograms rather than into its annotations.</summary>
    private double ShareOf(SimpleType parameter, BaseType parent) =>
        !grammar.CanGrow(parameter) ? 0 : parameter.Uncurried().Result == parent ? 3 : 1;
}
