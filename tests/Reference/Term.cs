using System.Collections.Immutable;
using System.Globalization;

namespace Ssos.Tests.Reference;

/// <summary>A term or an atom. The reference has a syntax of its own, and meets the product only as text.</summary>
internal abstract record Term
{
    public static readonly ImmutableDictionary<Variable, Term> NoValues = ImmutableDictionary<Variable, Term>.Empty;

    public static Term Of(string head, params IEnumerable<Term> arguments) =>
        arguments.Aggregate((Term)new Constant(head), (function, argument) => new Apply(function, argument));

    public string Head => this is Apply apply ? apply.Function.Head : ToString();

    public IEnumerable<Term> Arguments => this is Apply apply ? apply.Function.Arguments.Append(apply.Argument) : [];

    /// <exception cref="DivideByZeroException">The term has no value.</exception>
    public Term Evaluate(ImmutableDictionary<Variable, Term> values) => this switch
    {
        Variable variable => values.GetValueOrDefault(variable, this),
        Apply(var function, var argument) => new Apply(function.Evaluate(values), argument.Evaluate(values)),
        Arithmetic(var left, var sign, var right) => (left.Evaluate(values), right.Evaluate(values)) switch
        {
            (Number(var a), Number(var b)) => new Number(Compute(a, sign, b)),
            var (a, b) => new Arithmetic(a, sign, b),
        },
        _ => this,
    };

    /// <summary>The values, extended so that this pattern is the ground term; null if it cannot be.</summary>
    public ImmutableDictionary<Variable, Term>? Match(Term ground, ImmutableDictionary<Variable, Term> values) => (this, ground) switch
    {
        (Wildcard, _) => values,
        (Variable variable, _) when !values.ContainsKey(variable) => values.Add(variable, ground),
        (Apply pattern, Apply apply) =>
            pattern.Function.Match(apply.Function, values) is { } more ? pattern.Argument.Match(apply.Argument, more) : null,
        _ => Evaluate(values) == ground ? values : null,
    };

    public Term Replace(Func<Term, Term> leaf) =>
        this is Apply(var function, var argument) ? new Apply(function.Replace(leaf), argument.Replace(leaf)) : leaf(this);

    public sealed override string ToString() => this switch
    {
        Constant(var text) => text,
        Variable(var text, _) => text,
        Name(var text) => text,
        Number(var value) => value < 0 ? $"({value})" : value.ToString(CultureInfo.InvariantCulture),
        Apply(var function, Apply argument) => $"{function} ({argument})",
        Apply(var function, var argument) => $"{function} {argument}",
        Arithmetic(var left, var sign, var right) => $"({left} {sign} {right})",
        _ => "_",
    };

    private static long Compute(long a, string sign, long b) => sign switch
    {
        "+" => checked(a + b),
        "-" => checked(a - b),
        "*" => checked(a * b),
        "mod" => ((a % b) + Math.Abs(b)) % b,
        _ => (a - Compute(a, "mod", b)) / b,
    };
}

internal sealed record Constant(string Text) : Term;

internal sealed record Variable(string Text, string Type) : Term;

internal sealed record Wildcard : Term;

/// <summary>A fresh name, spelt as the one letter of its type and a number.</summary>
internal sealed record Name(string Text) : Term;

internal sealed record Number(long Value) : Term;

internal sealed record Apply(Term Function, Term Argument) : Term;

internal sealed record Arithmetic(Term Left, string Sign, Term Right) : Term;
