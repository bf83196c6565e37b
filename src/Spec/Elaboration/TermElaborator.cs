using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Word = Ssos.Spec.Syntax.Expression.Word;

namespace Ssos.Spec.Elaboration;

/// <summary>Where a term stands, which decides what it may hold.</summary>
internal enum TermPlace
{
    /// <summary>A definition or a parameter's value: no variables.</summary>
    Closed,
    Formula,

    /// <summary>A property: it may count facts.</summary>
    Condition,
}

/// <summary>Resolves the names in terms and atoms, checks their types, and makes them.</summary>
internal sealed class TermElaborator(Scope scope, TermPlace place)
{
    private readonly Vocabulary vocabulary = scope.Workspace.Vocabulary;
    private readonly TermTable terms = scope.Workspace.Terms;
    private readonly List<SimpleType> lambdas = [];

    /// <summary>The slot of each `_` so far.</summary>
    public List<int> Wildcards { get; } = [];

    /// <summary>Stands for a term with an error.</summary>
    private Term Nothing => terms.Integer(0);

    public static void Define(Definition definition, Workspace workspace)
    {
        if (definition.Pending is not { } declaration)
        {
            return;
        }

        definition.Pending = null;
        var own = new Scope(workspace, declaration.Source);
        var type = new TypeHole();
        Term value = new TermElaborator(own, TermPlace.Closed).Term(declaration.Body, type);
        definition.Type = own.HasFailed ? SimpleType.Any : type;
        definition.Value = own.HasFailed ? null : value;
    }

    public Term Term(Expression expression, SimpleType expected)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Term, expression, expected);
        }

        terms.Budget.Check();
        switch (expression)
        {
            case Word word:
                return Application(word, word, [], expected);
            case Expression.Application application:
                return Application(application, application.Head, application.Arguments, expected);
            case Expression.Infix infix:
                return Infix(infix, expected);
            case Expression.Number number:
                Expect(number, SimpleType.Int, expected);
                return terms.Integer(number.Value);
            case Expression.Binding { Kind: TokenKind.Lambda } lambda:
                return Lambda(lambda, expected);
            case Expression.Operation operation when operation.Operator.IsArithmetic():
                Expect(operation, SimpleType.Int, expected);
                return operation.Operator == Operator.Count ? Count(operation) : Operation(operation, SimpleType.Int);
            default:
                return Fail(expression, "expected a term, but this is a condition");
        }
    }

    /// <summary>A predicate with all its arguments.</summary>
    public Term Atom(Expression expression)
    {
        (Expression head, IReadOnlyList<Expression> arguments) =
            expression is Expression.Application application ? (application.Head, application.Arguments) : (expression, []);
        if (head is not Word { Token.IsName: true } name)
        {
            return Fail(head, head is Word variable ? NoPredicate(variable) : "expected a predicate and its arguments, but this is a term");
        }

        if (vocabulary.Predicates.TryGetValue(name.Text, out Symbol? predicate))
        {
            return Applied(expression, name.Text, terms.Apply(predicate), predicate.Type, arguments, SimpleType.Proposition);
        }

        scope.Unknown(name, "predicate", () => vocabulary.TermNames.Contains(name.Text) || scope.Find(name.Text) is not null
            ? $"; `{name.Text}` is a term, and only a predicate makes a fact"
            : Suggestion.DidYouMean(name.Text, vocabulary.Predicates.Keys));
        return Nothing;
    }

    /// <summary>`=` and `!=` at any one type, the others on integers.</summary>
    public Term Comparison(Expression.Operation comparison) =>
        Operation(comparison, comparison.Operator is Operator.Equal or Operator.NotEqual ? new TypeHole() : SimpleType.Int);

    /// <summary>What stands between `[` and `]`.</summary>
    public Term SideCondition(Expression expression)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(SideCondition, expression);
        }

        return expression switch
        {
            Word word when word.Token.IsKeyword("true") || word.Token.IsKeyword("false") => terms.Truth(word.Text == "true"),
            Expression.Operation operation when operation.Operator.IsComparison() => Comparison(operation),
            Expression.Operation operation when !operation.Operator.IsArithmetic() =>
                terms.Apply(operation.Operator, [.. operation.Operands.Select(SideCondition)]),
            Expression.Infix infix => Fail(infix, LooseNotation(infix)),
            _ => Fail(expression, "a side condition is made of comparisons and `~ /\\ \\/ =>`; atoms go outside the brackets"),
        };
    }

    /// <summary>Why a term with a notation on top is no condition.</summary>
    public static string LooseNotation(Expression.Infix infix) =>
        infix.Left is Expression.Operation || infix.Right is Expression.Operation
            ? $"`{infix.Notation.Fixity.Sign}` binds more loosely than a comparison; put its term in parentheses"
            : $"expected a condition, but `{infix.Notation.Fixity.Sign}` makes a term; as an argument, it needs parentheses";

    private static string Arguments(int count) => count switch { 0 => "no arguments", 1 => "1 argument", _ => $"{count} arguments" };

    private string NoPredicate(Word variable) =>
        $"expected a predicate, but `{variable.Text}` is a variable{Suggestion.DidYouMean(variable.Text, vocabulary.Predicates.Keys)}";

    private Term Operation(Expression.Operation operation, SimpleType operandType)
    {
        Term[] operands = [.. operation.Operands.Select(operand => Term(operand, operandType))];
        try
        {
            return terms.Apply(operation.Operator, operands);
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Size)
        {
            return Fail(operation, limit.Message);
        }
    }

    private Term Count(Expression.Operation count) => place == TermPlace.Condition
        ? terms.Apply(Operator.Count, Atom(count.Operands[0]))
        : Fail(count, "`#` counts facts in an invariant, a `final` or a `check`, and nowhere else");

    private Term Infix(Expression.Infix infix, SimpleType expected)
    {
        Symbol? constructor = vocabulary.Constructors.GetValueOrDefault(infix.Notation.Name.Text);
        if (constructor is null || !vocabulary.Fixities.ContainsKey(constructor))
        {
            // The notation's own line has the error.
            scope.HasFailed = true;
            return Nothing;
        }

        return Applied(infix, constructor.Name, terms.Apply(constructor), constructor.Type, [infix.Left, infix.Right], expected);
    }

    private Term Lambda(Expression.Binding lambda, SimpleType expected)
    {
        var type = new FunctionType(scope.TypeOf(lambda.Binder), new TypeHole());
        Expect(lambda, type, expected);
        scope.Bind(lambda.Binder.Name.Text, lambdas.Count, type.Parameter, isLambdaBound: true);
        lambdas.Add(type.Parameter);
        Term body = Term(lambda.Body, type.Result);
        lambdas.RemoveAt(lambdas.Count - 1);
        scope.Unbind(lambda.Binder.Name.Text);
        return terms.Lambda(body);
    }

    private Term Application(Expression whole, Expression head, IReadOnlyList<Expression> arguments, SimpleType expected)
    {
        SimpleType type = new TypeHole();
        Term function = head is Word word ? Resolve(word, ref type) : Term(head, type);
        return Applied(whole, (head as Word)?.Text, function, type, arguments, expected);
    }

    private Term Applied(
        Expression whole, string? name, Term head, SimpleType type, IReadOnlyList<Expression> arguments, SimpleType expected)
    {
        var values = new Term[arguments.Count];
        SimpleType rest = type;
        for (int i = 0; i < values.Length; i++)
        {
            if (AsFunction(rest) is not { } function)
            {
                return WrongCount(whole, name, type, values.Length);
            }

            values[i] = Term(arguments[i], function.Parameter);
            rest = function.Result;
        }

        if (name is not null && TypeInference.Known(rest) is FunctionType && IsBase(expected))
        {
            return WrongCount(whole, name, type, values.Length);
        }

        Expect(whole, rest, expected);

        // An ill-typed term may have no normal form.
        return scope.HasFailed ? Nothing : terms.Call(head, values);
    }

    private static bool IsBase(SimpleType type) => TypeInference.Known(type) is BaseType known && known != SimpleType.Any;

    private FunctionType? AsFunction(SimpleType type)
    {
        if (TypeInference.Known(type) is FunctionType known)
        {
            return known;
        }

        var function = new FunctionType(new TypeHole(), new TypeHole());
        return scope.Types.Unify(type, function) ? function : null;
    }

    private Term WrongCount(Expression whole, string? name, SimpleType type, int given)
    {
        IReadOnlyList<SimpleType> parameters = scope.Types.Final(type).Uncurried().Parameters;
        string listed = string.Join(' ', parameters.Select(parameter => parameter is FunctionType ? $"({parameter})" : $"{parameter}"));
        string takes = parameters.Count == 0 ? Arguments(0) : $"{Arguments(parameters.Count)} (`{listed}`)";
        return Fail(whole, $"{(name is null ? "this term" : $"`{name}`")} takes {takes}, but is given {given}");
    }

    private Term Resolve(Word word, ref SimpleType type)
    {
        if (word.Token.Kind == TokenKind.Wildcard)
        {
            return Wildcard(word, type);
        }

        if (word.Token.Kind != TokenKind.QuotedName && scope.Find(word.Text) is { } local)
        {
            type = local.Type;
            return local.IsLambdaBound ? terms.Bound(lambdas.Count - 1 - local.Index) : terms.Variable(local.Index);
        }

        if (word.Token.IsName && vocabulary.Constructors.TryGetValue(word.Text, out Symbol? constructor))
        {
            type = constructor.Type;
            return terms.Apply(constructor);
        }

        if (word.Token.IsName && vocabulary.Definitions.TryGetValue(word.Text, out Definition? definition))
        {
            return Expand(word, definition, ref type);
        }

        Unresolved(word);
        return Nothing;
    }

    private void Unresolved(Word word)
    {
        string Hint() => Suggestion.DidYouMean(word.Text, scope.Names.Concat(vocabulary.TermNames));
        if (word.Token.IsName)
        {
            bool isPredicate = vocabulary.Predicates.ContainsKey(word.Text);
            scope.Unknown(word, "name", () => isPredicate ? $"; `{word.Text}` is a predicate, which cannot stand inside a term" : Hint());
        }
        else if (place == TermPlace.Condition)
        {
            const string Advice = "; bind it with `forall` or `exists`, or if it is a parameter, name its system alone after `in`";
            scope.Error(word, $"the variable `{word.Text}` is not bound{(Hint() is { Length: > 0 } hint ? hint : Advice)}");
        }
        else
        {
            scope.Error(word, $"this term has to be closed, but `{word.Text}` is a variable{Hint()}");
        }
    }

    private Term Expand(Word word, Definition definition, ref SimpleType type)
    {
        Define(definition, scope.Workspace);
        if (definition.Type is null)
        {
            return Fail(word, $"`{word.Text}` is defined in terms of itself");
        }

        type = scope.Types.Instance(definition.Type);
        if (scope.Types.GaveUp)
        {
            return Fail(word, $"the type of `{word.Text}` is larger than the limit of {InputLimits.TypeSize} parts");
        }

        scope.HasFailed |= definition.Value is null;
        return definition.Value ?? Nothing;
    }

    /// <summary>Under a `\`, it is a function of the bound variables, so that it matches terms that use them too.</summary>
    private Term Wildcard(Word word, SimpleType type)
    {
        if (place == TermPlace.Closed)
        {
            return Fail(word, "this term has to be closed, so it cannot hold `_`");
        }

        int slot = scope.AddSlot(new Variable("_", SimpleType.Function(lambdas, type)) { Location = scope.Locate(word) });
        Wildcards.Add(slot);
        return terms.Variable(slot, [.. lambdas.Select((_, i) => terms.Bound(lambdas.Count - 1 - i))]);
    }

    private void Expect(Expression expression, SimpleType actual, SimpleType expected)
    {
        if (scope.Types.Unify(actual, expected))
        {
            return;
        }

        if (scope.Types.GaveUp)
        {
            Fail(expression, $"the type of this term is larger than the limit of {InputLimits.TypeSize} parts");
            return;
        }

        string subject = expression is Word word ? $"`{word.Text}`" : "this";
        Fail(expression, TypeInference.Known(actual) is TypeHole || TypeInference.Known(expected) is TypeHole
            ? $"{subject} would need a type that contains itself"
            : $"expected a term of type `{scope.Types.Final(expected)}`, but {subject} has type `{scope.Types.Final(actual)}`");
    }

    private Term Fail(Expression at, string message)
    {
        scope.Error(at, message);
        return Nothing;
    }
}
