using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Ceptre;

/// <summary>
/// Translates stages away. A fact `stage S` says which one runs, and each rule of `S` needs it and keeps it.
/// A top-level rule has a higher rank, so it fires only when the stage is quiescent.
/// </summary>
internal sealed class CeptreReader(Loader loader) : ForeignReader(loader)
{
    private readonly Dictionary<string, HashSet<Rule>> stages = [];
    private int replacedStages;
    private readonly Dictionary<string, Context> contexts = [];
    private Header header = null!;

    protected override bool FiresIdly => true;

    protected override void ReadFile(SourceText source)
    {
        List<Statement> statements = Parse(source);
        List<Statement> all = [.. statements.SelectMany(statement => statement is StageStatement stage ? stage.Body : [statement])];
        header = new Header(Reading, all);
        ReadEach(all, header.Read);
        header.Complete(statements.OfType<StageStatement>().Select(stage => stage.At));
        ReadEach(statements, statement => Read(statement, stage: null));
    }

    protected override PhraseParser Parser(SourceText source, Budget budget) => new CeptreParser(new CeptreScanner(source), budget);

    protected override FormulaResolver Resolver(Reading reading, Phrase phrase) => new CeptreResolver(reading, header);

    protected override Dialect MakeDialect() => new CeptreDialect(this, header);

    private static bool IsAtomOf(Formula formula, Symbol predicate) => formula is Formula.Atom atom && atom.Term.Symbol == predicate;

    private void Read(Statement statement, Lexeme? stage)
    {
        switch (statement)
        {
            case AscriptionStatement named when !header.Declares(named):
                string name = named.Left is Phrase.Leaf ? named.At.Text : throw named.At.Error("the name of a rule is one word");
                AddRule(new RuleStatement(named.At, name is "-" or "_" ? null : name, named.Right), stage);
                break;
            case RuleStatement rule:
                AddRule(rule, stage);
                break;
            case StageStatement block:
                AddStage(block);
                break;
            case ContextStatement context:
                contexts[context.At.Text] = ToContext(context.Facts);
                break;
            case StagedTraceStatement trace:
                AddTrace(trace);
                break;
            case HintStatement hint:
                CheckHint(hint, "stage", stages.Keys);
                break;
        }
    }

    private void AddStage(StageStatement stage)
    {
        if (stages.TryGetValue(stage.At.Text, out HashSet<Rule>? earlier))
        {
            if (++replacedStages > InputLimits.ReplacedStages)
            {
                throw stage.At.Error($"stages are declared again more than {InputLimits.ReplacedStages} times, which is the limit");
            }

            Loader.Diagnostics.Warning(stage.At.Location, $"from here on, this stage {stage.At} replaces the earlier one");
            Rules.Remove(earlier.Contains);
        }

        stages[stage.At.Text] = [];
        ReadEach(stage.Body, statement => Read(statement, stage.At));
    }

    private void AddRule(RuleStatement rule, Lexeme? stage)
    {
        var resolver = new CeptreResolver(Reading, header);
        if (rule.Formula is not Phrase.Infix { Connective: Connective.Lolli } lolli)
        {
            Formula clause = Clause(rule.Formula, resolver);
            AddRules(OriginOf(rule.At, rule.Name, resolver.Scope), clause);
            return;
        }

        List<Formula> premises = resolver.Side(lolli.Left, Polarity.Goal);
        List<Formula> conclusions = resolver.Side(lolli.Right, Polarity.Assumed);
        if (stage is null)
        {
            SupplyQui(premises, conclusions);
        }
        else
        {
            RequireStage(premises, StageFact(stage));
        }

        Origin origin = OriginOf(rule.At, rule.Name, resolver.Scope) with { Rank = stage is null ? 1 : 0 };
        List<Rule> added = AddRules(origin, CeptreResolver.Rewrite(premises, conclusions));
        if (stage is not null)
        {
            stages[stage.Text].UnionWith(added);
        }
    }

    private static Formula Clause(Phrase clause, CeptreResolver resolver)
    {
        Phrase head = clause;
        while (head is Phrase.Infix { Connective: Connective.Arrow } arrow)
        {
            head = arrow.Right;
        }

        return head is Phrase.Leaf or Phrase.Apply
            ? resolver.ToFormula(clause, Polarity.Assumed)
            : throw head.At.Error("expected a rule with `-o`, or a clause whose head is one atom");
    }

    /// <summary>The `qui` that the end of the stage adds meets one premise; if the rule does not use it up, it stays.</summary>
    private void SupplyQui(List<Formula> premises, List<Formula> conclusions)
    {
        int met = premises.FindIndex(premise => IsAtomOf(premise, header.Qui));
        if (met < 0 || premises[met] is Formula.Atom { PutsBack: true })
        {
            conclusions.Add(new Formula.Atom(Loader.Terms.Apply(header.Qui)));
        }

        if (met >= 0)
        {
            premises.RemoveAt(met);
        }
    }

    /// <summary>There is one stage fact, so a rule that takes it itself cannot keep it as well.</summary>
    private void RequireStage(List<Formula> premises, Formula.Atom stage)
    {
        if (premises.Find(premise => IsAtomOf(premise, header.Stage)) is not Formula.Atom own)
        {
            premises.Insert(0, stage with { PutsBack = true });
        }
        else if (own.Term != stage.Term)
        {
            premises.Add(new Formula.Side(Loader.Terms.Apply(Operator.Equal, own.Term.Args[0], stage.Term.Args[0])));
        }
    }

    private Formula.Atom StageFact(Lexeme stage)
    {
        Constant name = Signature.Terms.GetValueOrDefault(Header.Key(stage.Text, 0)) ?? Signature.Terms[stage.Text];
        return new Formula.Atom(Loader.Terms.Apply(header.Stage, name.Term));
    }

    /// <summary>Contexts that include each other can hold any number of facts, so they share them and are counted.</summary>
    private Context ToContext(Phrase context)
    {
        var resolver = new CeptreResolver(Reading, header);
        List<Formula> parts = [];
        int size = 1;
        foreach (Phrase part in context.Operands(Connective.Tensor))
        {
            Context? included = part is Phrase.Leaf ? contexts.GetValueOrDefault(part.At.Text) : null;
            parts.AddRange(included is null ? resolver.Side(part, Polarity.Assumed) : [included.Facts]);
            size += included?.Size ?? 1;
            if (size > Formula.MostParts)
            {
                throw part.At.Error($"this makes a context of more than {Formula.MostParts} parts, which is the limit");
            }
        }

        RequireClosed(resolver.Scope, "a context");
        return new Context(new Formula.Tensor(parts), size);
    }

    private void AddTrace(StagedTraceStatement trace)
    {
        if (!stages.ContainsKey(trace.Stage.Text))
        {
            throw Undeclared.Error(trace.Stage, "stage", stages.Keys);
        }

        if (trace.IsNamed && !contexts.ContainsKey(trace.Facts.At.Text))
        {
            throw Undeclared.Error(trace.Facts.At, "context", contexts.Keys);
        }

        AddTrace(trace.At, new Formula.Tensor([StageFact(trace.Stage), ToContext(trace.Facts).Facts]), new Scope(), stepBound: null);
    }

    private sealed record Context(Formula Facts, int Size);
}
