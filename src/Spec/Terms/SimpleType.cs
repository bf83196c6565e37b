namespace Ssos.Spec.Terms;

/// <summary>The type of a term. Stepping and proving never look at types; generation, quantifiers and the solver do.</summary>
internal abstract record SimpleType
{
    public static BaseType Int { get; } = new("int");

    /// <summary>The result of a predicate, and the type of a side condition.</summary>
    public static BaseType Proposition { get; } = new("o");

    /// <summary>The type of whatever a language leaves untyped or polymorphic.</summary>
    public static BaseType Any { get; } = new("_");

    public static SimpleType Function(IEnumerable<SimpleType> parameters, SimpleType result) =>
        parameters.Reverse().Aggregate(result, (rest, parameter) => new FunctionType(parameter, rest));

    /// <summary>The types of the arguments that a term of this type takes, and the type that it then has.</summary>
    public (IReadOnlyList<SimpleType> Parameters, BaseType Result) Uncurried()
    {
        List<SimpleType> parameters = [];
        SimpleType rest = this;
        while (rest is FunctionType function)
        {
            parameters.Add(function.Parameter);
            rest = function.Result;
        }

        return (parameters, (BaseType)rest);
    }
}

/// <summary>A declared or built-in type. Each is one object; the reader fills it in.</summary>
internal sealed record BaseType(string Name) : SimpleType
{
    public List<Symbol> Constructors { get; } = [];

    /// <summary>Whether some rule or system makes a fresh name of this type.</summary>
    public bool GetsFreshNames { get; set; }

    public bool IsEnumeration => Constructors.Count > 0 && Constructors.TrueForAll(constructor => constructor.Type is BaseType);

    public bool Equals(BaseType? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Name;
}

internal sealed record FunctionType(SimpleType Parameter, SimpleType Result) : SimpleType
{
    public override string ToString() => Parameter is FunctionType ? $"({Parameter}) -> {Result}" : $"{Parameter} -> {Result}";
}
