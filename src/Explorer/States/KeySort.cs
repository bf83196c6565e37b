namespace Ssos.Explorer.States;

/// <summary>Sorts numbers by their keys. Most lists are so short that the library's set-up would cost the most.</summary>
internal static class KeySort
{
    private const int Tiny = 12;

    public static void Sort(ulong[] keys, int[] items, int start, int length)
    {
        if (length > Tiny)
        {
            SortMany(keys, items, start, length);
            return;
        }

        for (int i = start + 1; i < start + length; i++)
        {
            for (int j = i; j > start && keys[j - 1] > keys[j]; j--)
            {
                (keys[j - 1], keys[j]) = (keys[j], keys[j - 1]);
                (items[j - 1], items[j]) = (items[j], items[j - 1]);
            }
        }
    }

    private static void SortMany(ulong[] keys, int[] items, int start, int length) => Array.Sort(keys, items, start, length);
}
