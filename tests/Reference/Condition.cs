using Values = System.Collections.Immutable.ImmutableDictionary<Ssos.Tests.Reference.Variable, Ssos.Tests.Reference.Term>;

namespace Ssos.Tests.Reference;

internal abstract record Condition
{
    /// <summary>The atoms that it asks for or counts.</summary>
    public IEnumerable<Term> Atoms => this switch
    {
        Present(var atom) => [atom],
        Count(var atom, _, _) => [atom],
        Not(var body) => body.Atoms,
        Connect(var left, _, var right) => left.Atoms.Concat(right.Atoms),
        Quantify(_, _, var body) => body.Atoms,
        Temporal(_, var body) => body.Atoms,
        _ => [],
    };

    /// <summary>The truth of a side condition; null if that depends on a division by zero.</summary>
    public bool? Decide(Values values) => this switch
    {
        Not(var body) => !body.Decide(values),
        Connect(var left, "/\\", var right) => left.Decide(values) & right.Decide(values),
        Connect(var left, "\\/", var right) => left.Decide(values) | right.Decide(values),
        Connect(var left, _, var right) => !left.Decide(values) | right.Decide(values),
        _ => ((Compare)this).Truth(values),
    };

    public sealed override string ToString() => this switch
    {
        Present(var atom) => $"{atom}",
        Count(var atom, var sign, var bound) => $"#({atom}) {sign} {bound}",
        Compare(var left, var sign, var right) => $"{left} {sign} {right}",
        Not(var body) => $"~ ({body})",
        Connect(var left, var sign, var right) => $"({left}) {sign} ({right})",
        Quantify(var word, var variable, var body) => $"{word} {variable}:{variable.Type}. {body}",
        Temporal(var word, var body) => $"{word} ({body})",
        _ => throw new NotSupportedException(),
    };
}

internal sealed record Present(Term Atom) : Condition;

internal sealed record Count(Term Atom, string Sign, int Bound) : Condition;

internal sealed record Compare(Term Left, string Sign, Term Right) : Condition
{
    public bool? Truth(Values values)
    {
        try
        {
            return (Left.Evaluate(values), Sign, Right.Evaluate(values)) switch
            {
                (var a, "=", var b) => a == b,
                (var a, "!=", var b) => a != b,
                (Number a, "<", Number b) => a.Value < b.Value,
                (Number a, "<=", Number b) => a.Value <= b.Value,
                (Number a, ">", Number b) => a.Value > b.Value,
                (Number a, ">=", Number b) => a.Value >= b.Value,
                _ => throw new NotSupportedException($"{this} is not ground"),
            };
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }
}

internal sealed record Not(Condition Body) : Condition;

internal sealed record Connect(Condition Left, string Sign, Condition Right) : Condition;

internal sealed record Quantify(string Word, Variable Variable, Condition Body) : Condition;

internal sealed record Temporal(string Word, Condition Body) : Condition;
