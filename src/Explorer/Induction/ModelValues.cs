using Ssos.Explorer.Solving;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// Reads the solver's values back as terms. Where nothing constrained one it may be of no type, and a simple term stands in.
/// </summary>
internal sealed class ModelValues(Problem problem)
{
    private readonly TermTable terms = problem.Terms;
    private readonly Dictionary<(SimpleType, string), Term> names = [];

    public Term Read(SExpression value, SimpleType type)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Read, value, type);
        }

        if ((value.Head == "int" ? value.Items[1].Integer : value.Integer) is { } integer && Fits(SimpleType.Int, type))
        {
            return terms.Integer(integer);
        }

        if (problem.SymbolOf(value.Head!) is { Kind: SymbolKind.Constructor } head && type is BaseType)
        {
            (IReadOnlyList<SimpleType> parameters, BaseType result) = head.Type.Uncurried();
            List<SExpression> args = [.. value.Items.Skip(1)];
            if (Fits(result, type) && args.Count >= parameters.Count)
            {
                return terms.Apply(head, [.. args.Select((arg, i) => Read(arg, parameters.ElementAtOrDefault(i) ?? SimpleType.Any))]);
            }
        }

        string spelling = value.Head + value.Items.ElementAtOrDefault(1)?.Integer;
        bool isName = value.Head == "name" && type is BaseType data && problem.Vocabulary.HasNames(data);
        return (isName ? null : Simplest(type, [])) ?? Name(type, spelling);
    }

    private static bool Fits(BaseType found, SimpleType wanted) => found == wanted || wanted == SimpleType.Any || found == SimpleType.Any;

    private Term Name(SimpleType type, string spelling)
    {
        names.TryAdd((type, spelling), terms.Name(names.Count));
        return names[(type, spelling)];
    }

    /// <param name="entered">The types that the term stands inside of.</param>
    private Term? Simplest(SimpleType type, HashSet<SimpleType> entered)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Simplest, type, entered);
        }

        terms.Budget.Check();
        if (type is FunctionType function)
        {
            return (function.Parameter == function.Result ? terms.Bound(0) : Simplest(function.Result, entered)) is { } body
                ? terms.Lambda(body)
                : null;
        }

        if (type == SimpleType.Int || !entered.Add(type))
        {
            return type == SimpleType.Int ? terms.Integer(0) : null;
        }

        Term? found = ((BaseType)type).Constructors
            .OrderBy(head => head.Type.Uncurried().Parameters.Count)
            .Select(head => (Head: head, Args: head.Type.Uncurried().Parameters.Select(each => Simplest(each, entered)).ToArray()))
            .Where(each => !each.Args.Contains(null))
            .Select(each => terms.Apply(each.Head, each.Args!))
            .FirstOrDefault();
        entered.Remove(type);
        return found;
    }
}
