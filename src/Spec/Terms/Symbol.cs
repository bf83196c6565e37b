using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Terms;

internal enum SymbolKind
{
    Constructor,
    Predicate,

    /// <summary>One place in the source where a rule, a clause or a `&amp;` is assumed. Its arguments are the values captured.</summary>
    Stored,

    /// <summary>Built-in arithmetic, a comparison or a connective of side conditions: see <see cref="Operators"/>.</summary>
    Operator,

    /// <summary>An integer whose value is open but the same in every state: a system's symbolic parameter.</summary>
    Parameter,
}

/// <summary>The head of a term. Symbols are equal only if they are the same object.</summary>
/// <param name="salt">Tells apart, in hashes, symbols of one name and kind.</param>
internal sealed class Symbol(string name, SymbolKind kind, SimpleType type, int salt = 0)
{
    public string Name { get; } = name;

    public SymbolKind Kind { get; } = kind;

    /// <summary>The whole type, arguments and result. A reader that infers it sets it afterwards.</summary>
    public SimpleType Type { get; set; } = type;

    /// <summary>The same in every process, so that no output depends on an address or on the order of interning.</summary>
    public ulong Hash { get; } = Hashing.Combine(Hashing.Of(name), ((ulong)salt << 8) | (byte)kind);

    public SourceLocation? Location { get; init; }

    public Operator Operator { get; init; }

    /// <summary>For a stored symbol: the ways to use a fact of it. There are several if it came from a `&amp;`.</summary>
    public List<Rule> Rules { get; } = [];

    public override string ToString() => Name;
}
