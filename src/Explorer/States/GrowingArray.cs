namespace Ssos.Explorer.States;

/// <summary>An array that one thread at a time extends, while others read the items that they already know of.</summary>
internal sealed class GrowingArray<T>
{
    private T[] items = new T[64];

    public T this[int index] => items[index];

    public void Set(int index, T item)
    {
        if (index >= items.Length)
        {
            var larger = new T[Math.Max(index + 1, items.Length * 2)];
            items.CopyTo(larger, 0);
            Volatile.Write(ref items, larger);
        }

        items[index] = item;
    }
}
