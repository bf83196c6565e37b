using Ssos.Spec.Limits;

namespace Ssos.Spec.Printing;

/// <summary>
/// The shape of a formula's text, which is all that parentheses depend on. Parts are asked for only as they are written,
/// so a formula that is cut costs no more than what is shown of it.
/// </summary>
internal abstract record Layout
{
    /// <summary>Something that never needs parentheses.</summary>
    public sealed record Leaf(Action Print) : Layout;

    public sealed record Chain(Fixity Sign, IReadOnlyList<Func<Layout>> Parts) : Layout;

    /// <summary>A mark such as `!`, which binds tighter than any connective.</summary>
    public sealed record Marked(string Mark, Func<Layout> Body) : Layout;

    /// <summary>A quantifier, which reaches as far right as it can.</summary>
    public sealed record Binding(string Binder, Func<Layout> Body) : Layout;

    public sealed record Enclosed(string Open, Func<Layout> Body, string Close) : Layout;

    private static readonly Fixity Tightest = new("", int.MaxValue, Associativity.None);

    public void WriteTo(Page page) => Write(page, null, Associativity.None);

    private void Write(Page page, Fixity? outer, Associativity side)
    {
        if (page.IsFull)
        {
            return;
        }

        if (DeepStack.IsLow)
        {
            DeepStack.Continue(() => Write(page, outer, side));
            return;
        }

        bool isEnclosed = outer is not null && (this is Binding || (this is Chain inner && !outer.Admits(inner.Sign, side)));
        page.WriteIf(isEnclosed, "(");
        switch (this)
        {
            case Leaf leaf:
                leaf.Print();
                break;
            case Chain chain:
                for (int i = 0; i < chain.Parts.Count && !page.IsFull; i++)
                {
                    page.WriteIf(i > 0, chain.Sign.Sign);
                    chain.Parts[i]().Write(page, chain.Sign, i == chain.Parts.Count - 1 ? Associativity.Right : Associativity.Left);
                }

                break;
            case Marked marked:
                page.Write(marked.Mark);
                marked.Body().Write(page, Tightest, Associativity.None);
                break;
            case Binding binding:
                page.Write(binding.Binder);
                binding.Body().WriteTo(page);
                break;
            case Enclosed enclosed:
                page.Write(enclosed.Open);
                enclosed.Body().WriteTo(page);
                page.Write(enclosed.Close);
                break;
        }

        page.WriteIf(isEnclosed, ")");
    }
}
