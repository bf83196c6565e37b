using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Foreign;

/// <summary>What a name stands for: a symbol, or the body of an abbreviation.</summary>
internal sealed record Constant(Term Term, Sort Sort)
{
    /// <summary>Whether its uses still shape its sort. If not, each use gets a copy, so its variables are polymorphic.</summary>
    public bool IsInferred { get; set; }

    public bool IsAbbreviation { get; init; }

    /// <summary>How many variables an abbreviation leaves open; each use has its own.</summary>
    public int OpenSlots { get; init; }
}

/// <summary>The names that another tool's file has declared so far. A later declaration hides an earlier one.</summary>
internal sealed class Signature(Namesakes shared)
{
    private readonly List<Symbol> symbols = [];
    private Namesakes namesakes = shared;

    public Dictionary<string, BaseType> Types { get; private init; } = [];

    public Dictionary<string, Constant> Terms { get; private init; } = [];

    public Dictionary<string, Constant> Predicates { get; private init; } = [];

    /// <summary>For reading a goal, whose new names must not stay.</summary>
    public Signature Copy() => new(new Namesakes()) { Types = new(Types), Terms = new(Terms), Predicates = new(Predicates) };

    /// <summary>Forgets every name, and every symbol but the built-in ones.</summary>
    public void Clear()
    {
        Types.Clear();
        Terms.Clear();
        Predicates.Clear();

        // A type that is declared again must not have the constructors that are gone.
        namesakes = symbols.RemoveAll(symbol => symbol.Location is not null) > 0 ? new Namesakes() : namesakes;
    }

    /// <summary>The symbols that an importing file can name: of several with one name and kind, the one that is not hidden.</summary>
    public List<Symbol> Visible()
    {
        bool IsNamed(Symbol symbol) =>
            (symbol.Kind == SymbolKind.Predicate ? Predicates : Terms).GetValueOrDefault(symbol.Name)?.Term.Symbol == symbol;
        bool IsAbbreviated(Symbol symbol) =>
            symbol.Kind == SymbolKind.Constructor && Terms.GetValueOrDefault(symbol.Name) is { IsAbbreviation: true };
        IEnumerable<Symbol> namedFirst = symbols.Where(symbol => !IsAbbreviated(symbol)).OrderByDescending(IsNamed);
        return [.. namedFirst.DistinctBy(symbol => (symbol.Name, symbol.Kind))];
    }

    public BaseType DeclareType(string name) => Types.TryGetValue(name, out BaseType? type) ? type : Types[name] = namesakes.Type(name);

    public Constant Declare(Lexeme name, SymbolKind kind, Sort sort, TermTable terms)
    {
        if (sort.IsTooLarge)
        {
            throw name.Error($"the type of {name} has more than {InputLimits.TypeSize} parts, which is the limit");
        }

        Constant? before = namesakes.Find(name.Text, kind);
        Constant constant = Add(name.Text, kind, sort, terms, name.Location);
        (kind == SymbolKind.Predicate ? Predicates : Terms)[name.Text] = constant;
        if (kind == SymbolKind.Constructor && !ReferenceEquals(constant, before) && sort.Result is { } type && type != SimpleType.Int
            && Types.GetValueOrDefault(type.Name) == type)
        {
            type.Constructors.Add(constant.Term.Symbol!);
        }

        return constant;
    }

    /// <summary>The symbol of this name, kind and sort. The name does not stand for it yet.</summary>
    public Constant Add(string name, SymbolKind kind, Sort sort, TermTable terms, SourceLocation? location = null)
    {
        Constant? known = namesakes.Find(name, kind);
        return Enter(known is not null && $"{known.Sort}" == $"{sort}" ? known : namesakes.Make(name, kind, sort, terms, location));
    }

    /// <summary>The symbol of this name and kind, whose uses give its sort.</summary>
    public Constant Infer(Lexeme name, SymbolKind kind, TermTable terms)
    {
        Constant constant = namesakes.Find(name.Text, kind) ?? namesakes.Make(name.Text, kind, new Sort(), terms, name.Location);
        return Enter(constant with { IsInferred = true });
    }

    /// <summary>A string is a constant whose name is its literal.</summary>
    public Constant Literal(string content, Sort sort, TermTable terms)
    {
        string name = StringLiteral.Of(content);
        return Terms.TryGetValue(name, out Constant? known) ? known : Terms[name] = Add(name, SymbolKind.Constructor, sort, terms);
    }

    private Constant Enter(Constant constant)
    {
        symbols.Add(constant.Term.Symbol!);
        return constant;
    }
}
