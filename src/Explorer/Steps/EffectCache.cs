using Ssos.Explorer.States;

namespace Ssos.Explorer.Steps;

/// <summary>
/// Remembers a rule's effects by the shapes that it matched and the way that they share names. So even in a molecule that
/// never comes twice, a firing seldom touches a term. One for each thread.
/// </summary>
internal sealed class EffectCache(Firing firing)
{
    private const int MaxEntries = 1 << 16;

    private readonly BoundedCache<Effect[]> known = new(MaxEntries);
    private int[] key = new int[16];
    private int[] localOf = new int[16];
    private int[] soupNames = new int[16];

    /// <summary>How many distinct names the facts of the last match hold.</summary>
    public int NameCount { get; private set; }

    /// <summary>The effects of a match, in names of their own: see <see cref="SoupName"/>.</summary>
    public Effect[] EffectsOf(CompiledRule rule, Soup soup, ReadOnlySpan<int> matched)
    {
        Buffers.Ensure(ref localOf, soup.NameCount);
        Buffers.Ensure(ref soupNames, soup.NameCount);
        NameCount = 0;
        int length = 0;
        key[length++] = rule.Index;
        foreach (int fact in matched)
        {
            ReadOnlySpan<int> names = soup.NamesOf(fact);
            Buffers.Ensure(ref key, length + 1 + names.Length);
            key[length++] = soup.ShapeOf(fact).Id;
            foreach (int name in names)
            {
                key[length++] = LocalName(name);
            }
        }

        return known.Find(key.AsSpan(0, length)) ?? known.Add(key.AsSpan(0, length), Compute(rule, soup, matched));
    }

    /// <summary>The soup's name for one in an effect of the last match. Fresh names follow the soup's own.</summary>
    public int SoupName(int local, Soup soup) => local < NameCount ? soupNames[local] : soup.NameCount + local - NameCount;

    /// <summary>What is in <see cref="localOf"/> counts only if <see cref="soupNames"/> agrees, so neither is ever cleared.</summary>
    private int LocalName(int name)
    {
        if (localOf[name] >= NameCount || soupNames[localOf[name]] != name)
        {
            localOf[name] = NameCount;
            soupNames[NameCount++] = name;
        }

        return localOf[name];
    }

    private Effect[] Compute(CompiledRule rule, Soup soup, ReadOnlySpan<int> matched)
    {
        var asWritten = new Fact[matched.Length];
        for (int i = 0; i < matched.Length; i++)
        {
            int[] names = Array.ConvertAll(soup.NamesOf(matched[i]).ToArray(), LocalName);
            asWritten[rule.Premises[i].Position] = new Fact(soup.ShapeOf(matched[i]), names);
        }

        return firing.EffectsOf(rule, asWritten, NameCount);
    }
}
