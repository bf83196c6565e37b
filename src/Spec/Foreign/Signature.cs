using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Foreign;

/// <summary>What a name stands for: a symbol, or the body of an abbreviation.</summary>
internal sealed record Constant(Term Term, Sort Sort)
{
    /// <summary>Whether its uses still shape its sort. If not, each use gets a copy, so its variables are polymorphic.</summary>
    public bool IsInferred { get; set; }

    /// <summary>How many variables an abbreviation leaves open; each use has its own.</summary>
    public int OpenSlots { get; init; }
}

/// <summary>The names that another tool's file has declared so far. A later declaration hides an earlier one.</summary>
internal sealed class Signature
{
    private List<Symbol> symbols = [];

    public Dictionary<string, BaseType> Types { get; private init; } = [];

    public Dictionary<string, Constant> Terms { get; private init; } = [];

    public Dictionary<string, Constant> Predicates { get; private init; } = [];

    /// <summary>For reading a goal, whose new names must not stay.</summary>
    public Signature Copy() => new() { Types = new(Types), Terms = new(Terms), Predicates = new(Predicates), symbols = [.. symbols] };

    /// <summary>The symbols that an importing file can name: of several with one name and kind, the one that is not hidden.</summary>
    public List<Symbol> Visible()
    {
        bool IsNamed(Symbol symbol) =>
            (symbol.Kind == SymbolKind.Predicate ? Predicates : Terms).GetValueOrDefault(symbol.Name)?.Term.Symbol == symbol;
        return [.. symbols.OrderByDescending(IsNamed).DistinctBy(symbol => (symbol.Name, symbol.Kind))];
    }

    public BaseType DeclareType(string name) => Types.TryGetValue(name, out BaseType? type) ? type : Types[name] = new BaseType(name);

    /// <summary>These tools know a constant by its name, so declaring it again with the same type gives the same symbol.</summary>
    public Constant Declare(Lexeme name, SymbolKind kind, Sort sort, TermTable terms)
    {
        if (sort.IsTooLarge)
        {
            throw name.Error($"the type of {name} has more than {InputLimits.TypeSize} parts, which is the limit");
        }

        Dictionary<string, Constant> names = kind == SymbolKind.Predicate ? Predicates : Terms;
        if (names.TryGetValue(name.Text, out Constant? known) && known.Term.Symbol?.Name == name.Text && $"{known.Sort}" == $"{sort}")
        {
            return known;
        }

        Constant constant = names[name.Text] = Add(name.Text, kind, sort, terms, name.Location);
        if (kind == SymbolKind.Constructor && sort.Result is { } type && type != SimpleType.Int
            && Types.GetValueOrDefault(type.Name) == type)
        {
            type.Constructors.Add(constant.Term.Symbol!);
        }

        return constant;
    }

    /// <summary>A new symbol, which no name stands for yet.</summary>
    public Constant Add(string name, SymbolKind kind, Sort sort, TermTable terms, SourceLocation? location = null)
    {
        symbols.Add(new Symbol(name, kind, sort.Erased(), salt: symbols.Count) { Location = location });
        return new Constant(terms.Apply(symbols[^1]), sort);
    }

    /// <summary>A string is a constant whose name is its literal.</summary>
    public Constant Literal(string content, Sort sort, TermTable terms)
    {
        string name = StringLiteral.Of(content);
        return Terms.TryGetValue(name, out Constant? known) ? known : Terms[name] = Add(name, SymbolKind.Constructor, sort, terms);
    }
}
