using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Celf;

/// <summary>
/// Celf keeps data and proofs in one language.
/// So each family is a type and a predicate, and each constant a constructor and a rule.
/// </summary>
internal sealed class CelfReader(Loader loader) : ForeignReader(loader)
{
    private readonly Abbreviations abbreviations = new();
    private readonly Dictionary<string, Abbreviation> exportedTerms = [];
    private readonly Dictionary<string, Abbreviation> exportedTypes = [];
    private AskedFamilies asked = new([]);

    protected override bool FiresIdly => true;

    protected override IReadOnlyList<Abbreviation> Abbreviations => [.. exportedTerms.Values, .. exportedTypes.Values];

    protected override void ReadFile(SourceText source)
    {
        List<Statement> statements = Parse(source);
        asked = new AskedFamilies(statements);
        ReadEach(statements, Read);
    }

    protected override PhraseParser Parser(SourceText source, Budget budget) => new CelfParser(new CelfScanner(source), budget);

    protected override FormulaResolver Resolver(Reading reading, Phrase phrase) =>
        new CelfResolver(reading, abbreviations, asked.With(phrase));

    protected override Dialect MakeDialect() => new CelfDialect(this);

    /// <summary>In `.ssos`, rules have names of their own, and no forward rule is a term.</summary>
    protected override bool IsExported(Symbol symbol) => symbol.Type.Uncurried().Result != CelfResolver.Computation;

    private void Read(Statement statement)
    {
        var resolver = new CelfResolver(Reading, abbreviations, asked);
        switch (statement)
        {
            case ConstantStatement declaration:
                Declare(declaration, resolver);
                break;
            case AbbreviationStatement abbreviation when CelfResolver.IsKind(abbreviation.Type):
                AbbreviateType(abbreviation, resolver);
                break;
            case AbbreviationStatement abbreviation:
                AbbreviateTerm(abbreviation, resolver);
                break;
            case QueryStatement query:
                AddQuery(query);
                break;
            case TraceStatement trace:
                // An abbreviation has to put a state in braces. Opening those is not a step.
                Formula initial = resolver.ToFormula(trace.Initial, Polarity.Assumed);
                AddTrace(trace.At, (initial as Formula.Monad)?.Body ?? initial, resolver.Scope, trace.StepBound, expectsBound: true);
                break;
            case HintStatement hint:
                CheckHint(hint, "type family", Signature.Predicates.Keys);
                break;
        }
    }

    private void Declare(ConstantStatement declaration, CelfResolver resolver)
    {
        Lexeme name = declaration.At;
        if (CelfResolver.IsKind(declaration.Type))
        {
            Signature.Declare(name, SymbolKind.Predicate, resolver.ToSort(declaration.Type), Loader.Terms);
            Signature.DeclareType(name.Text);
            abbreviations.Types.Remove(name.Text);
            exportedTypes.Remove(name.Text);
            return;
        }

        Formula formula = resolver.ToRule(declaration.Type);
        AddRules(OriginOf(name, name.Text, resolver.Scope) with { IsIncidental = !asked.CanUse(declaration) }, formula);
        abbreviations.Refused.Remove(name.Text);
        exportedTerms.Remove(name.Text);

        // A rule may have more premises than a constructor can have arguments.
        if (resolver.ToSort(declaration.Type) is { IsTooLarge: false } sort)
        {
            Signature.Declare(name, SymbolKind.Constructor, sort, Loader.Terms);
        }
    }

    private void AbbreviateType(AbbreviationStatement abbreviation, CelfResolver resolver)
    {
        Lexeme name = abbreviation.At;
        if (abbreviation.Type is not Phrase.Leaf)
        {
            throw name.Error($"an abbreviation of a type family with indices is not supported, and {name} is one");
        }

        // An abbreviation that used its own name, directly or not, would never be done unfolding.
        if (abbreviations.Types.ContainsKey(name.Text) || Signature.Types.ContainsKey(name.Text))
        {
            throw name.Error($"the type {name} is declared already");
        }

        resolver.ToFormula(abbreviation.Body, Polarity.Assumed);
        abbreviations.Types[name.Text] = (abbreviation.Body, resolver.ToSort(abbreviation.Body));
        exportedTypes[name.Text] = new Abbreviation.OfFormula(name.Text, name.Location, Unfold);

        (Formula, List<Variable>) Unfold(bool isGoal, int firstSlot, TermTable terms, DiagnosticList diagnostics)
        {
            Signature names = terms == Loader.Terms ? Signature : Signature.Copy();
            FormulaResolver own = Resolver(new Reading(names, terms, diagnostics), abbreviation.Body);
            own.Scope.FirstSlot = firstSlot;
            return (own.ToFormula(abbreviation.Body, isGoal ? Polarity.Goal : Polarity.Assumed), own.Scope.Variables());
        }
    }

    private void AbbreviateTerm(AbbreviationStatement abbreviation, CelfResolver resolver)
    {
        (string name, SourceLocation location) = (abbreviation.At.Text, abbreviation.At.Location);
        Sort sort = resolver.ToSort(abbreviation.Type);
        if (abbreviation.Body.Parts().Select(RefusalOf).FirstOrDefault(reason => reason is not null) is { } refusal)
        {
            abbreviations.Refused[name] = refusal;
            exportedTerms[name] = new Abbreviation.Withheld(name, location, $"{refusal.What} is not supported");
            return;
        }

        Term body = resolver.ToTerm(abbreviation.Body, sort);
        Signature.Terms[name] = new Constant(body, sort) { IsAbbreviation = true, OpenSlots = resolver.Scope.Free.Count };
        abbreviations.Refused.Remove(name);
        exportedTerms[name] = body.HasVariables
            ? new Abbreviation.Withheld(name, location, "it holds a variable, and a definition has to be closed")
            : new Abbreviation.OfTerm(name, location, body, sort.Erased());
    }

    private Phrase.Unsupported? RefusalOf(Phrase part) => part switch
    {
        Phrase.Unsupported unsupported => unsupported,
        Phrase.Modal { Modality: Modality.Monad } => CelfResolver.MonadicTerm(part),
        _ => abbreviations.Refused.GetValueOrDefault(part.At.Text),
    };
}
