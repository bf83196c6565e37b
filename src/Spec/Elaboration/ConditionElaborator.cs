using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>Elaborates the condition of one invariant, `final` or `check`, and sees that each of its quantifiers has a range.</summary>
/// <param name="isOnlyProved">Whether a predicate has clauses, and never any facts.</param>
internal sealed class ConditionElaborator(Scope scope, PropertyKind kind, Func<Symbol, bool> isOnlyProved)
{
    private readonly TermElaborator terms = new(scope, TermPlace.Condition);
    private readonly List<int> quantified = [];
    private readonly HashSet<int> aroundTemporal = [];
    private int temporalCount;

    /// <summary>The claim, or null after an error.</summary>
    public Claim? Claim(Expression expression, IReadOnlyList<Variable> parameters)
    {
        foreach (Variable parameter in parameters)
        {
            scope.Declare(parameter);
        }

        Condition body = Elaborate(expression);
        var claim = new Claim(body, scope.Finish(), parameters.Count);
        if (!scope.HasFailed)
        {
            RequireRanges(claim);
        }

        return scope.HasFailed ? null : claim;
    }

    /// <summary>The slots that get a value when the atom matches a fact.</summary>
    private static IEnumerable<int> Matched(Term atom)
    {
        static bool IsPattern(Term part) =>
            part.Kind != TermKind.Variable || Array.TrueForAll(part.Args, arg => arg.Kind == TermKind.Bound);
        foreach (Term part in atom.Parts(part => part.HasVariables && part.Operator == Operator.None && IsPattern(part)))
        {
            if (part.Kind == TermKind.Variable)
            {
                yield return part.Index;
            }
        }
    }

    private Condition Elaborate(Expression expression)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Elaborate, expression);
        }

        switch (expression)
        {
            case Expression.Operation { Operator: Operator.Not } not:
                return new Condition.Not(Elaborate(not.Operands[0]));
            case Expression.Operation { Operator: Operator.And, Operands: [var left, var right] }:
                return new Condition.And(Elaborate(left), Elaborate(right));
            case Expression.Operation { Operator: Operator.Or, Operands: [var left, var right] }:
                return new Condition.Or(Elaborate(left), Elaborate(right));
            case Expression.Operation { Operator: Operator.Implies, Operands: [var left, var right] }:
                return new Condition.Or(new Condition.Not(Elaborate(left)), Elaborate(right));
            case Expression.Operation comparison when comparison.Operator.IsComparison():
                return Comparison(comparison);
            case Expression.Binding { Kind: not TokenKind.Lambda } binding:
                return Quantifier(binding);
            case Expression.Compound temporal:
                return Temporal(temporal);
            case Expression.Word word when IsTruthValue(word):
                return new Condition.Test(scope.Workspace.Terms.Truth(word.Text == "true"));
            case Expression.Infix infix:
                return Fail(infix, TermElaborator.LooseNotation(infix));
            case Expression.Operation { Operator: Operator.Multiply } product:
                return Fail(product, "expected a condition, but this is a product; conditions are joined with `/\\`");
            case Expression.Operation or Expression.Number:
                return Fail(expression, "expected a condition, but this is a number; compare it with something");
            default:
                return new Condition.Atom(terms.Atom(expression));
        }
    }

    /// <summary>Outside a count, a `_` has a meaning only in a pattern on one side of `=` or `!=`.</summary>
    private Condition.Test Comparison(Expression.Operation comparison)
    {
        terms.Wildcards.Clear();
        Term test = terms.Comparison(comparison);
        HashSet<int> wildcards = [.. terms.Wildcards];
        List<Term> loose =
        [
            .. test.Parts(part => part.HasVariables && part.Operator != Operator.Count)
                .Where(part => part.Kind == TermKind.Variable && wildcards.Contains(part.Index)),
        ];
        bool isEquation = test.Operator is Operator.Equal or Operator.NotEqual;
        return loose.Count == 0 || (isEquation && Array.Exists(test.Args, side => Matched(side).Count(wildcards.Contains) == loose.Count))
            ? new Condition.Test(test)
            : Fail(comparison, "in a comparison, `_` can only be part of a pattern on one side of `=` or `!=`");
    }

    private bool IsTruthValue(Expression.Word word) =>
        (word.Token.IsKeyword("true") || word.Token.IsKeyword("false")) && !scope.Workspace.Vocabulary.Predicates.ContainsKey(word.Text);

    private Condition Quantifier(Expression.Binding binding)
    {
        int slot = scope.Declare(binding.Binder);
        int temporalBefore = temporalCount;
        Condition body = Elaborate(binding.Body);
        scope.Unbind(binding.Binder.Name.Text);
        quantified.Add(slot);
        if (temporalCount > temporalBefore)
        {
            aroundTemporal.Add(slot);
        }

        return binding.Kind == TokenKind.Forall ? new Condition.Forall(slot, body) : new Condition.Exists(slot, body);
    }

    private Condition Temporal(Expression.Compound temporal)
    {
        if (kind != PropertyKind.Check)
        {
            string line = kind == PropertyKind.Invariant ? "an invariant" : "`final`";
            scope.Error(temporal, $"{line} speaks of one state, so it cannot hold a temporal operator; use `check NAME: ...` for that");
        }

        temporalCount++;
        Condition body = Elaborate(temporal.Parts[0]);
        return temporal.Kind switch
        {
            TokenKind.Always => new Condition.Always(body),
            TokenKind.Eventually => new Condition.Eventually(body),
            _ => new Condition.Reachable(body),
        };
    }

    private void RequireRanges(Claim claim)
    {
        if (quantified.Count == 0)
        {
            return;
        }

        HashSet<int> matched = [];
        foreach (Term atom in claim.Body.Atoms().Where(atom => !isOnlyProved(atom.Symbol!)))
        {
            matched.UnionWith(Matched(atom));
        }

        foreach (int slot in quantified)
        {
            Variable variable = claim.Variables[slot];
            BaseType? enumeration = variable.Type is BaseType { IsEnumeration: true } type ? type : null;
            if (aroundTemporal.Contains(slot) && enumeration is not { GetsFreshNames: false })
            {
                string reason = enumeration is null ? "is no enumeration" : "gets fresh names";
                scope.Error(
                    variable.Location,
                    "a quantifier around a temporal operator needs a fixed enumeration, "
                    + $"but the type `{variable.Type}` of `{variable.Name}` {reason}");
            }
            else if (enumeration is null && !matched.Contains(slot))
            {
                scope.Error(
                    variable.Location,
                    $"`{variable.Name}` has no range: its type is no enumeration, and no atom here can take its value from a fact"
                    + "; if any value will do, write `_`");
            }
        }
    }

    private Condition.Test Fail(Expression at, string message)
    {
        scope.Error(at, message);
        return new Condition.Test(scope.Workspace.Terms.True);
    }
}
