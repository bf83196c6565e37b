using Ssos.Spec.Foreign;
using Ssos.Spec.Printing;
using Ssos.Spec.Terms;

namespace Ssos.Spec.LolliMon;

internal sealed class LolliMonDialect(ForeignReader reader, Symbol cons) : ForeignDialect(reader)
{
    public override Connectives Connectives { get; } = new()
    {
        Arrow = new(" => ", 1, Associativity.Right),
        Plus = new(" ; ", 2, Associativity.Right),
        With = new(" & ", 3, Associativity.Right),
        Tensor = new(", ", 3, Associativity.Right),
        One = "one",
        Zero = "zero",
        Forall = "pi {0} \\ ",
        Exists = "sigma {0} \\ ",
        Lambda = "{0} \\ ",
        OpenSide = "",
        CloseSide = "",
    };

    public override Fixity? FixityOf(Symbol symbol) => symbol.Operator switch
    {
        Operator.Equal or Operator.Greater => new(symbol.Name, 5, Associativity.None),
        Operator.Add or Operator.Subtract => new(symbol.Name, 6, Associativity.Right),
        Operator.Multiply => new(symbol.Name, 7, Associativity.Right),
        _ => symbol == cons ? new("::", 8, Associativity.Right) : null,
    };
}
