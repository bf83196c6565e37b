using System.Globalization;
using System.Numerics;
using Ssos.Spec.Limits;
using Ssos.Spec.Printing;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Syntax;

/// <summary>Parses terms and conditions. They share one grammar, since a `(` may open either; elaboration tells them apart.</summary>
internal sealed class TermParser(TokenStream tokens)
{
    private readonly TypeParser types = new(tokens);

    /// <summary>Which signs an expression reaches over.</summary>
    private enum Reach
    {
        Condition,

        /// <summary>The body of a `\`, which a comparison ends.</summary>
        Term,

        /// <summary>The body of a `\` that stands bare in a formula, which the formula's connectives end as well.</summary>
        TermInFormula,
    }

    public Expression Whole() => Climb(Notations.LowestLevel, null, Reach.Condition);

    /// <summary>A predicate and its arguments, in a formula.</summary>
    public Expression Atom() => Application(Reach.TermInFormula);

    /// <summary>A quantifier or a `\` with its variables, around whatever <paramref name="body"/> parses.</summary>
    public Expression Binding(Func<Expression> body)
    {
        Token sign = tokens.Take();
        List<Binder> binders = types.Binders();
        Expression result = body();
        for (int i = binders.Count - 1; i >= 0; i--)
        {
            result = new Expression.Binding(sign.Kind, binders[i], result, i == 0 ? sign.Start : binders[i].Name.Start);
        }

        return result;
    }

    /// <summary>Precedence climbing, over the signs of <paramref name="level"/> and above.</summary>
    /// <param name="outer">The sign whose right operand this is.</param>
    private Expression Climb(int level, Fixity? outer, Reach reach)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Climb, level, outer, reach);
        }

        tokens.Enter();
        Expression left = Operand(reach);
        Fixity? previous = null;
        while (SignAhead(reach) is { } fixity && fixity.Level >= level)
        {
            RequireGrouping(outer, fixity);
            RequireGrouping(previous, fixity);
            Token sign = tokens.Take();
            Expression right = Climb(fixity.Level + (fixity.Associativity == Associativity.Right ? 0 : 1), fixity, reach);
            left = tokens.Notations.Find(sign) is { } notation
                ? new Expression.Infix(notation, left, right)
                : new Expression.Operation(Notations.OperatorOf(sign.Kind), [left, right], left.Start);
            previous = fixity;
        }

        tokens.Leave();
        return left;
    }

    private Fixity? SignAhead(Reach reach)
    {
        if (tokens.Notations.Find(tokens.Current) is { } notation)
        {
            return reach == Reach.TermInFormula && tokens.Kind >= TokenKind.Comma ? null : notation.Fixity;
        }

        if (reach == Reach.Condition)
        {
            tokens.SplitArrow();
        }

        Operator op = Notations.OperatorOf(tokens.Kind);
        return reach == Reach.Condition || op.IsArithmetic() ? Notations.FixityOf(op) : null;
    }

    private void RequireGrouping(Fixity? before, Fixity next)
    {
        if (before?.Level == next.Level && (before.Associativity != next.Associativity || next.Associativity == Associativity.None))
        {
            string advice = Notations.OperatorOf(tokens.Kind).IsComparison() ? "join two comparisons with `/\\`" : "add parentheses";
            throw tokens.Error(tokens.Current, $"`{next.Sign}` cannot follow `{before.Sign}`, which has the same level; {advice}");
        }
    }

    private Expression Operand(Reach reach)
    {
        Token sign = tokens.Current;
        switch (sign.Kind)
        {
            case TokenKind.Forall or TokenKind.Exists:
                return Binding(Whole);
            case TokenKind.Minus:
                tokens.Take();
                return new Expression.Operation(Operator.Negate, [Climb(Notations.HighestLevel + 1, null, reach)], sign.Start);
            case TokenKind.Not:
                tokens.Take();
                return new Expression.Operation(Operator.Not, [Climb(Notations.PrefixLevel, null, reach)], sign.Start);
            case TokenKind.Always or TokenKind.Eventually or TokenKind.Reachable:
                tokens.Take();
                Expression body = Climb(Notations.PrefixLevel, null, reach);
                return new Expression.Compound(sign.Kind, [body], sign.Start, body.End);
            default:
                return Application(reach);
        }
    }

    private Expression Application(Reach reach)
    {
        Expression head = Atomic(reach);
        List<Expression>? arguments = null;
        while (IsAtArgument)
        {
            (arguments ??= []).Add(Atomic(reach));
        }

        return arguments is null ? head : new Expression.Application(head, arguments);
    }

    private bool IsAtArgument => tokens.Kind switch
    {
        TokenKind.Name => tokens.Notations.Find(tokens.Current) is null && !tokens.IsAtDeclaration,
        TokenKind.QuotedName or TokenKind.Variable or TokenKind.Wildcard or TokenKind.Integer => true,
        TokenKind.OpenParenthesis or TokenKind.Lambda or TokenKind.Hash => true,
        _ => false,
    };

    private Expression Atomic(Reach reach) => tokens.Kind switch
    {
        TokenKind.Name or TokenKind.QuotedName or TokenKind.Variable or TokenKind.Wildcard => new Expression.Word(tokens.Take()),
        TokenKind.Integer => Number(),
        TokenKind.OpenParenthesis => Parenthesised(),
        TokenKind.Lambda => Lambda(reach == Reach.Condition ? Reach.Term : reach),
        TokenKind.Hash => Count(),
        _ => throw tokens.Expected("a term"),
    };

    private Expression Lambda(Reach reach) => Binding(() => Climb(Notations.PrefixLevel + 1, null, reach));

    private Expression Parenthesised()
    {
        Token open = tokens.Take(TokenKind.OpenParenthesis, "`(`");
        Expression inner = Whole();
        tokens.Close(open, TokenKind.CloseParenthesis, ")");
        return inner;
    }

    private Expression.Operation Count()
    {
        Token sign = tokens.Take();
        Expression atom = tokens.Current.IsName ? new Expression.Word(tokens.Take()) : Parenthesised();
        return new Expression.Operation(Operator.Count, [atom], sign.Start);
    }

    private Expression.Number Number()
    {
        Token digits = tokens.Take();
        if (digits.Text.Length > InputLimits.IntegerDigits)
        {
            throw tokens.Error(digits, $"this number is longer than the limit of {InputLimits.IntegerDigits} digits");
        }

        BigInteger value = long.TryParse(digits.Text, CultureInfo.InvariantCulture, out long small)
            ? small
            : BigInteger.Parse(digits.Text, CultureInfo.InvariantCulture);
        return new Expression.Number(value, digits.Start, digits.End);
    }
}
