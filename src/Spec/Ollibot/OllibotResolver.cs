using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Ollibot;

/// <summary>Ollibot declares nothing: a name exists from its first use, and its uses give its type.</summary>
internal sealed class OllibotResolver(Reading reading) : FormulaResolver(reading)
{
    private bool inImplication;

    /// <summary>Every atom read, with the one kind of fact that it is about; a negated one has none.</summary>
    public List<Occurrence> Atoms { get; } = [];

    /// <summary>Ollibot tells variables by their ASCII initial, so `Δ` is a constant.</summary>
    protected override bool IsVariable(string name) => name == "_" || char.IsAsciiLetterUpper(name[0]);

    protected override Constant ConstantFor(Lexeme name, int arguments) => Named(name, SymbolKind.Constructor, Signature.Terms);

    protected override Constant PredicateFor(Lexeme name, int arguments) => Named(name, SymbolKind.Predicate, Signature.Predicates);

    protected override Formula Resolve(Phrase phrase, Polarity polarity) => phrase switch
    {
        Phrase.Leaf or Phrase.Apply => Fact(phrase, FactKind.Ordered, polarity),
        Phrase.Modal { Modality: Modality.Mobile } mobile => Fact(mobile.Body, FactKind.Linear, polarity),
        Phrase.Modal { Modality: Modality.Bang } bang => Fact(bang.Body, FactKind.Persistent, polarity),
        Phrase.Modal { Modality: Modality.Not } not => Negation(not, polarity),
        Phrase.Infix { Connective: Connective.RightArrow or Connective.LeftArrow } => Implication(phrase, polarity),
        _ => base.Resolve(phrase, polarity),
    };

    private Constant Named(Lexeme name, SymbolKind kind, Dictionary<string, Constant> names) =>
        names.TryGetValue(name.Text, out Constant? known) ? known : names[name.Text] = Signature.Infer(name, kind, Terms);

    private Formula Fact(Phrase phrase, FactKind kind, Polarity polarity)
    {
        Formula.Atom atom = Atom(phrase) with { Kinds = kind };
        Atoms.Add(new Occurrence(phrase.At, atom.Term, kind, polarity));
        return kind == FactKind.Persistent && polarity == Polarity.Assumed ? new Formula.Bang(atom) : atom;
    }

    private Formula.Primitive Negation(Phrase.Modal not, Polarity polarity)
    {
        if (polarity == Polarity.Assumed)
        {
            throw not.At.Error("`¬` tests for a fact, so it belongs in a premise");
        }

        Phrase phrase = not.Body is Phrase.Modal { Modality: Modality.Bang } bang ? bang.Body : not.Body;
        Term atom = Atom(phrase).Term;
        Atoms.Add(new Occurrence(phrase.At, atom, Kind: null, polarity));
        return new Formula.Primitive(new Goal.Absent(atom));
    }

    /// <summary>Each `->>` adds its premise on the right of those before it, and each `>->` on the left.</summary>
    private Formula.Lolli Implication(Phrase phrase, Polarity polarity)
    {
        if (inImplication)
        {
            throw phrase.At.Error($"a rule inside a rule is not supported, and {phrase.At} makes one");
        }

        inImplication = true;
        LinkedList<Formula> premises = [];
        for (; phrase is Phrase.Infix { Connective: Connective.RightArrow or Connective.LeftArrow } arrow; phrase = arrow.Right)
        {
            Formula premise = ToFormula(arrow.Left, Opposite(polarity));
            if (arrow.Connective == Connective.RightArrow)
            {
                premises.AddLast(premise);
            }
            else
            {
                premises.AddFirst(premise);
            }
        }

        return new Formula.Lolli(new Formula.Tensor([.. premises]), new Formula.Monad(ToFormula(phrase, polarity)));
    }
}

/// <param name="Kind">Null under `¬`.</param>
internal sealed record Occurrence(Lexeme At, Term Atom, FactKind? Kind, Polarity Polarity)
{
    public Symbol Predicate => Atom.Symbol!;
}
