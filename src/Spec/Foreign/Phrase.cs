namespace Ssos.Spec.Foreign;

internal enum Connective
{
    Lolli,
    AffineLolli,

    /// <summary>Unrestricted implication, and the function type.</summary>
    Arrow,

    /// <summary>Ordered implication that finds its premise to the right.</summary>
    RightArrow,

    /// <summary>Ordered implication that finds its premise to the left.</summary>
    LeftArrow,
    Tensor,
    Plus,
    With,
    Equal,
    NotEqual,
    Is,
    Greater,
    Add,
    Subtract,
    Multiply,
    Cons,

    /// <summary>`M : T`.</summary>
    HasType,
}

internal enum Modality
{
    Bang,
    Affine,

    /// <summary>Linear where facts are ordered by default.</summary>
    Mobile,

    /// <summary>Taken and put back.</summary>
    Kept,
    Not,
    Monad,
}

internal enum Binding
{
    Lambda,
    Forall,
    Exists,
}

/// <summary>
/// A term, a type or a formula as another tool's file has it, with no name resolved. None of those grammars keeps the three apart,
/// so one tree serves for all.
/// </summary>
/// <param name="At">The token that a diagnostic points to.</param>
internal abstract record Phrase(Lexeme At)
{
    /// <summary>A word, a number or a string.</summary>
    public sealed record Leaf(Lexeme At) : Phrase(At);

    public sealed record Apply(Phrase Function, IReadOnlyList<Phrase> Arguments) : Phrase(Function.At);

    /// <summary>An implication has its premise on the left, whichever way it was written.</summary>
    public sealed record Infix(Lexeme At, Connective Connective, Phrase Left, Phrase Right) : Phrase(At);

    public sealed record Modal(Lexeme At, Modality Modality, Phrase Body) : Phrase(At);

    /// <summary>Its token is the variable.</summary>
    public sealed record Binder(Lexeme At, Binding Binding, Phrase? Type, Phrase Body) : Phrase(At);

    /// <summary>The unit of the tensor.</summary>
    public sealed record One(Lexeme At) : Phrase(At);

    /// <summary>Well-formed, but refused wherever its meaning is needed.</summary>
    public sealed record Unsupported(Lexeme At, string What) : Phrase(At);

    /// <summary>The head and the arguments, however the application is bracketed.</summary>
    public (Phrase Head, IReadOnlyList<Phrase> Arguments) Spine()
    {
        Stack<IReadOnlyList<Phrase>> groups = [];
        Phrase head = this;
        for (; head is Apply apply; head = apply.Function)
        {
            groups.Push(apply.Arguments);
        }

        return (head, [.. groups.SelectMany(group => group)]);
    }

    /// <summary>The operands of a chain of one connective, left to right.</summary>
    public IEnumerable<Phrase> Operands(Connective connective) =>
        Walk(part => part is Infix infix && infix.Connective == connective).Where(part => (part as Infix)?.Connective != connective);

    /// <summary>This phrase and all in it, outermost and leftmost first.</summary>
    public IEnumerable<Phrase> Parts() => Walk(_ => true);

    private IEnumerable<Phrase> Walk(Func<Phrase, bool> enter)
    {
        Stack<Phrase> open = new([this]);
        while (open.TryPop(out Phrase? part))
        {
            yield return part;
            Phrase[] below = enter(part) ? part.Children() : [];
            for (int i = below.Length - 1; i >= 0; i--)
            {
                open.Push(below[i]);
            }
        }
    }

    public Phrase[] Children() => this switch
    {
        Apply apply => [apply.Function, .. apply.Arguments],
        Infix infix => [infix.Left, infix.Right],
        Modal modal => [modal.Body],
        Binder { Type: { } type } binder => [type, binder.Body],
        Binder binder => [binder.Body],
        _ => [],
    };
}
