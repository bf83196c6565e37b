using Ssos.Spec.Foreign;
using Ssos.Spec.Printing;

namespace Ssos.Spec.Ollibot;

internal sealed class OllibotDialect(ForeignReader reader) : ForeignDialect(reader)
{
    public override Connectives Connectives { get; } = new()
    {
        Lolli = new(" ->> ", 1, Associativity.Right),
        Tensor = new(" • ", 2, Associativity.Right),
        One = "()",
        Forall = "∀{0}. ",
        Exists = "∃{0}. ",
        Lambda = "λ{0}. ",
        OpenHead = "",
        CloseHead = "",
        Linear = "¡",
    };
}
