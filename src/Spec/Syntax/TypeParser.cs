using Ssos.Spec.Limits;

namespace Ssos.Spec.Syntax;

/// <summary>Parses types, and the variables that may be given one.</summary>
internal sealed class TypeParser(TokenStream tokens)
{
    private int size;

    /// <summary>The types of a constructor's or a predicate's arguments.</summary>
    public List<Expression> Arguments()
    {
        size = 0;
        List<Expression> arguments = [];
        while (tokens.Kind is TokenKind.Name or TokenKind.QuotedName or TokenKind.Variable or TokenKind.OpenParenthesis
            && !tokens.IsAtDeclaration)
        {
            arguments.Add(Atomic());
        }

        return tokens.Kind == TokenKind.Arrow
            ? throw tokens.Error(tokens.Current, "argument types stand side by side, and a function type in parentheses: `(a -> b)`")
            : arguments;
    }

    /// <summary>`x y:t (a b: t).`, after a quantifier or a `\`.</summary>
    public List<Binder> Binders()
    {
        List<Binder> binders = [];
        do
        {
            if (tokens.Kind == TokenKind.OpenParenthesis)
            {
                binders.AddRange(Group());
            }
            else
            {
                binders.Add(new Binder(BoundName(), tokens.TryTake(TokenKind.Colon) ? Whole() : null));
            }
        }
        while (tokens.TryTake(TokenKind.Comma) || IsAtBoundName || tokens.Kind == TokenKind.OpenParenthesis);

        tokens.Take(TokenKind.Dot, "`.` after the bound variables");
        return binders;
    }

    /// <summary>`(A B: t)`.</summary>
    public List<Binder> Group()
    {
        Token open = tokens.Take();
        List<Expression.Word> names = [BoundName()];
        while (tokens.TryTake(TokenKind.Comma) || IsAtBoundName)
        {
            names.Add(BoundName());
        }

        tokens.Take(TokenKind.Colon, "`:` and a type");
        Expression type = Whole();
        tokens.Close(open, TokenKind.CloseParenthesis, ")");
        return names.ConvertAll(name => new Binder(name, type));
    }

    private bool IsAtBoundName => tokens.Kind is TokenKind.Name or TokenKind.Variable or TokenKind.Wildcard;

    private Expression.Word BoundName() => IsAtBoundName ? new Expression.Word(tokens.Take()) : throw tokens.Expected("a variable");

    private Expression Whole()
    {
        size = 0;
        return Function();
    }

    private Expression Function()
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Function);
        }

        Expression parameter = Atomic();
        if (!tokens.TryTake(TokenKind.Arrow))
        {
            return parameter;
        }

        Expression result = Function();
        return new Expression.Compound(TokenKind.Arrow, [parameter, result], parameter.Start, result.End);
    }

    private Expression Atomic()
    {
        if (++size > InputLimits.TypeSize)
        {
            throw tokens.Error(tokens.Current, $"this type is larger than the limit of {InputLimits.TypeSize} parts");
        }

        if (tokens.Kind != TokenKind.OpenParenthesis)
        {
            return tokens.Current.IsName || tokens.Kind == TokenKind.Variable
                ? new Expression.Word(tokens.Take())
                : throw tokens.Expected("a type");
        }

        Token open = tokens.Take();
        Expression type = Function();
        tokens.Close(open, TokenKind.CloseParenthesis, ")");
        return type;
    }
}
