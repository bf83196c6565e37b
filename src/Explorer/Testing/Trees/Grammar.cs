using System.Collections.Concurrent;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Trees;

/// <summary>The types that one type is built from: what their trees start with, and how small and large they get. For any thread.</summary>
internal sealed class Grammar
{
    /// <summary>The least size of a type that has no trees. Sums of it do not overflow.</summary>
    public const int Never = 1 << 20;

    private readonly Budget budget;
    private readonly Dictionary<BaseType, Head[]> constructors = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<BaseType> bounded = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<BaseType> annotations = new(ReferenceEqualityComparer.Instance);

    /// <summary>A bit for each type that a binder can have. A set of them is all that least sizes need to know of a scope.</summary>
    private readonly Dictionary<SimpleType, ulong> binderBits = [];
    private readonly ConcurrentDictionary<ulong, Dictionary<BaseType, int>> leastSizes = [];

    public Grammar(BaseType root, Budget budget)
    {
        this.budget = budget;
        Gather(root);
        bool IsBounded(Head head) => head.Parameters.All(parameter => !CanGrow(parameter));
        for (int before = -1; bounded.Count > before;)
        {
            budget.Check();
            before = bounded.Count;
            bounded.UnionWith([.. constructors.Where(type => type.Value.All(IsBounded)).Select(type => type.Key)]);
        }

        bool IsPlain(Head head) => head.Parameters.All(part => part == head.Result || part is BaseType { IsEnumeration: true });
        annotations.UnionWith(constructors.Keys.Where(type => CanGrow(type) && constructors[type].All(IsPlain)));
    }

    /// <summary>Integers are not among them.</summary>
    public Head[] Heads(BaseType type, Scope scope)
    {
        if (scope.Outer is null)
        {
            return constructors[type];
        }

        IEnumerable<Head> variables = scope.Binders().Select((binder, index) => Head.Of(null, index, binder.Innermost));
        return [.. constructors[type], .. variables.Where(variable => variable.Result == type)];
    }

    /// <summary>Whether the type's constructors lead to a recursive type.</summary>
    public bool CanGrow(SimpleType type) => type is FunctionType function ? CanGrow(function.Result) : !bounded.Contains((BaseType)type);

    /// <summary>Whether it looks like a language's types: recursive, and made of nothing but itself and enumerations.</summary>
    public bool IsAnnotation(SimpleType type) => type is BaseType named && annotations.Contains(named);

    public int LeastSize(SimpleType type, Scope scope)
    {
        ulong binders = 0;
        for (Scope binder = scope; binder.Outer is not null; binder = binder.Outer)
        {
            binders |= binderBits.GetValueOrDefault(binder.Innermost);
        }

        return LeastSize(type, binders, LeastSizes(binders));
    }

    public int LeastSize(Head head, Scope scope) => Sum(head, parameter => LeastSize(parameter, scope));

    private static int Sum(Head head, Func<SimpleType, int> size)
    {
        int sum = 1;
        for (int i = 0; i < head.Parameters.Count; i++)
        {
            sum = Math.Min(sum + size(head.Parameters[i]), Never);
        }

        return sum;
    }

    private void Gather(BaseType root)
    {
        Stack<SimpleType> open = new([root]);
        while (open.TryPop(out SimpleType? type))
        {
            if (type is FunctionType function)
            {
                binderBits.TryAdd(function.Parameter, binderBits.Count < 64 ? 1UL << binderBits.Count : 0);
                open.Push(function.Parameter);
                open.Push(function.Result);
            }
            else if (type is BaseType named && !constructors.ContainsKey(named))
            {
                constructors[named] = [.. named.Constructors.Select(constructor => Head.Of(constructor, 0, constructor.Type))];
                constructors[named].SelectMany(head => head.Parameters).ToList().ForEach(open.Push);
            }
        }
    }

    /// <param name="known">The least sizes under just these binders, perhaps still too large.</param>
    private int LeastSize(SimpleType type, ulong binders, Dictionary<BaseType, int> known)
    {
        ulong inner = binders;
        for (; type is FunctionType function; type = function.Result)
        {
            inner |= binderBits.GetValueOrDefault(function.Parameter);
        }

        return (inner == binders ? known : LeastSizes(inner)).GetValueOrDefault((BaseType)type, Never);
    }

    private Dictionary<BaseType, int> LeastSizes(ulong binders) =>
        leastSizes.GetOrAdd(binders, static (key, grammar) => grammar.FindLeastSizes(key), this);

    private Dictionary<BaseType, int> FindLeastSizes(ulong binders)
    {
        Dictionary<BaseType, int> least = new(ReferenceEqualityComparer.Instance) { [SimpleType.Int] = 1 };
        IEnumerable<Head> variables = binderBits.Where(type => (type.Value & binders) != 0).Select(type => Head.Of(null, 0, type.Key));
        Head[] heads = [.. variables, .. constructors.Values.SelectMany(some => some)];
        for (bool changed = true; changed;)
        {
            budget.Check();
            changed = false;
            foreach (Head head in heads)
            {
                // A head that is too wide to do better is skipped, which spares a look under most binders.
                int best = least.GetValueOrDefault(head.Result, Never);
                int size = best > head.Parameters.Count + 1 ? Sum(head, parameter => LeastSize(parameter, binders, least)) : best;
                if (size < best)
                {
                    (least[head.Result], changed) = (size, true);
                }
            }
        }

        return least;
    }
}
