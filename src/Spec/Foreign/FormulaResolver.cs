using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Foreign;

/// <summary>Whether a formula is to be proved, or is given.</summary>
internal enum Polarity
{
    Goal,
    Assumed,
}

/// <summary>Turns one declaration's phrases into formulas. It knows the connectives of linear logic; a language adds its own.</summary>
internal abstract class FormulaResolver(Reading reading) : TermResolver(reading)
{
    /// <summary>The lists of parts that have a mark already, so that marks inside marks do not go over them again.</summary>
    private readonly Dictionary<IReadOnlyList<Formula>, Modality> marked = new(ReferenceEqualityComparer.Instance);

    /// <summary>Abbreviations that use each other can stand for a formula of any size.</summary>
    private int parts;

    protected static Formula One { get; } = new Formula.Tensor([]);

    /// <summary>Whether `A -o B -o { S }` solves `B` first, as a clause does.</summary>
    protected virtual bool SolvesInnermostFirst => false;

    public Formula ToFormula(Phrase phrase, Polarity polarity)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ToFormula, phrase, polarity);
        }

        Terms.Budget.Check();
        return ++parts > Formula.MostParts
            ? throw phrase.At.Error($"this makes a formula of more than {Formula.MostParts} parts, which is the limit")
            : Resolve(phrase, polarity) with { Location = phrase.At.Location };
    }

    protected virtual Formula Resolve(Phrase phrase, Polarity polarity) => phrase switch
    {
        Phrase.One => One,
        Phrase.Leaf or Phrase.Apply => Atom(phrase),
        Phrase.Infix { Connective: Connective.Tensor } => new Formula.Tensor(Operands(phrase, Connective.Tensor, polarity)),
        Phrase.Infix { Connective: Connective.Plus } => new Formula.Plus(Operands(phrase, Connective.Plus, polarity)),
        Phrase.Infix { Connective: Connective.With } => new Formula.With(Operands(phrase, Connective.With, polarity)),
        Phrase.Infix { Connective: Connective.Lolli or Connective.AffineLolli or Connective.Arrow } infix => Implication(infix, polarity),
        Phrase.Modal { Modality: Modality.Bang or Modality.Affine } modal =>
            Marked(ToFormula(modal.Body, polarity), modal.Modality, polarity),
        Phrase.Modal { Modality: Modality.Monad } monad => new Formula.Monad(ToFormula(monad.Body, polarity)),
        Phrase.Binder { Binding: not Binding.Lambda } binder => Quantified(binder, binder.Binding, polarity),
        Phrase.Unsupported unsupported => throw Refusal(unsupported),
        _ => throw phrase.At.Error($"a formula is wanted here, but {phrase.At} makes this a term"),
    };

    protected virtual Constant PredicateFor(Lexeme name, int arguments) =>
        Signature.Predicates.GetValueOrDefault(name.Text) ?? throw Undeclared.Error(name, "predicate", Signature.Predicates.Keys);

    protected Formula.Atom Atom(Phrase phrase)
    {
        (Phrase head, IReadOnlyList<Phrase> arguments) = Spine(phrase);
        if (head is not Phrase.Leaf { At: { Kind: not LexemeKind.Quoted } name })
        {
            throw head is Phrase.Unsupported unsupported ? Refusal(unsupported) : head.At.Error("an atom starts with a predicate");
        }

        if ((IsVariable(name.Text) || Scope.Find(name.Text) is not null) && !Signature.Predicates.ContainsKey(name.Text))
        {
            throw name.Error($"a variable as a formula is not supported, and {name} is one");
        }

        return new Formula.Atom(Applied(name, Use(PredicateFor(name, arguments.Count), name), arguments, Sort.Proposition));
    }

    protected Formula Comparison(Operator comparison, Phrase.Infix infix, Sort sort) =>
        new Formula.Side(Terms.Apply(comparison, ToTerm(infix.Left, sort), ToTerm(infix.Right, sort)));

    protected Formula Quantified(Phrase.Binder binder, Binding binding, Polarity polarity)
    {
        Local local = Scope.AddSlot(binder.At, binder.Type is null ? new Sort() : ToSort(binder.Type));
        return Quantifier(binding, local, Scope.With(binder.At, local, () => ToFormula(binder.Body, polarity)));
    }

    protected static Formula Quantifier(Binding binding, Local variable, Formula body) =>
        binding == Binding.Forall ? new Formula.Forall(variable.Number, body) : new Formula.Exists(variable.Number, body);

    /// <summary>`!A` or `@A`. The mark moves inward to the facts and rules that it is about: `!(a, b)` is `!a, !b`.</summary>
    public Formula Marked(Formula body, Modality mark, Polarity polarity)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue<Formula, Modality, Polarity, Formula>(Marked, body, mark, polarity);
        }

        Terms.Budget.Check();
        IReadOnlyList<Formula> Each(IReadOnlyList<Formula> formulas) => Marked(formulas, mark, polarity);
        bool isAssumed = polarity == Polarity.Assumed;
        return body switch
        {
            Formula.Bang or Formula.Exists { IsPersistent: true } => body,
            Formula.Affine when mark == Modality.Affine => body,
            Formula.Tensor tensor => tensor with { Parts = Each(tensor.Parts) },
            Formula.Plus plus when isAssumed => plus with { Parts = Each(plus.Parts) },
            Formula.With with when isAssumed && mark == Modality.Bang => new Formula.Tensor(Each(with.Parts)),
            Formula.Exists exists when isAssumed =>
                exists with { Body = Marked(exists.Body, mark, polarity), IsPersistent = mark == Modality.Bang },
            _ => mark == Modality.Bang ? new Formula.Bang(body) : new Formula.Affine(body),
        };
    }

    protected static Polarity Opposite(Polarity polarity) => polarity == Polarity.Goal ? Polarity.Assumed : Polarity.Goal;

    private IReadOnlyList<Formula> Marked(IReadOnlyList<Formula> formulas, Modality mark, Polarity polarity)
    {
        if (marked.TryGetValue(formulas, out Modality known) && (known == mark || known == Modality.Bang))
        {
            return formulas;
        }

        Formula[] result = [.. formulas.Select(part => Marked(part, mark, polarity))];
        marked[result] = mark;
        return result;
    }

    private Formula[] Operands(Phrase phrase, Connective connective, Polarity polarity) =>
        [.. phrase.Operands(connective).Select(part => ToFormula(part, polarity))];

    private Formula.Lolli Implication(Phrase.Infix infix, Polarity polarity)
    {
        // Reading in the order of the text numbers the variables, and finds the errors, in that order.
        Formula? head = infix.Right.At.Start < infix.At.Start ? ToFormula(infix.Right, polarity) : null;
        Formula premise = ToFormula(infix.Left, Opposite(polarity));
        if (infix.Connective != Connective.Lolli)
        {
            premise = Marked(premise, infix.Connective == Connective.Arrow ? Modality.Bang : Modality.Affine, Opposite(polarity));
        }

        return new Formula.Lolli(premise, head ?? ToFormula(infix.Right, polarity), IsReversed: SolvesInnermostFirst);
    }
}
