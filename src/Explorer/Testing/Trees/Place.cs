using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trees;

/// <summary>One occurrence of a subtree.</summary>
/// <param name="path">Which argument to take at each node, from the root down.</param>
internal sealed class Place(Tree tree, Scope scope, int[] path)
{
    public Tree Tree { get; } = tree;

    public Scope Scope { get; } = scope;

    private int[] Path { get; } = path;

    /// <summary>The places below the root, outermost and leftmost first. A binder is no place, but its body is.</summary>
    public static List<Place> Below(Tree root)
    {
        List<Place> places = [];
        void Visit(Tree parent, Scope outer, int[] way)
        {
            Scope inner = parent.Type is FunctionType function ? outer.With(function.Parameter) : outer;
            for (int i = 0; i < parent.Args.Length; i++)
            {
                var place = new Place(parent.Args[i], inner, [.. way, i]);
                if (place.Tree.Kind != TermKind.Lambda)
                {
                    places.Add(place);
                }

                Visit(place.Tree, inner, place.Path);
            }
        }

        Visit(root, Scope.Empty, []);
        return places;
    }

    /// <summary>Whether the other place is this one, or inside it.</summary>
    public bool Encloses(Place other) => other.Path.AsSpan().StartsWith(Path);

    /// <summary>Puts a tree at this place of the root, or of a tree that differs from the root only elsewhere.</summary>
    public Tree Replace(Tree root, Tree replacement) => Replace(root, replacement, 0);

    /// <summary>This subtree as it has to be written at another place; null if it uses a binder that is not around that place.</summary>
    public Tree? MovedTo(Place target) => Move(Tree, target, standIn: null);

    /// <summary>Takes a tree that is written for this place to another.</summary>
    /// <param name="standIn">Written for the target. It replaces the variables of its type that would lose their binders.</param>
    public Tree? Move(Tree moved, Place target, Tree? standIn) => moved.ReplaceLoose((variable, depth) =>
    {
        Scope binder = Scope.Binders().ElementAt(variable.Index - depth);
        int index = target.Scope.Binders().ToList().FindIndex(other => ReferenceEquals(other, binder));
        if (index >= 0)
        {
            return Tree.Bound(index + depth, variable.Type, variable.Args);
        }

        return standIn?.Type == variable.Type ? standIn.Shift(depth) : null;
    });

    private Tree Replace(Tree node, Tree replacement, int depth)
    {
        if (depth == Path.Length)
        {
            return replacement;
        }

        Tree[] args = [.. node.Args];
        args[Path[depth]] = Replace(args[Path[depth]], replacement, depth + 1);
        return node.WithArgs(args);
    }
}
