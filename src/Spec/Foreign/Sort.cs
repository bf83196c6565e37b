using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Foreign;

internal enum SortFit
{
    Equal,

    /// <summary>They have one shape, but name different types.</summary>
    OtherName,

    /// <summary>One is a function where the other is not, or one would have to hold itself.</summary>
    OtherShape,
}

/// <summary>
/// A simple type while it is inferred: it may hold variables and, as LolliMon's `list T` does, arguments.
/// A sort past <see cref="InputLimits.TypeSize"/> fits nothing, so no walk over one is long or deep.
/// </summary>
internal sealed class Sort
{
    private static readonly BaseType Arrow = new("->");

    private readonly BaseType? head;
    private readonly Sort[] arguments = [];
    private Sort? solution;

    /// <summary>A variable.</summary>
    public Sort()
    {
    }

    public Sort(BaseType head, params Sort[] arguments)
    {
        this.head = head;
        this.arguments = arguments;
    }

    public static Sort Int { get; } = new(SimpleType.Int);

    public static Sort Proposition { get; } = new(SimpleType.Proposition);

    public bool IsTooLarge => Parts().Skip(2 * InputLimits.TypeSize).Any();

    /// <summary>What is left once all arguments are given; null while that is unknown.</summary>
    public BaseType? Result
    {
        get
        {
            Sort rest = Solved();
            while (rest.head == Arrow)
            {
                rest = rest.arguments[1].Solved();
            }

            return rest.head;
        }
    }

    public static Sort Of(SimpleType type) => type switch
    {
        FunctionType function => Function(Of(function.Parameter), Of(function.Result)),
        _ => type == SimpleType.Any ? new Sort() : new Sort((BaseType)type),
    };

    public static Sort Function(Sort parameter, Sort result) => new(Arrow, parameter, result);

    public static Sort Function(IEnumerable<Sort> parameters, Sort result) =>
        parameters.Reverse().Aggregate(result, (rest, parameter) => Function(parameter, rest));

    /// <summary>Its parameter and result, if it is a function or can be made one.</summary>
    public (Sort Parameter, Sort Result)? AsFunction()
    {
        Sort sort = Solved();
        if (sort.head is null)
        {
            sort = sort.solution = Function(new Sort(), new Sort());
        }

        return sort.head == Arrow ? (sort.arguments[0], sort.arguments[1]) : null;
    }

    public SortFit Unify(Sort other)
    {
        SortFit fit = SortFit.Equal;
        Stack<(Sort, Sort)> open = new([(this, other)]);
        for (int steps = 0; open.TryPop(out (Sort Left, Sort Right) pair); steps++)
        {
            (Sort left, Sort right) = (pair.Left.Solved(), pair.Right.Solved());
            (left, right) = right.head is null ? (right, left) : (left, right);
            if (left == right || (left.head is null && left.TrySolve(right)))
            {
                continue;
            }

            if (left.head is null || (left.head == Arrow) != (right.head == Arrow) || steps > 2 * InputLimits.TypeSize)
            {
                return SortFit.OtherShape;
            }

            fit = left.head == right.head ? fit : SortFit.OtherName;
            for (int i = 0; left.head == right.head && i < Math.Min(left.arguments.Length, right.arguments.Length); i++)
            {
                open.Push((left.arguments[i], right.arguments[i]));
            }
        }

        return fit;
    }

    /// <summary>Gives every variable that is still open this value.</summary>
    public void Default(Sort value)
    {
        foreach (Sort part in Parts().Take(2 * InputLimits.TypeSize).Where(part => part.head is null))
        {
            part.solution = value;
        }
    }

    /// <summary>A copy with variables of its own.</summary>
    public Sort Instance() => IsTooLarge ? new Sort() : Copy([]);

    /// <summary>The type in the core language, where a variable is any type and `list T` is `list`.</summary>
    public SimpleType Erased() => IsTooLarge ? SimpleType.Any : Erase();

    /// <summary>The same for sorts that differ only in the names of their variables.</summary>
    public override string ToString() => IsTooLarge ? "a type that is too large" : Print([], nested: false);

    private Sort Solved()
    {
        Sort end = this;
        while (end.solution is not null)
        {
            end = end.solution;
        }

        for (Sort link = this; link.solution is { } next && next != end; link = next)
        {
            link.solution = end;
        }

        return end;
    }

    private bool TrySolve(Sort value)
    {
        bool fits = value.arguments.Length == 0 || (!value.IsTooLarge && !value.Parts().Contains(this));
        solution = fits ? value : null;
        return fits;
    }

    private IEnumerable<Sort> Parts()
    {
        Stack<Sort> open = new([this]);
        while (open.TryPop(out Sort? part))
        {
            yield return part = part.Solved();
            Array.ForEach(part.arguments, open.Push);
        }
    }

    private Sort Copy(Dictionary<Sort, Sort> copies)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Copy, copies);
        }

        Sort sort = Solved();
        if (sort.head is null)
        {
            return copies.TryGetValue(sort, out Sort? copy) ? copy : copies[sort] = new Sort();
        }

        return sort.arguments.Length == 0 ? sort : new Sort(sort.head, Array.ConvertAll(sort.arguments, part => part.Copy(copies)));
    }

    private SimpleType Erase()
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Erase);
        }

        Sort sort = Solved();
        return sort.head == Arrow ? new FunctionType(sort.arguments[0].Erase(), sort.arguments[1].Erase()) : sort.head ?? SimpleType.Any;
    }

    private string Print(Dictionary<Sort, string> names, bool nested)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Print, names, nested);
        }

        Sort sort = Solved();
        if (sort.head is null)
        {
            names.TryAdd(sort, $"T{names.Count + 1}");
            return names[sort];
        }

        string text = sort.head == Arrow
            ? $"{sort.arguments[0].Print(names, nested: true)} -> {sort.arguments[1].Print(names, nested: false)}"
            : string.Join(' ', sort.arguments.Select(part => part.Print(names, nested: true)).Prepend(sort.head.Name));
        return nested && sort.arguments.Length > 0 ? $"({text})" : text;
    }
}
