using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Celf;

/// <summary>The abbreviations of a Celf file that no constant of the signature can stand for.</summary>
internal sealed class Abbreviations
{
    /// <summary>A type is read again at each use, since its meaning depends on the side that it stands on.</summary>
    public Dictionary<string, (Phrase Body, Sort Sort)> Types { get; } = [];

    /// <summary>Proof terms that have no meaning here. They do no harm until they are used.</summary>
    public Dictionary<string, Phrase.Unsupported> Refused { get; } = [];
}

/// <summary>Reads a Celf type in both its senses: as a formula, and as a simple type with its indices erased.</summary>
internal sealed class CelfResolver(Reading reading, Abbreviations abbreviations, AskedFamilies asked) : FormulaResolver(reading)
{
    /// <summary>`&lt; M, N >` is this constant applied to both, and prints so.</summary>
    private const string PairName = "<pair>";

    private static readonly BaseType Pair = new("&");
    private static readonly BaseType Computation = new("{ }");

    private readonly Dictionary<Phrase, Sort> binderSorts = new(ReferenceEqualityComparer.Instance);
    private int quantifiers;

    /// <summary>Whether it declares a family, as `nat -> type` does.</summary>
    public static bool IsKind(Phrase type)
    {
        while (type is Phrase.Binder or Phrase.Infix { Connective: Connective.Arrow })
        {
            type = type is Phrase.Binder binder ? binder.Body : ((Phrase.Infix)type).Right;
        }

        return type is Phrase.Leaf && type.At.IsWord("type");
    }

    public static Phrase.Unsupported MonadicTerm(Phrase braces) => new(braces.At, "a proof term in `{ }`, used as data,");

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

    protected override Formula Resolve(Phrase phrase, Polarity polarity) => phrase switch
    {
        Phrase.Leaf { At.Text: "1" } => One,
        Phrase.Leaf when abbreviations.Types.TryGetValue(phrase.At.Text, out (Phrase Body, Sort) type) =>
            Scope.Apart(() => ToFormula(type.Body, polarity)),
        Phrase.Leaf or Phrase.Apply when polarity == Polarity.Goal && quantifiers > 0 => AtomUnderQuantifier(phrase),
        Phrase.Binder { Binding: not Binding.Lambda } binder => Dependent(binder, polarity),
        _ => base.Resolve(phrase, polarity),
    };

    private bool IsUnit(Phrase phrase) => phrase is Phrase.Leaf { At.Text: "1" } && !Signature.Terms.ContainsKey("1");

    private static Sort PairOf(Sort left, Sort right) => new(Pair, left, right);

    private Constant Pairing()
    {
        if (Signature.Terms.TryGetValue(PairName, out Constant? known))
        {
            return known;
        }

        Sort[] parts = [new Sort(), new Sort()];
        return Signature.Terms[PairName] = Signature.Add(PairName, SymbolKind.Constructor, Sort.Function(parts, PairOf(parts[0], parts[1])), Terms);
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
            Scope.Use(part.At.Text);
        }

        Lexeme name = type.Spine().Head.At;
        return name.IsWord("type") ? Sort.Proposition
            : abbreviations.Types.TryGetValue(name.Text, out (Phrase, Sort Sort) abbreviated) ? abbreviated.Sort.Instance()
            : Signature.Types.TryGetValue(name.Text, out BaseType? family) ? new Sort(family)
            : name.Text == "_" ? new Sort()
            : throw Undeclared.Error(name, "type family", Signature.Types.Keys);
    }

    /// <summary>A `_` here may stand for a term that holds the quantifier's variable, so it cannot belong to the whole declaration.</summary>
    private Formula AtomUnderQuantifier(Phrase phrase)
    {
        int known = Scope.Free.Count;
        Formula formula = Atom(phrase);
        return Scope.TakeWildcards(known).Aggregate(formula, (body, slot) => new Formula.Exists(slot, body));
    }

    /// <summary>
    /// A quantifier over `A` also speaks of `A` as a formula. If it makes a name, `A` is assumed. If it asks for a term
    /// that nothing mentions, there is no unification to find one, so `A` is to be proved.
    /// </summary>
    private Formula Dependent(Phrase.Binder binder, Polarity polarity)
    {
        bool makesName = (binder.Binding == Binding.Forall) == (polarity == Polarity.Goal);
        Local variable = Scope.AddSlot(binder.At, binderSorts[binder] = binder.Type is null ? new Sort() : ToSort(binder.Type));
        quantifiers += makesName ? 1 : 0;
        Formula body = Scope.With(binder.At, variable, () => ToFormula(binder.Body, polarity));
        quantifiers -= makesName ? 1 : 0;
        Phrase? type = makesName ? AssumedType(binder, variable.Sort) : variable.IsUsed ? null : binder.Type;
        if (type is not null and not Phrase.Leaf { At.Text: "_" })
        {
            Polarity side = makesName ? Polarity.Assumed : Polarity.Goal;
            Formula inhabited = Marked(ToFormula(type, side), Modality.Bang, side);
            body = binder.Binding == Binding.Forall ? new Formula.Lolli(inhabited, body) : new Formula.Tensor([inhabited, body]);
        }

        return Quantifier(binder.Binding, variable, body);
    }

    private Phrase? AssumedType(Phrase.Binder binder, Sort sort)
    {
        if (sort.Result is not { } family || !asked.Contains(family.Name))
        {
            return null;
        }

        if (binder.Type is not null and not Phrase.Leaf { At.Text: "_" })
        {
            return binder.Type;
        }

        if (sort.Erased() is BaseType && Signature.Predicates[family.Name].Sort.Erased() is BaseType)
        {
            return new Phrase.Leaf(binder.At with { Kind = LexemeKind.Word, Text = family.Name });
        }

        Diagnostics.Warning(binder.At.Location, $"{binder.At} does not count as a proof of `{family.Name}` unless its type is written");
        return null;
    }
}
