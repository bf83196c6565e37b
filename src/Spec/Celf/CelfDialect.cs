using Ssos.Spec.Foreign;
using Ssos.Spec.Printing;

namespace Ssos.Spec.Celf;

internal sealed class CelfDialect(ForeignReader reader) : ForeignDialect(reader)
{
    public override Connectives Connectives { get; } = new()
    {
        With = new(" & ", 4, Associativity.Right),
        Tensor = new(" * ", 3, Associativity.Right),
        Forall = "Pi {0}. ",
        Exists = "Exists {0}. ",
        Lambda = "\\!{0}. ",
    };
}
