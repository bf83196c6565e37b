namespace Ssos.Tests.Reference;

/// <summary>Seeded random choices, and the terms that are made of them.</summary>
internal sealed class Dice(int seed)
{
    private readonly Random random = new(seed);
    private int variables;

    public bool Chance(double probability) => random.NextDouble() < probability;

    public int Between(int least, int most) => random.Next(least, most + 1);

    public T Pick<T>(params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public List<T> Several<T>(int least, int most, Func<T> make) => [.. Enumerable.Range(0, Between(least, most)).Select(_ => make())];

    /// <summary>No variable's text is part of another's, or occurs in two rules.</summary>
    public Variable NewVariable(string type) => new($"X{variables++}v", type);

    /// <summary>A term with no arithmetic. A wildcard, if it has to be a name and there is none in scope.</summary>
    public Term Plain(string type, IReadOnlyList<Variable> scope)
    {
        List<Variable> fitting = [.. scope.Where(variable => variable.Type == type)];
        return type switch
        {
            _ when fitting.Count > 0 && (type == "d" || Chance(0.7)) => Pick(fitting),
            "k" => Pick(Source.Colours),
            "int" => new Number(Between(-1, 2)),
            "t" when Chance(0.5) && Plain("d", scope) is Variable name => Term.Of("box", name),
            "t" => Chance(0.3) ? Term.Of("pair", Plain("k", scope), Plain("t", scope)) : new Constant("leaf"),
            _ => new Wildcard(),
        };
    }

    public Term Pattern(string type, IReadOnlyList<Variable> scope) => Chance(0.4) ? new Wildcard() : Plain(type, scope);

    public Term Atom(Predicate predicate, IReadOnlyList<Variable> scope) =>
        Term.Of(predicate.Name, [.. predicate.Types.Select(type => Computed(type, scope))]);

    public Condition SideCondition(IReadOnlyList<Variable> scope)
    {
        if (Chance(0.25))
        {
            return Chance(0.2) ? new Not(SideCondition(scope)) : new Connect(SideCondition(scope), Connective(), SideCondition(scope));
        }

        Variable variable = Pick(scope);
        return new Compare(variable, Sign(variable.Type), Computed(variable.Type, scope));
    }

    public string Connective() => Pick("/\\", "\\/", "=>");

    public string Sign(string type) => type == "int" ? Pick("=", "!=", "<", "<=", ">", ">=") : Pick("=", "!=", "!=");

    /// <summary>Integers stay small, and some divide by zero.</summary>
    private Term Computed(string type, IReadOnlyList<Variable> scope)
    {
        if (Plain(type, scope) is not Variable { Type: "int" } variable || Chance(0.4))
        {
            return Plain(type, scope);
        }

        return Chance(0.35)
            ? new Arithmetic(Plain("int", scope), Pick("/", "mod"), variable)
            : new Arithmetic(new Arithmetic(variable, Pick("+", "-", "*"), Plain("int", scope)), "mod", new Number(Pick(2, 3, -3)));
    }
}
