using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.LolliMon;

/// <summary>LolliMon's built-ins, its arithmetic and its polymorphic types.</summary>
internal sealed class LolliMonResolver(Reading reading, Prelude prelude) : FormulaResolver(reading)
{
    private readonly Dictionary<string, Sort> typeVariables = [];
    private bool evaluates;

    protected override bool ToleratesOtherTypes => true;

    protected override bool SolvesInnermostFirst => true;

    public override Sort ToSort(Phrase type)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ToSort, type);
        }

        if (type is Phrase.Infix { Connective: Connective.Arrow } function)
        {
            return Sort.Function(ToSort(function.Left), ToSort(function.Right));
        }

        (Phrase head, IReadOnlyList<Phrase> arguments) = type.Spine();
        if (head is not Phrase.Leaf { At: { Kind: LexemeKind.Word } name })
        {
            throw head.At.Error($"expected a type, but found {head.At}");
        }

        if (Signature.Types.TryGetValue(name.Text, out BaseType? declared))
        {
            return new Sort(declared, [.. arguments.Select(ToSort)]);
        }

        if (!IsVariable(name.Text))
        {
            throw Undeclared.Error(name, "type", Signature.Types.Keys);
        }

        typeVariables.TryAdd(name.Text, new Sort());
        return name.Text == "_" ? new Sort() : typeVariables[name.Text];
    }

    protected override Constant ConstantFor(Lexeme name, int arguments) => name.Kind switch
    {
        LexemeKind.Number => Integer(name, Sort.Int),
        LexemeKind.Quoted => Signature.Literal(name.Text, prelude.String, Terms),
        _ => base.ConstantFor(name, arguments),
    };

    protected override Term OtherTerm(Phrase phrase, Sort sort) => phrase switch
    {
        Phrase.Infix { Connective: Connective.Cons } cons => Applied(cons.At, Use(prelude.Cons, cons.At), [cons.Left, cons.Right], sort),
        Phrase.Infix { Connective: Connective.Add } sum => Arithmetic(Operator.Add, sum, sort),
        Phrase.Infix { Connective: Connective.Subtract } difference => Arithmetic(Operator.Subtract, difference, sort),
        Phrase.Infix { Connective: Connective.Multiply } product => Arithmetic(Operator.Multiply, product, sort),
        _ => base.OtherTerm(phrase, sort),
    };

    protected override Formula Resolve(Phrase phrase, Polarity polarity) => phrase switch
    {
        Phrase.Infix { Connective: Connective.Equal } equation => Comparison(Operator.Equal, equation, new Sort()),
        Phrase.Infix { Connective: Connective.Is } evaluation => Evaluated(Operator.Equal, evaluation),
        Phrase.Infix { Connective: Connective.Greater } comparison => Evaluated(Operator.Greater, comparison),
        Phrase.Leaf or Phrase.Apply => BuiltIn(phrase, polarity) ?? Atom(phrase),
        _ => base.Resolve(phrase, polarity),
    };

    private static Formula.Primitive Writer(WriteKind kind, Term? term = null) => new(new Goal.Write(kind, term));

    /// <summary>These are names, not reserved words: a file may declare its own `zero` or `top`.</summary>
    private Formula? BuiltIn(Phrase phrase, Polarity polarity)
    {
        (Phrase head, IReadOnlyList<Phrase> arguments) = phrase.Spine();
        if (head is not Phrase.Leaf { At: { Kind: LexemeKind.Word } name } || Signature.Predicates.ContainsKey(name.Text))
        {
            return null;
        }

        return (name.Text, arguments) switch
        {
            ("one", []) => One,
            ("zero", []) => new Formula.Plus([]),
            ("top", []) => new Formula.With([]),
            ("pi", [Phrase.Binder binder]) => Quantified(binder, Binding.Forall, polarity),
            ("sigma", [Phrase.Binder binder]) => Quantified(binder, Binding.Exists, polarity),
            ("pi" or "sigma", _) => throw name.Error($"{name} needs a variable and a formula, as in `{name.Text} x \\ p x`"),
            ("once", [var goal]) => new Formula.Once(ToFormula(goal, polarity)),
            ("write", [var term]) => Writer(WriteKind.Term, ToTerm(term, new Sort())),
            ("write_pred", [var predicate]) => Writer(WriteKind.Predicate, PredicateNamed(predicate)),
            ("once" or "write" or "write_pred", _) => throw name.Error($"{name} takes one argument; put it in parentheses"),
            ("nl", []) => Writer(WriteKind.NewLine),
            ("write_ctx", []) => Writer(WriteKind.Context),
            ("write_lctx", []) => Writer(WriteKind.LinearContext),
            _ => null,
        };
    }

    private Term PredicateNamed(Phrase phrase) =>
        phrase.At.Kind == LexemeKind.Quoted ? PredicateFor(phrase.At, 0).Term : ToTerm(phrase, new Sort());

    private Formula Evaluated(Operator comparison, Phrase.Infix infix)
    {
        evaluates = true;
        Formula formula = Comparison(comparison, infix, Sort.Int);
        evaluates = false;
        return formula;
    }

    private Term Arithmetic(Operator operation, Phrase.Infix infix, Sort sort)
    {
        if (!evaluates)
        {
            Diagnostics.Warning(infix.At.Location, $"LolliMon computes {infix.At} only under `is` and `>`; here it is computed at once");
        }

        Fit(infix.At, Sort.Int, sort);
        return Terms.Apply(operation, ToTerm(infix.Left, Sort.Int), ToTerm(infix.Right, Sort.Int));
    }
}
