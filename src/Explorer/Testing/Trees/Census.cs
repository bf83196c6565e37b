using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trees;

/// <summary>Counts and lists the trees of an exact size, with the small integers. For one thread.</summary>
internal sealed class Census(Grammar grammar, Budget budget)
{
    /// <summary>Lists up to this long are kept, so that larger trees share their parts.</summary>
    private const int WorthKeeping = 4096;

    private readonly Dictionary<(SimpleType, Scope, int), double> counts = [];
    private readonly Dictionary<(IReadOnlyList<SimpleType>, int, Scope, int), double> argumentCounts = [];
    private readonly Dictionary<(SimpleType, Scope, int), Tree[]> kept = [];

    /// <summary>Rounded if it is very large, but 0 only if there are none.</summary>
    public double Count(SimpleType type, Scope scope, int size)
    {
        if (size < 1)
        {
            return 0;
        }

        if (type is FunctionType function)
        {
            return Count(function.Result, scope.With(function.Parameter), size);
        }

        if (!counts.TryGetValue((type, scope, size), out double count))
        {
            budget.Check();
            count = grammar.Heads((BaseType)type, scope).Sum(head => CountArguments(head.Parameters, 0, scope, size - 1));
            counts[(type, scope, size)] = count += type == SimpleType.Int && size == 1 ? Tree.SmallIntegers : 0;
        }

        return count;
    }

    /// <summary>In the order of the constructors' declarations, made as they are asked for.</summary>
    public IEnumerable<Tree> Trees(SimpleType type, Scope scope, int size)
    {
        if (kept.TryGetValue((type, scope, size), out Tree[]? known))
        {
            return known;
        }

        return Count(type, scope, size) > WorthKeeping ? Make(type, scope, size) : kept[(type, scope, size)] = [.. Make(type, scope, size)];
    }

    private IEnumerable<Tree> Make(SimpleType type, Scope scope, int size)
    {
        if (type is FunctionType function)
        {
            return Trees(function.Result, scope.With(function.Parameter), size).Select(body => Tree.Lambda(function, body));
        }

        int integers = type == SimpleType.Int && size == 1 ? Tree.SmallIntegers : 0;
        IEnumerable<Tree> applied = grammar.Heads((BaseType)type, scope)
            .SelectMany(head => Complete(head, new Tree[head.Parameters.Count], 0, scope, size - 1));
        return Enumerable.Range(0, integers).Select(value => Tree.Integer(value)).Concat(applied);
    }

    /// <summary>Each way to fill the arguments from one place on, with this size in all.</summary>
    private IEnumerable<Tree> Complete(Head head, Tree[] args, int from, Scope scope, int size)
    {
        if (from == args.Length)
        {
            return size == 0 ? [head.Apply([.. args])] : [];
        }

        IEnumerable<Tree> GoOn(Tree arg)
        {
            args[from] = arg;
            return Complete(head, args, from + 1, scope, size - arg.Size);
        }

        return Enumerable.Range(1, Math.Max(size, 0))
            .Where(own => CountArguments(head.Parameters, from + 1, scope, size - own) > 0)
            .SelectMany(own => Trees(head.Parameters[from], scope, own))
            .SelectMany(GoOn);
    }

    private double CountArguments(IReadOnlyList<SimpleType> parameters, int from, Scope scope, int size)
    {
        if (from == parameters.Count || size < parameters.Count - from)
        {
            return from == parameters.Count && size == 0 ? 1 : 0;
        }

        if (!argumentCounts.TryGetValue((parameters, from, scope, size), out double count))
        {
            for (int own = 1; own <= size; own++)
            {
                double rest = CountArguments(parameters, from + 1, scope, size - own);
                count += rest > 0 && Count(parameters[from], scope, own) is > 0 and double first ? first * rest : 0;
            }

            argumentCounts[(parameters, from, scope, size)] = count;
        }

        return count;
    }
}
