using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;

namespace Ssos.Explorer.Testing;

/// <summary>A closed term of one of a specification's types.</summary>
public sealed class GeneratedTerm
{
    internal GeneratedTerm(string text, Tree @case) => (Text, Case) = (text, @case);

    /// <summary>Source text, fit for <see cref="CheckOptions.With"/>.</summary>
    public string Text { get; }

    /// <summary>The number of its constructors, bound variables and integers.</summary>
    public int Size => CaseSpace.SizeOf(Case);

    internal Tree Case { get; }

    public override string ToString() => Text;
}
