using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Foreign;

/// <summary>
/// Reads another tool's file from top to bottom, as that tool does: each trace and each query gets the rules before it.
/// The dialect keeps the reader, to read goals and terms with the file's names.
/// </summary>
internal abstract class ForeignReader
{
    private readonly List<SystemJob> systems = [];
    private readonly List<QueryJob> queries = [];
    private int queryCount;

    protected ForeignReader(Loader loader)
    {
        Loader = loader;
        Signature = new Signature(loader.NamesakesOf(GetType()));
    }

    public Signature Signature { get; }

    protected Loader Loader { get; }

    protected RuleHistory Rules { get; } = new();

    protected Reading Reading => new(Signature, Loader.Terms, Loader.Diagnostics);

    /// <inheritdoc cref="ForwardRule.FiresIdly"/>
    protected virtual bool FiresIdly => false;

    protected virtual IReadOnlyList<Symbol> OrderedPredicates => [];

    protected virtual IReadOnlyList<Abbreviation> Abbreviations => [];

    /// <summary>What the file, as far as it is read, gives to each query.</summary>
    protected virtual QueryResources? Resources => null;

    public Specification Read(SourceText source)
    {
        ReadFile(source);
        return new Specification(source.Path, Loader.Terms, MakeDialect(), Rules.SoFar)
        {
            Types = [.. Signature.Types.Values.Where(type => type != SimpleType.Int && type != SimpleType.Proposition)],
            Symbols = Signature.Visible().FindAll(IsExported),
            OrderedPredicates = OrderedPredicates,
            Abbreviations = Abbreviations,
            Resources = Resources,
            Systems = systems,
            Queries = queries,
        };
    }

    /// <inheritdoc cref="Dialect.ReadGoal"/>
    public QueryJob ReadGoal(string text, TermTable terms)
    {
        var source = new SourceText("goal", text);
        var reading = new Reading(Signature.Copy(), terms, new DiagnosticList()) { IsAlone = true };
        Phrase goal = ParserAlone(source, terms.Budget).ReadAlone();
        var statement = new QueryStatement(goal.At, goal, Solutions: 1, Skipped: false);
        QueryJob query = Query("goal", statement, reading, new StoredSymbols(StoredSymbols.GoalSalt));
        reading.Diagnostics.ThrowIfErrors();
        return query;
    }

    /// <inheritdoc cref="Dialect.ReadTerm"/>
    public Term ReadTerm(string text, SimpleType type, TermTable terms, string origin)
    {
        Phrase phrase = ParserAlone(new SourceText(origin, text), terms.Budget).ReadAlone();
        FormulaResolver resolver = Resolver(new Reading(Signature.Copy(), terms, new DiagnosticList()), phrase);
        Term term = resolver.ToTerm(phrase, Sort.Of(type));
        RequireClosed(resolver.Scope, "a value");
        return term;
    }

    protected abstract void ReadFile(SourceText source);

    protected abstract PhraseParser Parser(SourceText source, Budget budget);

    /// <summary>A parser for a goal or a term that a user adds.</summary>
    protected virtual PhraseParser ParserAlone(SourceText source, Budget budget) => Parser(source, budget);

    protected abstract FormulaResolver Resolver(Reading reading, Phrase phrase);

    protected abstract Dialect MakeDialect();

    /// <summary>Whether an importing file can name the symbol.</summary>
    protected virtual bool IsExported(Symbol symbol) => true;

    /// <summary>A syntax error ends the load.</summary>
    protected List<Statement> Parse(SourceText source)
    {
        Loader.ForeignFiles.Add(source.Path);
        List<Statement> statements = [];
        if (!Try(() => statements = Parser(source, Loader.Terms.Budget).ReadStatements()))
        {
            Loader.Diagnostics.ThrowIfErrors();
        }

        return statements;
    }

    /// <summary>An error in a statement is reported, and the next one is read.</summary>
    protected void ReadEach(IEnumerable<Statement> statements, Action<Statement> read)
    {
        foreach (Statement statement in statements)
        {
            Loader.Terms.Budget.Check();
            Try(() => read(statement));
        }
    }

    protected Origin OriginOf(Lexeme at, string? name, Scope scope) =>
        new(name ?? $"line{at.Location.Line}", at.Location, scope.Variables()) { FiresIdly = FiresIdly };

    protected List<Rule> AddRules(Origin origin, Formula formula)
    {
        List<Rule> added = Loader.Translator(origin).ToRules(formula);
        added.ForEach(Rules.Add);
        Loader.Rules.AddRange(added);
        return added;
    }

    protected void AddQuery(QueryStatement statement)
    {
        string name = $"query{++queryCount}";
        if (!statement.Skipped)
        {
            queries.Add(Query(name, statement, Reading, Loader.Stored));
        }
    }

    protected void AddTrace(Lexeme at, Formula initial, Scope scope, int? stepBound, bool expectsBound = false)
    {
        RequireClosed(scope, "an initial state");
        Origin origin = OriginOf(at, $"trace{systems.Count + 1}", scope);
        Translator translator = Loader.Translator(origin);
        systems.Add(new SystemJob
        {
            Name = origin.Name,
            Location = origin.Location,
            Rules = Rules.SoFar,
            Initial = translator.ToConclusion(initial),
            Variables = translator.Variables,
            StepBound = stepBound,
            ExpectsBound = expectsBound && stepBound is not null,
        });
    }

    protected void CheckHint(HintStatement hint, string what, ICollection<string> declared)
    {
        if (!declared.Contains(hint.Name.Text))
        {
            Undeclared.Warn(Loader.Diagnostics, hint.Name, what, declared);
        }
    }

    protected static void RequireClosed(Scope scope, string what)
    {
        if (scope.Free is [var slot, ..])
        {
            Variable variable = scope.Variables()[slot];
            throw new SpecificationException(variable.Location, $"{what} with a variable is not supported, and `{variable.Name}` is one");
        }
    }

    private bool Try(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (SpecificationException failure) when (!Loader.Diagnostics.IsThrown)
        {
            Loader.Diagnostics.Error(failure.Diagnostics[0].Location, failure.Message);
            return false;
        }
    }

    private QueryJob Query(string name, QueryStatement statement, Reading reading, StoredSymbols stored)
    {
        FormulaResolver resolver = Resolver(reading, statement.Goal);
        Formula formula = resolver.ToFormula(statement.Goal, Polarity.Goal);
        Origin origin = OriginOf(statement.At, name, resolver.Scope);
        var translator = new Translator(origin, reading.Terms, reading.Diagnostics, stored);
        Goal goal = translator.ToGoal(formula);
        return new QueryJob
        {
            Name = name,
            Location = origin.Location,
            Rules = statement.StepBound is null ? Rules.SoFar : new RuleSet(Rules.SoFar.Rules) { StepBound = statement.StepBound },
            Goal = Resources?.Around(goal) ?? goal,
            Variables = translator.Variables,
            Shown = resolver.Scope.Free.FindAll(slot => !origin.Variables[slot].IsAnonymous),
            Expectation = statement.Expectation,
        };
    }
}
