using System.Numerics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Syntax;

/// <summary>
/// A type, term, formula or condition as it is written, from the offset <paramref name="Start"/> up to <paramref name="End"/>.
/// </summary>
internal abstract record Expression(int Start, int End)
{
    /// <summary>A name, a variable or `_`.</summary>
    public sealed record Word(Token Token) : Expression(Token.Start, Token.End)
    {
        public string Text => Token.Text;
    }

    public sealed record Number(BigInteger Value, int Start, int End) : Expression(Start, End);

    public sealed record Application(Expression Head, IReadOnlyList<Expression> Arguments) : Expression(Head.Start, Arguments[^1].End);

    /// <summary>Arithmetic, `#`, a comparison or a connective of conditions.</summary>
    public sealed record Operation(Operator Operator, IReadOnlyList<Expression> Operands, int Start) : Expression(Start, Operands[^1].End);

    public sealed record Infix(Declaration.Notation Notation, Expression Left, Expression Right) : Expression(Left.Start, Right.End);

    /// <summary>`\`, `forall` or `exists`, with one variable.</summary>
    public sealed record Binding(TokenKind Kind, Binder Binder, Expression Body, int Start) : Expression(Start, Body.End);

    /// <summary>
    /// A connective of formulas, a temporal operator or a type's arrow, by its token; `{ }` and `[ ]` go by their first.
    /// Of a reversed arrow's parts, too, the premise comes first.
    /// </summary>
    public sealed record Compound(TokenKind Kind, IReadOnlyList<Expression> Parts, int Start, int End) : Expression(Start, End)
    {
        public bool IsReversed => Kind is TokenKind.ReverseLolli or TokenKind.ReverseArrow;

        /// <summary>The positions of the parts, from left to right in the source.</summary>
        public IEnumerable<int> AsWritten()
        {
            for (int i = 0; i < Parts.Count; i++)
            {
                yield return IsReversed ? 1 - i : i;
            }
        }
    }
}

/// <summary>A variable where it is introduced, with its type if that is given.</summary>
internal sealed record Binder(Expression.Word Name, Expression? Type);
