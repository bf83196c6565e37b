using Ssos.Spec.Foreign;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Ceptre;

/// <summary>Ceptre runs a program whatever its declarations say, so a name that is missing or misused gets only a warning.</summary>
internal sealed class CeptreResolver(Reading reading, Header header) : FormulaResolver(reading)
{
    private readonly bool isStrict = reading.IsAlone;

    protected override bool ToleratesOtherTypes => true;

    /// <summary>Ceptre's `A -o B` is `A -o { B }`.</summary>
    public static Formula Rewrite(List<Formula> premises, List<Formula> conclusions) =>
        new Formula.Lolli(new Formula.Tensor(premises), new Formula.Monad(new Formula.Tensor(conclusions)));

    /// <summary>One side of a rule, or a context: the parts of a `*`, with no rule among them.</summary>
    public List<Formula> Side(Phrase side, Polarity polarity) =>
    [
        .. side.Operands(Connective.Tensor).Where(part => part is not Phrase.One).Select(part =>
            part is Phrase.Infix { Connective: Connective.Lolli or Connective.Arrow }
                ? throw part.At.Error($"a rule is not supported here, and {part.At} makes one")
                : ToFormula(part, polarity)),
    ];

    protected override Constant ConstantFor(Lexeme name, int arguments) => name.Kind switch
    {
        LexemeKind.Quoted => Signature.Literal(name.Text, new Sort(), Terms),
        LexemeKind.Number when !Signature.Terms.ContainsKey(name.Text) => header.Numeral(name, Terms) ?? Integer(name, new Sort()),
        _ => Named(name, arguments, SymbolKind.Constructor),
    };

    protected override Constant PredicateFor(Lexeme name, int arguments) => header.Sensed.Contains(name.Text)
        ? throw name.Error($"the sensing predicate {name} is not supported, since it reads the keyboard")
        : Named(name, arguments, SymbolKind.Predicate);

    protected override Formula Resolve(Phrase phrase, Polarity polarity) => phrase switch
    {
        Phrase.Modal { Modality: Modality.Bang } bang when polarity == Polarity.Goal => ToFormula(bang.Body, polarity),
        Phrase.Modal { Modality: Modality.Kept } kept => Kept(ToFormula(kept.Body, polarity), kept),
        Phrase.Infix { Connective: Connective.Equal } equation => Comparison(Operator.Equal, equation, new Sort()),
        Phrase.Infix { Connective: Connective.NotEqual } inequation => Comparison(Operator.NotEqual, inequation, new Sort()),
        Phrase.Infix { Connective: Connective.Lolli } run => Rewrite(Side(run.Left, Opposite(polarity)), Side(run.Right, polarity)),
        _ => base.Resolve(phrase, polarity),
    };

    private static Formula.Atom Kept(Formula part, Phrase.Modal kept) =>
        part is Formula.Atom atom ? atom with { PutsBack = true } : throw kept.At.Error("`$` belongs before an atom in a premise");

    private Constant Named(Lexeme name, int arguments, SymbolKind kind)
    {
        bool isPredicate = kind == SymbolKind.Predicate;
        Dictionary<string, Constant> names = isPredicate ? Signature.Predicates : Signature.Terms;
        Constant? declared = names.GetValueOrDefault(name.Text);
        if (declared is not null && Header.Arity(declared) == arguments)
        {
            return declared;
        }

        string key = Header.Key(name.Text, arguments);
        if (names.TryGetValue(key, out Constant? known))
        {
            return known;
        }

        string misuse = declared is null ? "" : $"{name} is declared with {Arguments(Header.Arity(declared))}, but is given {arguments}";
        if (isStrict && isPredicate)
        {
            throw declared is null ? Undeclared.Error(name, "predicate", names.Keys) : name.Error(misuse);
        }

        if (declared is null)
        {
            Undeclared.Warn(Diagnostics, name, isPredicate ? "predicate" : "constant", names.Keys);
        }
        else
        {
            Diagnostics.Warning(name.Location, misuse);
        }

        var sort = Sort.Function(Enumerable.Range(0, arguments).Select(_ => new Sort()), isPredicate ? Sort.Proposition : new Sort());
        return names[key] = Signature.Add(name.Text, kind, sort, Terms, name.Location);
    }
}
