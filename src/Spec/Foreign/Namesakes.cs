using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Foreign;

/// <summary>
/// The types and symbols of all the files of one language in one load. These tools know a constant by its name, so declaring it
/// again with the same type gives the same symbol, in one file or in two that are imported side by side.
/// </summary>
internal sealed class Namesakes
{
    private readonly Dictionary<string, BaseType> types = [];
    private readonly Dictionary<string, Constant> constructors = [];
    private readonly Dictionary<string, Constant> predicates = [];
    private int made;

    public BaseType Type(string name) => types.TryGetValue(name, out BaseType? type) ? type : types[name] = new BaseType(name);

    /// <summary>The latest symbol of this name and kind.</summary>
    public Constant? Find(string name, SymbolKind kind) => Named(kind).GetValueOrDefault(name);

    public Constant Make(string name, SymbolKind kind, Sort sort, TermTable terms, SourceLocation? location)
    {
        var symbol = new Symbol(name, kind, sort.Erased(), salt: made++) { Location = location };
        return Named(kind)[name] = new Constant(terms.Apply(symbol), sort);
    }

    private Dictionary<string, Constant> Named(SymbolKind kind) => kind == SymbolKind.Predicate ? predicates : constructors;
}
