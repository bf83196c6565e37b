namespace Ssos.Tests.Reference;

/// <summary>A forward rule.</summary>
internal sealed record Rule(string Name, IReadOnlyList<Premise> Premises, Conclusion Conclusion)
{
    public override string ToString() => $"{string.Join(" * ", Premises)} -o {{ {Conclusion} }}";
}

internal sealed record Clause(Term Head, IReadOnlyList<Premise> Body)
{
    public override string ToString() => Body.Count == 0 ? $"{Head}" : $"{Head} o- {string.Join(" * ", Body)}";
}

internal abstract record Premise
{
    public sealed override string ToString() => this switch
    {
        Need(var mark, var atom) => $"{mark}{atom}",
        Guard(var condition) => $"[{condition}]",
        Let(var variable, var value) => $"[{variable} = {value}]",
        _ => throw new NotSupportedException(),
    };
}

/// <param name="Mark">Nothing, `!`, `@` or `$`.</param>
internal sealed record Need(string Mark, Term Atom) : Premise;

internal sealed record Guard(Condition Condition) : Premise;

/// <summary>A side condition that gives a variable its value.</summary>
internal sealed record Let(Variable Variable, Term Value) : Premise;

internal abstract record Conclusion
{
    public sealed override string ToString() => this switch
    {
        Give(var mark, var atom) => $"{mark}{atom}",
        Store(var mark, _, var rules) => $"{mark}({string.Join(" & ", rules.Select(rule => $"({rule})"))})",
        Fresh(var variable, var body) => $"(exists {variable}:{variable.Type}. {body})",
        Both([]) => "1",
        Both(var parts) => string.Join(" * ", parts),
        Either([]) => "0",
        Either(var cases) => $"({string.Join(" + ", cases)})",
        _ => throw new NotSupportedException(),
    };
}

/// <param name="Mark">Nothing, `!` or `@`.</param>
internal sealed record Give(string Mark, Term Atom) : Conclusion;

/// <summary>A stored rule, or several joined by `&amp;`.</summary>
/// <param name="Place">Its place in the source, applied to the variables that it captures.</param>
internal sealed record Store(string Mark, Term Place, IReadOnlyList<Rule> Rules) : Conclusion;

internal sealed record Fresh(Variable Variable, Conclusion Body) : Conclusion;

internal sealed record Both(IReadOnlyList<Conclusion> Parts) : Conclusion;

internal sealed record Either(IReadOnlyList<Conclusion> Cases) : Conclusion;
