using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Syntax;

/// <summary>Parses formulas. Chains of one connective are read in a loop, however long they are.</summary>
internal sealed class FormulaParser(TokenStream tokens)
{
    private readonly TermParser terms = new(tokens);

    public Expression Whole()
    {
        Expression head = Implication();
        while (tokens.Kind is TokenKind.ReverseLolli or TokenKind.ReverseArrow)
        {
            TokenKind arrow = tokens.Take().Kind;
            Expression premise = Implication();
            head = new Expression.Compound(arrow, [premise, head], head.Start, premise.End);
        }

        return head;
    }

    private static string NeedsParentheses(Token sign) => $"an argument with `{sign.Text}` in it needs parentheses around it";

    private Expression Implication()
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Implication);
        }

        tokens.Enter();
        Expression formula = Chain(TokenKind.Plus);
        if (tokens.Kind is TokenKind.Lolli or TokenKind.Arrow)
        {
            TokenKind arrow = tokens.Take().Kind;
            Expression head = Implication();
            formula = new Expression.Compound(arrow, [formula, head], formula.Start, head.End);
        }

        tokens.Leave();
        return formula;
    }

    private Expression Chain(TokenKind connective)
    {
        Expression first = Link(connective);
        if (tokens.Kind != connective)
        {
            return first;
        }

        List<Expression> parts = [first];
        while (tokens.TryTake(connective))
        {
            parts.Add(Link(connective));
        }

        return new Expression.Compound(connective, parts, first.Start, parts[^1].End);
    }

    private Expression Link(TokenKind connective) => connective switch
    {
        TokenKind.Plus => Chain(TokenKind.Ampersand),
        TokenKind.Ampersand => Chain(TokenKind.Star),
        _ => Operand(),
    };

    private Expression Operand()
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Operand);
        }

        Token first = tokens.Current;
        return first.Kind switch
        {
            TokenKind.Forall or TokenKind.Exists => terms.Binding(Whole),
            TokenKind.Bang or TokenKind.At or TokenKind.Dollar => Marked(),
            TokenKind.OpenParenthesis => Parenthesised(),
            TokenKind.OpenBrace => Braces(),
            TokenKind.OpenBracket => SideCondition(),
            TokenKind.Integer when first.Text is "0" or "1" => Unit(),
            TokenKind.Name or TokenKind.QuotedName or TokenKind.Variable => Atom(),
            TokenKind.Integer when tokens.Previous.Kind is TokenKind.Plus or TokenKind.Star =>
                throw tokens.Error(tokens.Previous, NeedsParentheses(tokens.Previous)),
            TokenKind.Not => throw tokens.Error(first, "a formula has no negation; `~` belongs in a side condition or a property"),
            _ => throw tokens.Expected("a formula"),
        };
    }

    private Expression.Compound Marked()
    {
        Token mark = tokens.Take();
        tokens.Enter();
        Expression body = Operand();
        tokens.Leave();
        return new Expression.Compound(mark.Kind, [body], mark.Start, body.End);
    }

    private Expression Parenthesised()
    {
        Token open = tokens.Take();
        Expression inner = Whole();
        tokens.Close(open, TokenKind.CloseParenthesis, ")");
        return inner;
    }

    private Expression.Compound Braces()
    {
        Token open = tokens.Take();
        Expression body = tokens.Kind == TokenKind.CloseBrace
            ? throw tokens.Error(tokens.Current, "braces cannot be empty; `{ 1 }` is the conclusion that gives nothing")
            : Whole();
        return new Expression.Compound(open.Kind, [body], open.Start, tokens.Close(open, TokenKind.CloseBrace, "}").End);
    }

    private Expression.Compound SideCondition()
    {
        Token open = tokens.Take();
        Expression body = terms.Whole();
        return new Expression.Compound(open.Kind, [body], open.Start, tokens.Close(open, TokenKind.CloseBracket, "]").End);
    }

    /// <summary>`1` is the empty `*`, and `0` the empty `+`.</summary>
    private Expression.Compound Unit()
    {
        Token unit = tokens.Take();
        return new Expression.Compound(unit.Text == "1" ? TokenKind.Star : TokenKind.Plus, [], unit.Start, unit.End);
    }

    private Expression Atom()
    {
        Token before = tokens.Previous;
        Expression atom = terms.Atom();
        Operator next = Notations.OperatorOf(tokens.Kind);
        if (next.IsComparison())
        {
            throw tokens.Error(tokens.Current, "a comparison in a formula goes in square brackets, such as `[N > 0]`");
        }

        if (next is Operator.Subtract or Operator.Divide or Operator.Modulo || tokens.Kind == TokenKind.Notation)
        {
            throw tokens.Error(tokens.Current, NeedsParentheses(tokens.Current));
        }

        if (atom is Expression.Word { Token.Kind: TokenKind.Variable } variable && before.Kind is TokenKind.Plus or TokenKind.Star)
        {
            throw tokens.Error(variable.Token, $"expected a formula, but `{variable.Text}` is a variable; {NeedsParentheses(before)}");
        }

        return atom;
    }
}
