using Ssos.Spec.Core;
using Ssos.Spec.Printing;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Foreign;

/// <summary>The syntax of another tool, with the names of the file that was read.</summary>
internal abstract class ForeignDialect(ForeignReader reader) : PrintingDialect
{
    protected override IEnumerable<BaseType> Types => reader.Signature.Types.Values;

    protected override IEnumerable<string> TermNames => reader.Signature.Terms.Keys;

    public override Term ReadTerm(string text, SimpleType type, TermTable terms, string origin) =>
        reader.ReadTerm(text, type, terms, origin);

    public override QueryJob ReadGoal(string text, TermTable terms) => reader.ReadGoal(text, terms);

    public override Fixity? FixityOf(Symbol symbol) => null;
}
