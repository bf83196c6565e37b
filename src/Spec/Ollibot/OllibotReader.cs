using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Ollibot;

/// <summary>Resolves the whole file before it translates any of it, since types and strata depend on all the rules.</summary>
internal sealed class OllibotReader(Loader loader) : ForeignReader(loader)
{
    private readonly List<Resolved> resolved = [];

    protected override IReadOnlyList<Symbol> OrderedPredicates =>
        [.. resolved.SelectMany(item => item.Atoms).Where(atom => atom.Kind == FactKind.Ordered).Select(atom => atom.Predicate).Distinct()];

    protected override void ReadFile(SourceText source)
    {
        ReadEach(Parse(source), Resolve);
        SettleTypes();
        IEnumerable<List<Occurrence>> saturating = resolved.Where(item => item.Saturates).Select(item => item.Atoms);
        var strata = new Stratification(saturating, Loader.Diagnostics, Loader.Terms.Budget);
        foreach (Resolved item in resolved)
        {
            if (item.Statement is TraceStatement trace)
            {
                AddTrace(trace.At, item.Formula, item.Scope, trace.StepBound);
                continue;
            }

            Origin origin = OriginOf(item.Statement.At, ((RuleStatement)item.Statement).Name, item.Scope);
            AddRules(origin with { Stratum = item.Saturates ? strata.Of(item.Atoms) : null }, item.Formula);
        }
    }

    protected override PhraseParser Parser(SourceText source, Budget budget) => new OllibotParser(new OllibotScanner(source), budget);

    protected override FormulaResolver Resolver(Reading reading, Phrase phrase) => new OllibotResolver(reading);

    protected override Dialect MakeDialect() => new OllibotDialect(this);

    private static void CheckRule(RuleStatement rule, Resolved item)
    {
        Phrase body = rule.Formula;
        while (body is Phrase.Binder { Binding: Binding.Forall } binder)
        {
            body = binder.Body;
        }

        if (body is not Phrase.Infix { Connective: Connective.RightArrow or Connective.LeftArrow } arrow)
        {
            throw rule.At.Error("a rule with no `->>` is not supported; a fact belongs in a `%trace`");
        }

        if (item.Saturates && arrow.Right.Parts().FirstOrDefault(part => part is Phrase.Binder { Binding: Binding.Exists }) is { } fresh)
        {
            throw fresh.At.Error("`∃` in a rule on persistent facts alone is not supported, since it would never saturate");
        }

        HashSet<int> matched = [.. item.Atoms.Where(atom => atom is { Polarity: Polarity.Goal, Kind: not null }).SelectMany(Slots)];
        if (item.Atoms.Find(atom => atom.Kind is null && !Slots(atom).All(matched.Contains)) is { } negated)
        {
            string name = item.Scope.Variables()[Slots(negated).First(slot => !matched.Contains(slot))].Name;
            throw negated.At.Error($"`¬` tests a ground fact, but no other premise gives a value to `{name}`");
        }
    }

    private static IEnumerable<int> Slots(Occurrence occurrence) => occurrence.Atom.Slots();

    /// <summary>Nothing tells one kind of data from another, so all has one type, which an importing file can name.</summary>
    private void SettleTypes()
    {
        BaseType data = Signature.DeclareType("term");
        data.Constructors.AddRange([.. Signature.Terms.Values.Select(constant => constant.Term.Symbol!).Except(data.Constructors)]);
        foreach (Constant constant in Signature.Terms.Values.Concat(Signature.Predicates.Values))
        {
            constant.IsInferred = false;
            constant.Sort.Default(new Sort(data));
            constant.Term.Symbol!.Type = constant.Sort.Erased();
        }
    }

    private void Resolve(Statement statement)
    {
        var resolver = new OllibotResolver(Reading);
        Phrase phrase = statement is RuleStatement { Formula: var formula } ? formula : ((TraceStatement)statement).Initial;
        var item = new Resolved(statement, resolver.ToFormula(phrase, Polarity.Assumed), resolver.Scope, resolver.Atoms);
        if (statement is RuleStatement rule)
        {
            CheckRule(rule, item);
        }
        else if (phrase.Parts().FirstOrDefault(part => part is Phrase.Infix { Connective: not Connective.Tensor }) is { } arrow)
        {
            throw arrow.At.Error($"a rule inside {statement.At} is not supported");
        }
        else
        {
            RequireClosed(resolver.Scope, "an initial state");
        }

        resolved.Add(item);
    }

    private sealed record Resolved(Statement Statement, Formula Formula, Scope Scope, List<Occurrence> Atoms)
    {
        public bool Saturates => Statement is RuleStatement && Atoms.TrueForAll(atom => atom.Kind is null or FactKind.Persistent);
    }
}
