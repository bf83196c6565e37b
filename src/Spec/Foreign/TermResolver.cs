using System.Globalization;
using System.Numerics;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Foreign;

/// <summary>What reading a phrase needs, and where its results go.</summary>
internal sealed record Reading(Signature Signature, TermTable Terms, DiagnosticList Diagnostics)
{
    /// <summary>Whether it is a goal that a user adds. No one sees the warnings about one.</summary>
    public bool IsAlone { get; init; }
}

/// <summary>
/// Turns the phrases of one declaration into terms, and infers their simple types on the way. It throws at the first error.
/// A term is applied only once its type allows it, so β-reduction always ends.
/// </summary>
internal abstract class TermResolver(Reading reading)
{
    public Scope Scope { get; } = new();

    protected Signature Signature { get; } = reading.Signature;

    protected TermTable Terms { get; } = reading.Terms;

    protected DiagnosticList Diagnostics { get; } = reading.Diagnostics;

    /// <summary>Whether it is only a warning if a term has one named type where another is wanted.</summary>
    protected virtual bool ToleratesOtherTypes => false;

    public Term ToTerm(Phrase phrase, Sort sort)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ToTerm, phrase, sort);
        }

        Terms.Budget.Check();
        switch (phrase)
        {
            case Phrase.Leaf or Phrase.Apply:
                (Phrase head, IReadOnlyList<Phrase> arguments) = Spine(phrase);
                return Applied(head.At, Head(head, arguments.Count), arguments, sort);
            case Phrase.Binder { Binding: Binding.Lambda } lambda:
                return Lambda(lambda, sort);
            case Phrase.Infix { Connective: Connective.HasType } typed:
                Fit(typed.Left.At, ToSort(typed.Right), sort);
                return ToTerm(typed.Left, sort);
            default:
                return OtherTerm(phrase, sort);
        }
    }

    /// <summary>The sort that a type stands for. A language with no annotations never asks.</summary>
    public virtual Sort ToSort(Phrase type) => throw type.At.Error("a type cannot stand here");

    protected static SpecificationException Refusal(Phrase.Unsupported phrase) => phrase.At.Error($"{phrase.What} is not supported");

    protected static string Arguments(int count) => count == 1 ? "1 argument" : $"{count} arguments";

    protected virtual bool IsVariable(string name) => name[0] == '_' || char.IsUpper(name[0]);

    protected virtual (Phrase Head, IReadOnlyList<Phrase> Arguments) Spine(Phrase phrase) => phrase.Spine();

    /// <summary>What a word, a number or a string stands for as a term, if it is no variable.</summary>
    protected virtual Constant ConstantFor(Lexeme name, int arguments) =>
        Signature.Terms.GetValueOrDefault(name.Text) ?? throw Undeclared.Error(name, "constant", Signature.Terms.Keys);

    /// <summary>A term that is no application and no λ.</summary>
    protected virtual Term OtherTerm(Phrase phrase, Sort sort) =>
        throw (phrase is Phrase.Unsupported unsupported
            ? Refusal(unsupported)
            : phrase.At.Error($"a formula as an argument is not supported, and {phrase.At} makes this one"));

    /// <summary>A `_`, or a variable that is met for the first time.</summary>
    protected virtual (Term Term, Sort Sort) NewVariable(Lexeme name)
    {
        Local local = Scope.AddFree(name);
        return (Terms.Variable(local.Number), local.Sort);
    }

    protected Constant Integer(Lexeme digits, Sort sort) => digits.Text.Length <= InputLimits.IntegerDigits
        ? new Constant(Terms.Integer(BigInteger.Parse(digits.Text, CultureInfo.InvariantCulture)), sort)
        : throw digits.Error($"this number has more than {InputLimits.IntegerDigits} digits, which is the limit");

    protected (Term Term, Sort Sort) Use(Constant constant, Lexeme at)
    {
        Term term = constant.Term;
        if (constant.OpenSlots > 0)
        {
            IEnumerable<Term> own = Enumerable.Range(0, constant.OpenSlots).Select(_ => NewVariable(at with { Text = "_" }).Term);
            term = Terms.Instantiate(term, [.. own]);
        }

        return (term, constant.IsInferred ? constant.Sort : constant.Sort.Instance());
    }

    protected Term Applied(Lexeme at, (Term Term, Sort Sort) head, IReadOnlyList<Phrase> arguments, Sort sort)
    {
        var values = new Term[arguments.Count];
        var parameters = new Sort[arguments.Count];
        Sort rest = head.Sort;
        for (int i = 0; i < parameters.Length; i++)
        {
            (parameters[i], rest) = rest.AsFunction()
                ?? throw at.Error($"{at} takes {Arguments(i)}, but is given {arguments.Count}");
        }

        Fit(at, rest, sort);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = ToTerm(arguments[i], parameters[i]);
        }

        return Terms.Call(head.Term, values);
    }

    protected void Fit(Lexeme at, Sort found, Sort wanted)
    {
        SortFit fit = found.Unify(wanted);
        if (fit == SortFit.Equal)
        {
            return;
        }

        string message = wanted == Sort.Proposition
            ? $"{at} lacks arguments: as it stands, it has the type `{found}`"
            : $"this has the type `{found}`, but `{wanted}` is wanted here";
        if (fit == SortFit.OtherShape || !ToleratesOtherTypes)
        {
            throw at.Error(message);
        }

        Diagnostics.Warning(at.Location, message);
    }

    private (Term Term, Sort Sort) Head(Phrase head, int arguments)
    {
        if (head is not Phrase.Leaf { At: var name })
        {
            var sort = new Sort();
            return (ToTerm(head, sort), sort);
        }

        if (name.Kind != LexemeKind.Quoted && Scope.Find(name.Text) is { } local)
        {
            local.Uses++;
            return (local.IsSlot ? Terms.Variable(local.Number) : Terms.Bound(Scope.Lambdas.Count - 1 - local.Number), local.Sort);
        }

        bool isVariable = name.Kind == LexemeKind.Word && IsVariable(name.Text) && !Signature.Terms.ContainsKey(name.Text);
        return isVariable ? NewVariable(name) : Use(ConstantFor(name, arguments), name);
    }

    private Term Lambda(Phrase.Binder lambda, Sort sort)
    {
        (Sort parameter, Sort result) = sort.AsFunction() ?? throw lambda.At.Error($"this is a function, but `{sort}` is wanted here");
        if (lambda.Type is not null)
        {
            Fit(lambda.At, ToSort(lambda.Type), parameter);
        }

        return Terms.Lambda(Scope.UnderLambda(lambda.At, parameter, () => ToTerm(lambda.Body, result)));
    }
}
