namespace Ssos.Explorer.Proving;

/// <summary>An item on top of a stack that never changes, so that a choice saves it with one reference. Null is the empty stack.</summary>
internal sealed class Stacked<T>(T item, Stacked<T>? below)
{
    public T Item { get; } = item;

    public Stacked<T>? Below { get; } = below;
}

internal static class Stacked
{
    public static Stacked<T> Push<T>(this Stacked<T>? stack, T item) => new(item, stack);

    /// <summary>The items pushed since the stack was <paramref name="earlier"/>, oldest first.</summary>
    public static List<T> Since<T>(this Stacked<T>? stack, Stacked<T>? earlier = null)
    {
        List<T> items = [];
        for (; stack is not null && stack != earlier; stack = stack.Below)
        {
            items.Add(stack.Item);
        }

        items.Reverse();
        return items;
    }
}
