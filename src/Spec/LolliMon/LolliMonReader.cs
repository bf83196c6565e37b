using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.LolliMon;

internal sealed class LolliMonReader : ForeignReader
{
    /// <summary>A file is read again each time it is named, so files that each name the next twice could take for ever.</summary>
    private const int MostInclusions = 1_000;

    private readonly Prelude prelude;
    private readonly HashSet<string> oddNames = [];
    private readonly HashSet<string> openFiles = [];
    private readonly List<Conclusion> resources = [];
    private QueryResources? givenSoFar;
    private int inclusions;

    public LolliMonReader(Loader loader)
        : base(loader) => prelude = new Prelude(Signature, loader.Terms);

    protected override QueryResources? Resources =>
        resources.Count == 0 ? null : givenSoFar ??= new QueryResources(new Conclusion.Tensor([.. resources]));

    protected override void ReadFile(SourceText source)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(ReadFile, source);
            return;
        }

        string identity = SourceFile.Identity(source.Path);
        openFiles.Add(identity);
        ReadEach(Parse(source), Read);
        openFiles.Remove(identity);
    }

    protected override PhraseParser Parser(SourceText source, Budget budget) =>
        new LolliMonParser(new LolliMonScanner(source, oddNames), budget);

    protected override PhraseParser ParserAlone(SourceText source, Budget budget) =>
        new LolliMonParser(new LolliMonScanner(source, [.. oddNames]), budget);

    protected override FormulaResolver Resolver(Reading reading, Phrase phrase) => new LolliMonResolver(reading, prelude);

    protected override Dialect MakeDialect() => new LolliMonDialect(this, prelude.Cons.Term.Symbol!);

    /// <summary>A clause may be used freely, so `!(A, B).` says what `A. B.` says.</summary>
    private static IEnumerable<Formula> Conjuncts(Formula formula)
    {
        Stack<Formula> open = new([formula]);
        while (open.TryPop(out Formula? part))
        {
            switch (part)
            {
                case Formula.Tensor tensor:
                    tensor.Parts.Reverse().ToList().ForEach(open.Push);
                    break;
                case Formula.Bang bang:
                    open.Push(bang.Body);
                    break;
                default:
                    yield return part;
                    break;
            }
        }
    }

    private void Read(Statement statement)
    {
        switch (statement)
        {
            case ConstantStatement declaration:
                Declare(declaration);
                break;
            case RuleStatement clause:
                AddClause(clause);
                break;
            case ResourceStatement resource:
                AddResource(resource);
                break;
            case QueryStatement query:
                AddQuery(query);
                break;
            case FileStatement file:
                Include(file);
                break;
            case HintStatement hint:
                CheckHint(hint, "predicate", Signature.Predicates.Keys);
                break;
        }
    }

    private void Declare(ConstantStatement declaration)
    {
        if (declaration.Type.Operands(Connective.Arrow).Last().At.IsWord("type"))
        {
            Signature.DeclareType(declaration.At.Text);
            return;
        }

        // An atom is a term too: it can be written.
        Sort sort = Resolver(Reading, declaration.Type).ToSort(declaration.Type);
        SymbolKind kind = sort.Result == SimpleType.Proposition ? SymbolKind.Predicate : SymbolKind.Constructor;
        Signature.Terms[declaration.At.Text] = Signature.Declare(declaration.At, kind, sort, Loader.Terms);
    }

    private void AddClause(RuleStatement clause)
    {
        FormulaResolver resolver = Resolver(Reading, clause.Formula);
        Formula formula = resolver.ToFormula(clause.Formula, Polarity.Assumed);
        AddRules(OriginOf(clause.At, null, resolver.Scope), new Formula.With([.. Conjuncts(formula)]));
    }

    private void AddResource(ResourceStatement resource)
    {
        FormulaResolver resolver = Resolver(Reading, resource.Formula);
        Formula formula = resolver.ToFormula(resource.Formula, Polarity.Assumed);
        formula = resolver.Scope.Free.Aggregate(formula, (body, slot) => new Formula.Forall(slot, body));
        formula = resource.Kind == FactKind.Affine ? resolver.Marked(formula, Modality.Affine, Polarity.Assumed) : formula;
        Conclusion facts = Loader.Translator(OriginOf(resource.At, null, resolver.Scope)).ToConclusion(formula);
        if (facts.Parts().Any(part => part is Conclusion.Exists))
        {
            throw resource.At.Error($"`sigma` directly under {resource.At} is not supported");
        }

        resources.Add(facts);
        givenSoFar = null;
    }

    private void Include(FileStatement statement)
    {
        if (statement.Clears)
        {
            prelude.Reset(Signature);
            Rules.Remove(_ => true);
            resources.Clear();
        }

        if (statement.File is not { } name)
        {
            return;
        }

        string path = SourceFile.Beside(name.Source.Path, name.Text);
        if (openFiles.Contains(SourceFile.Identity(path)))
        {
            throw name.Error($"`{name.Text}` is being read already, so this {statement.At} would never end");
        }

        if (++inclusions > MostInclusions)
        {
            throw name.Error($"this makes more than {MostInclusions} inclusions, which is the limit");
        }

        if (Loader.Open(path, name.Location) is { } source)
        {
            ReadFile(source);
        }
        else
        {
            Loader.Diagnostics.ThrowIfErrors();
        }
    }
}
