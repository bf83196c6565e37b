using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;

namespace Ssos.Spec.Elaboration;

/// <summary>What a name in scope stands for.</summary>
/// <param name="Index">A slot, or for a λ-bound variable, the number of binders around its own.</param>
internal sealed record Local(int Index, SimpleType Type, bool IsLambdaBound, Local? Shadowed);

/// <summary>The variables of the declaration that is being elaborated, and the names that are in scope at the moment.</summary>
internal sealed class Scope(Workspace workspace, SourceText source)
{
    private readonly Dictionary<string, Local> locals = [];
    private readonly List<Variable> variables = [];

    public Workspace Workspace { get; } = workspace;

    public SourceText Source { get; } = source;

    public TypeInference Types { get; } = new();

    /// <summary>Whether the declaration had an error, even one that was not worth reporting. Its terms then mean nothing.</summary>
    public bool HasFailed { get; set; }

    public IEnumerable<string> Names => locals.Keys;

    public int SlotCount => variables.Count;

    public Local? Find(string name) => locals.GetValueOrDefault(name);

    public int AddSlot(Variable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    /// <summary>Gives the variable a slot, and keeps its name in scope until <see cref="Unbind"/>.</summary>
    public int Declare(Variable variable)
    {
        int slot = AddSlot(variable);
        Bind(variable.Name, slot, variable.Type, isLambdaBound: false);
        return slot;
    }

    public int Declare(Binder binder) =>
        Declare(new Variable(binder.Name.Text, TypeOf(binder)) { Location = Locate(binder.Name) });

    public void Bind(string name, int index, SimpleType type, bool isLambdaBound) =>
        locals[name] = new Local(index, type, isLambdaBound, Find(name));

    public void Unbind(string name)
    {
        if (locals.Remove(name, out Local? local) && local.Shadowed is { } shadowed)
        {
            locals[name] = shadowed;
        }
    }

    public string NameOf(int slot) => variables[slot].Name;

    /// <summary>The slots with their inferred types.</summary>
    public List<Variable> Finish() => variables.ConvertAll(variable =>
    {
        SimpleType type = Types.Final(variable.Type);
        if (Types.GaveUp)
        {
            Error(variable.Location, $"the type of `{variable.Name}` is larger than the limit of {InputLimits.TypeSize} parts");
        }

        return variable with { Type = type };
    });

    public SimpleType TypeOf(Binder binder) => binder.Type is null ? new TypeHole() : TypeOf(binder.Type);

    public SimpleType TypeOf(Expression type)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue<Expression, SimpleType>(TypeOf, type);
        }

        if (type is Expression.Compound arrow)
        {
            return new FunctionType(TypeOf(arrow.Parts[0]), TypeOf(arrow.Parts[1]));
        }

        var name = (Expression.Word)type;
        if (Workspace.Vocabulary.Types.TryGetValue(name.Text, out BaseType? declared))
        {
            return declared;
        }

        Unknown(name, "type", () => Suggestion.DidYouMean(name.Text, Workspace.Vocabulary.Types.Keys));
        return SimpleType.Any;
    }

    public SourceLocation Locate(Expression expression) => Source.Locate(expression.Start, expression.End - expression.Start);

    public void Error(Expression at, string message) => Error(Locate(at), message);

    public void Error(SourceLocation? at, string message)
    {
        HasFailed = true;
        Workspace.Diagnostics.Error(at, message);
    }

    public void Unknown(Expression.Word name, string what, Func<string> hint)
    {
        HasFailed = true;
        Workspace.Unknown(Locate(name), what, name.Text, hint);
    }
}
