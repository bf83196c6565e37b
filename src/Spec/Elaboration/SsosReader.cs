using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Loading;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;

namespace Ssos.Spec.Elaboration;

/// <summary>Reads a `.ssos` file: it parses all imports, enters the names, then elaborates rules, jobs and properties in turn.</summary>
internal sealed class SsosReader
{
    private readonly Loader loader;
    private readonly Workspace workspace;
    private readonly Imports imports;
    private readonly LogicElaborator logic;
    private readonly List<Rule> ownRules = [];

    private SsosReader(Loader loader)
    {
        this.loader = loader;
        workspace = new Workspace(new Vocabulary(), loader.Terms, loader.Diagnostics);
        imports = new Imports(loader, workspace.Vocabulary.Notations);
        logic = new LogicElaborator(workspace, loader.Stored);
    }

    public static Specification Read(SourceText source, Loader loader) => new SsosReader(loader).Read(source);

    private Specification Read(SourceText source)
    {
        imports.Read(source, isMain: true);
        if (!imports.AreComplete)
        {
            loader.Diagnostics.ThrowIfErrors();
        }

        EnterNames();
        RuleSet rules = Rules();
        List<Job> jobs = Jobs(rules);
        var properties = new PropertyLines(workspace, jobs, OnlyProved(rules, jobs).Contains);
        imports.Declarations.ForEach(properties.Add);
        WarnOfUnusedResources();

        Vocabulary vocabulary = workspace.Vocabulary;
        return new Specification(source.Path, loader.Terms, new SsosDialect(vocabulary, rules), rules)
        {
            Types = [.. vocabulary.Types.Values.Where(type => type != SimpleType.Int)],
            Symbols = [.. vocabulary.Constructors.Values, .. vocabulary.Predicates.Values],
            OrderedPredicates = [.. vocabulary.Ordered],
            Systems = properties.Systems(),
            Queries = [.. jobs.OfType<QueryJob>()],
        };
    }

    private void EnterNames()
    {
        var builder = new VocabularyBuilder(workspace);
        foreach ((Declaration.Import import, Specification foreign) in imports.Foreign)
        {
            builder.Import(foreign, import.Location);
        }

        builder.Declare(imports.Declarations);
        foreach (Definition definition in workspace.Vocabulary.Definitions.Values)
        {
            TermElaborator.Define(definition, workspace);
        }
    }

    private RuleSet Rules()
    {
        List<Rule> all = [];
        Dictionary<string, SourceLocation> names = [];
        foreach (Declaration declaration in imports.Declarations)
        {
            if (declaration is Declaration.Import import && imports.Foreign.TryGetValue(import, out Specification? foreign))
            {
                all.AddRange(foreign.Rules.Rules);
            }
            else if (declaration is Declaration.Rule rule)
            {
                IsNew(names, "rule", rule.Name.Text, rule.Location);
                List<Rule> rules = logic.Rules(rule);
                all.AddRange(rules);
                ownRules.AddRange(rules);
            }
        }

        loader.Rules.AddRange(ownRules);
        return new RuleSet(all);
    }

    private List<Job> Jobs(RuleSet rules)
    {
        const string What = "system or query";
        Dictionary<string, SourceLocation> names = [];
        List<Job> jobs = [.. ImportedSystems().Where(system => IsNew(names, What, system.Name, system.Location))];
        foreach (Declaration.Job declaration in imports.Declarations.OfType<Declaration.Job>())
        {
            bool isNew = IsNew(names, What, declaration.Name.Text, declaration.Location);
            if (logic.Job(declaration, rules) is { } job && isNew)
            {
                jobs.Add(job);
            }
            else
            {
                workspace.Vocabulary.Excused.Add(declaration.Name.Text);
            }
        }

        return jobs;
    }

    /// <summary>
    /// Each sees the rules that it saw in its own file, and those that the `.ssos` files add.
    /// The numbers go on from one file to the next.
    /// </summary>
    private IEnumerable<SystemJob> ImportedSystems()
    {
        Dictionary<RuleSet, RuleSet> extended = [];
        int count = 0;
        foreach (SystemJob system in imports.WithSystems.SelectMany(foreign => foreign.Systems))
        {
            if (!extended.TryGetValue(system.Rules, out RuleSet? rules))
            {
                extended[system.Rules] = rules = new RuleSet([.. system.Rules.Rules, .. ownRules]);
            }

            yield return system with { Name = $"trace{++count}", Rules = rules };
        }
    }

    private void WarnOfUnusedResources()
    {
        if (!imports.Declarations.Exists(declaration => declaration is Declaration.Job { Kind: JobKind.System }))
        {
            return;
        }

        foreach (Declaration.Import import in imports.Foreign.Keys.Where(import => imports.Foreign[import].Resources is not null))
        {
            loader.Diagnostics.Warning(
                import.Location, "this file's `#linear` and `#affine` facts go to queries alone; a system has just what it lists");
        }
    }

    /// <summary>The predicates that have clauses, and that no rule or system makes a fact of.</summary>
    private HashSet<Symbol> OnlyProved(RuleSet rules, List<Job> jobs)
    {
        HashSet<Symbol> proved = [.. rules.Rules.OfType<Clause>().Select(clause => clause.Head.Symbol).OfType<Symbol>()];
        if (proved.Count == 0 || loader.Diagnostics.ErrorCount > 0)
        {
            return [];
        }

        IEnumerable<Conclusion> conclusions = rules.Rules.Concat(loader.Stored.All.SelectMany(symbol => symbol.Rules))
            .OfType<ForwardRule>()
            .Select(rule => rule.Conclusion)
            .Concat(jobs.OfType<SystemJob>().Select(system => system.Initial));
        proved.ExceptWith(conclusions.SelectMany(conclusion => conclusion.Facts()).Select(fact => fact.Term.Symbol).OfType<Symbol>());
        return proved;
    }

    private bool IsNew(Dictionary<string, SourceLocation> names, string what, string name, SourceLocation location)
    {
        bool isNew = names.TryAdd(name, location);
        if (!isNew)
        {
            workspace.Duplicate(location, what, name, names[name]);
        }

        return isNew;
    }
}
