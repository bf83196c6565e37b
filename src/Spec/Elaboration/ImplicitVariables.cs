using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>
/// Declares the upper-case variables that a rule or a query owns: those not yet in scope that it uses outside its stored rules.
/// </summary>
internal sealed class ImplicitVariables(Scope scope)
{
    public List<int> Slots { get; } = [];

    public void Declare(Expression expression, Polarity polarity)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(Declare, expression, polarity);
            return;
        }

        scope.Workspace.Terms.Budget.Check();
        switch (expression)
        {
            case Expression.Word { Token.Kind: TokenKind.Variable } word when scope.Find(word.Text) is null:
                Slots.Add(scope.Declare(new Binder(word, null)));
                break;
            case Expression.Application application:
                Declare(application.Head, polarity);
                DeclareAll(application.Arguments, polarity);
                break;
            case Expression.Operation operation:
                DeclareAll(operation.Operands, polarity);
                break;
            case Expression.Infix infix:
                Declare(infix.Left, polarity);
                Declare(infix.Right, polarity);
                break;
            case Expression.Binding binding:
                scope.Bind(binding.Binder.Name.Text, 0, SimpleType.Any, isLambdaBound: true);
                Declare(binding.Body, polarity);
                scope.Unbind(binding.Binder.Name.Text);
                break;
            case Expression.Compound compound when !compound.IsStoredRule(polarity):
                foreach (int part in compound.AsWritten())
                {
                    Declare(compound.Parts[part], compound.OfPart(part, polarity));
                }

                break;
        }
    }

    private void DeclareAll(IReadOnlyList<Expression> expressions, Polarity polarity)
    {
        foreach (Expression expression in expressions)
        {
            Declare(expression, polarity);
        }
    }
}
