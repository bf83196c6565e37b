using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Celf;

// Terms, and the simple types that they are checked against.
internal sealed partial class CelfResolver
{
    /// <summary>`&lt; M, N >` is this constant applied to both, and prints so.</summary>
    private const string PairName = "<pair>";

    private static readonly BaseType Pair = new("&");

    /// <summary>What a forward rule gives, as a constructor.</summary>
    public static BaseType Computation { get; } = new("{ }");

    /// <summary>A kind erases to the sort of a predicate. A variable with no annotation has the sort that its formula gave it.</summary>
    public override Sort ToSort(Phrase type)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ToSort, type);
        }

        return type switch
        {
            Phrase.Infix { Connective: Connective.With } with => PairOf(ToSort(with.Left), ToSort(with.Right)),
            Phrase.Infix { Connective: Connective.Lolli or Connective.AffineLolli or Connective.Arrow } function =>
                Sort.Function(Parameters(function.Left), ToSort(function.Right)),
            Phrase.Binder { Binding: Binding.Forall } binder => Sort.Function(SortOf(binder), ToSort(binder.Body)),
            Phrase.Modal { Modality: not Modality.Monad } modal => ToSort(modal.Body),
            Phrase.Leaf or Phrase.Apply => Family(type),
            Phrase.Unsupported unsupported => throw Refusal(unsupported),
            _ => new Sort(Computation),
        };
    }

    protected override (Phrase Head, IReadOnlyList<Phrase> Arguments) Spine(Phrase phrase)
    {
        (Phrase head, IReadOnlyList<Phrase> arguments) = phrase.Spine();
        return (head, [.. arguments.SelectMany(argument => argument.Operands(Connective.Tensor)).Where(argument => !IsUnit(argument))]);
    }

    protected override Constant ConstantFor(Lexeme name, int arguments) =>
        abbreviations.Refused.TryGetValue(name.Text, out Phrase.Unsupported? reason)
            ? throw name.Error($"{reason.What} is not supported, and {name} holds one on line {reason.At.Location.Line}")
            : base.ConstantFor(name, arguments);

    protected override Term OtherTerm(Phrase phrase, Sort sort) => phrase switch
    {
        Phrase.Modal { Modality: Modality.Monad } => throw Refusal(MonadicTerm(phrase)),
        Phrase.Modal marked => ToTerm(marked.Body, sort),
        Phrase.Infix { Connective: Connective.With } pair => Applied(pair.At, Use(Pairing(), pair.At), [pair.Left, pair.Right], sort),
        _ => base.OtherTerm(phrase, sort),
    };

    /// <summary>A `_` may stand for a term that holds the variables of the λs around it.</summary>
    protected override (Term Term, Sort Sort) NewVariable(Lexeme name)
    {
        (Term term, Sort sort) = base.NewVariable(name);
        if (name.Text != "_" || Scope.Lambdas.Count == 0)
        {
            return (term, sort);
        }

        var result = new Sort();
        Fit(name, Sort.Function(Scope.Lambdas.Select(lambda => lambda.Sort), result), sort);
        return (Terms.Call(term, [.. Enumerable.Range(0, Scope.Lambdas.Count).Reverse().Select(index => Terms.Bound(index))]), result);
    }

    private bool IsUnit(Phrase phrase) => phrase is Phrase.Leaf { At.Text: "1" } && !Signature.Terms.ContainsKey("1");

    private static Sort PairOf(Sort left, Sort right) => new(Pair, left, right);

    private Constant Pairing()
    {
        if (Signature.Terms.TryGetValue(PairName, out Constant? known))
        {
            return known;
        }

        Sort[] parts = [new Sort(), new Sort()];
        var sort = Sort.Function(parts, PairOf(parts[0], parts[1]));
        return Signature.Terms[PairName] = Signature.Add(PairName, SymbolKind.Constructor, sort, Terms);
    }

    private Sort SortOf(Phrase.Binder binder) =>
        binderSorts.GetValueOrDefault(binder) ?? (binder.Type is null ? new Sort() : ToSort(binder.Type));

    private List<Sort> Parameters(Phrase premise)
    {
        List<Sort> parameters = [];
        Stack<Phrase> open = new([premise]);
        while (open.TryPop(out Phrase? part))
        {
            if (part is Phrase.Infix { Connective: Connective.Tensor } tensor)
            {
                open.Push(tensor.Right);
                open.Push(tensor.Left);
            }
            else if (part is Phrase.Binder { Binding: Binding.Exists } exists)
            {
                parameters.Add(SortOf(exists));
                open.Push(exists.Body);
            }
            else if (part is not Phrase.Leaf { At.Text: "1" })
            {
                parameters.Add(ToSort(part));
            }
        }

        return parameters;
    }

    private Sort Family(Phrase type)
    {
        // The indices are erased, but a variable that stands in one is a variable all the same.
        foreach (Phrase part in type.Parts())
        {
            Scope.Find(part.At.Text)?.IsIndex = true;
        }

        Lexeme name = type.Spine().Head.At;
        return name.IsWord("type") ? Sort.Proposition
            : abbreviations.Types.TryGetValue(name.Text, out (Phrase, Sort Sort) abbreviated) ? abbreviated.Sort.Instance()
            : Signature.Types.TryGetValue(name.Text, out BaseType? family) ? new Sort(family)
            : name.Text == "_" ? new Sort()
            : throw Undeclared.Error(name, "type family", Signature.Types.Keys);
    }
}
