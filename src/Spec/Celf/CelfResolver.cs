using Ssos.Spec.Foreign;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Celf;

/// <summary>Reads a Celf type in both its senses: as a formula, and as a simple type with its indices erased.</summary>
internal sealed partial class CelfResolver(Reading reading, Abbreviations abbreviations, AskedFamilies asked) : FormulaResolver(reading)
{
    private readonly Dictionary<Phrase, Sort> binderSorts = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Phrase> storedRules = new(ReferenceEqualityComparer.Instance);
    private Dictionary<string, int> occurrences = [];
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

    /// <summary>The type of a constant, as a rule.</summary>
    public Formula ToRule(Phrase type)
    {
        occurrences = type.Parts().OfType<Phrase.Leaf>().CountBy(leaf => leaf.At.Text).ToDictionary();
        return ToFormula(type, Polarity.Assumed);
    }

    protected override Formula Resolve(Phrase phrase, Polarity polarity) => phrase switch
    {
        _ when storedRules.Remove(phrase) => StoredRule(phrase),
        Phrase.Modal { Modality: Modality.Monad } head when polarity == Polarity.Assumed => Head(head),
        Phrase.Leaf { At.Text: "1" } => One,
        Phrase.Leaf when abbreviations.Types.TryGetValue(phrase.At.Text, out (Phrase Body, Sort) type) =>
            Scope.Apart(() => ToFormula(type.Body, polarity)),
        Phrase.Leaf or Phrase.Apply when polarity == Polarity.Goal && quantifiers > 0 => AtomUnderQuantifier(phrase),
        Phrase.Binder { Binding: not Binding.Lambda } binder => Dependent(binder, polarity),
        _ => base.Resolve(phrase, polarity),
    };

    /// <summary>Notes the rules that the head stores for one use.</summary>
    private Formula Head(Phrase.Modal head)
    {
        Stack<Phrase> open = new([head.Body]);
        while (open.TryPop(out Phrase? part))
        {
            if (part is Phrase.Infix { Connective: Connective.Tensor } or Phrase.Binder { Binding: Binding.Exists }
                or Phrase.Modal { Modality: Modality.Affine })
            {
                Array.ForEach(part.Children(), open.Push);
            }
            else if (part is Phrase.Infix or Phrase.Binder)
            {
                storedRules.Add(part);
            }
        }

        return base.Resolve(head, Polarity.Assumed);
    }

    /// <summary>
    /// Celf leaves a variable that only such a rule mentions open until the rule is used. It is used once, so the variable may as
    /// well be the rule's own, and then no state holds an open one.
    /// </summary>
    private Formula StoredRule(Phrase rule)
    {
        int known = Scope.Free.Count;
        Formula formula = ToFormula(rule, Polarity.Assumed);
        return Scope.TakeFree(known, name => name == "_" || Scope.Find(name)?.Uses == occurrences.GetValueOrDefault(name))
            .Aggregate(formula, (body, slot) => new Formula.Forall(slot, body));
    }

    /// <summary>A `_` here may hold the quantifier's variable, so it cannot belong to the whole declaration.</summary>
    private Formula AtomUnderQuantifier(Phrase phrase)
    {
        int known = Scope.Free.Count;
        Formula formula = Atom(phrase);
        return Scope.TakeFree(known, name => name == "_").Aggregate(formula, (body, slot) => new Formula.Exists(slot, body));
    }

    /// <summary>
    /// A quantifier over `A` also speaks of `A` as a formula. If it makes a name, `A` is assumed. If it asks for a term
    /// that nothing mentions, there is no unification to find one, so `A` is to be proved.
    /// </summary>
    private Formula Dependent(Phrase.Binder binder, Polarity polarity)
    {
        bool makesName = (binder.Binding == Binding.Forall) == (polarity == Polarity.Goal);
        binderSorts[binder] = binder.Type is null ? new Sort() : ToSort(binder.Type);
        Local variable = Scope.AddSlot(binder.At, binderSorts[binder]);
        quantifiers += makesName ? 1 : 0;
        Formula body = Scope.With(binder.At, variable, () => ToFormula(binder.Body, polarity));
        quantifiers -= makesName ? 1 : 0;
        Phrase? toProve = variable.Uses > 0 || variable.IsIndex ? null : binder.Type;
        Phrase? type = makesName ? AssumedType(binder, variable.Sort) : toProve;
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

        // A produced fact cannot hold a variable that only an implicit argument would have determined.
        if (binder.Type is not null and not Phrase.Leaf { At.Text: "_" }
            && (binder.Binding == Binding.Forall || !binder.Type.Parts().Any(IsOpen)))
        {
            return binder.Type;
        }

        if (sort.Erased() is BaseType && Signature.Predicates[family.Name].Sort.Erased() is BaseType)
        {
            return new Phrase.Leaf(binder.At with { Kind = LexemeKind.Word, Text = family.Name });
        }

        string message = $"{binder.At} does not count as a proof of `{family.Name}`, since the indices of its type are erased";
        Diagnostics.Warning(binder.At.Location, message);
        return null;
    }

    private bool IsOpen(Phrase part)
    {
        string name = part.At.Text;
        bool isDeclared = Signature.Terms.ContainsKey(name) || Signature.Types.ContainsKey(name);
        return part is Phrase.Leaf && (Scope.Find(name) is { } local ? local.Uses == 0 : IsVariable(name) && !isDeclared);
    }
}
