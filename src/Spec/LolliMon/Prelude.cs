using Ssos.Spec.Foreign;
using Ssos.Spec.Terms;

namespace Ssos.Spec.LolliMon;

/// <summary>The types and constants that every LolliMon file starts with.</summary>
internal sealed class Prelude
{
    private readonly BaseType list;
    private readonly BaseType text;
    private readonly Constant nil;

    public Prelude(Signature signature, TermTable terms)
    {
        list = signature.DeclareType("list");
        text = signature.DeclareType("string");
        var element = new Sort();
        var elements = new Sort(list, element);
        nil = signature.Add("nil", SymbolKind.Constructor, elements, terms);
        Cons = signature.Add("::", SymbolKind.Constructor, Sort.Function([element, elements], elements), terms);
        if (list.Constructors.Count == 0)
        {
            list.Constructors.AddRange(nil.Term.Symbol!, Cons.Term.Symbol!);
        }

        Reset(signature);
    }

    public Constant Cons { get; }

    public Sort String => new(text);

    /// <summary>Forgets every name but these.</summary>
    public void Reset(Signature signature)
    {
        signature.Clear();
        signature.Terms["nil"] = nil;
        foreach (BaseType type in (BaseType[])[SimpleType.Proposition, SimpleType.Int, text, list])
        {
            signature.Types[type.Name] = type;
        }
    }
}
