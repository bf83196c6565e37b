using System.Globalization;
using Ssos.Spec.Foreign;
using Ssos.Spec.Printing;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Ceptre;

internal sealed class CeptreDialect(ForeignReader reader, Header header) : ForeignDialect(reader)
{
    public override Connectives Connectives { get; } = new() { One = "()", OpenSide = "", CloseSide = "", OpenHead = "", CloseHead = "" };

    public override Fixity? FixityOf(Symbol symbol) => symbol.Operator switch
    {
        Operator.Equal => new("==", 5, Associativity.None),
        Operator.NotEqual => new("<>", 5, Associativity.None),
        _ => null,
    };

    public override string? Literal(Term term)
    {
        if (header.Naturals is not var (zero, successor) || term.HasVariables)
        {
            return null;
        }

        int value = 0;
        for (; term.Symbol == successor.Term.Symbol && term.Args is [var less]; term = less)
        {
            value++;
        }

        return term == zero.Term ? value.ToString(CultureInfo.InvariantCulture) : null;
    }
}
