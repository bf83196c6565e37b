using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Elaboration;

/// <summary>Takes a rule, a system or a query from its syntax to the core language. A declaration with an error gives nothing.</summary>
internal sealed class LogicElaborator(Workspace workspace, StoredSymbols stored)
{
    private readonly ProducedFacts produced = new(workspace);

    public List<Rule> Rules(Declaration.Rule declaration)
    {
        var scope = new Scope(workspace, declaration.Source);
        Formula formula = new FormulaElaborator(scope).Rule(declaration.Formula);
        return Translate(scope, declaration.Name.Text, declaration.Location, translator =>
        {
            List<Rule> rules = translator.ToRules(formula);
            rules.ForEach(produced.Check);
            return rules;
        }) ?? [];
    }

    public Job? Job(Declaration.Job declaration, RuleSet rules)
    {
        var scope = new Scope(workspace, declaration.Source);
        if (declaration.Parameters.Count > InputLimits.Parameters)
        {
            scope.Error(declaration.Name, $"it has more than the limit of {InputLimits.Parameters} parameters");
            return null;
        }

        foreach (Binder parameter in declaration.Parameters)
        {
            if (scope.Find(parameter.Name.Text) is not null)
            {
                scope.Error(parameter.Name, $"there is already a parameter named `{parameter.Name.Text}`");
            }

            scope.Declare(parameter);
        }

        Expression condition = declaration.Where ?? new Expression.Compound(TokenKind.Star, [], 0, 0);
        Polarity polarity = declaration.Kind == JobKind.System ? Polarity.Conclusion : Polarity.Goal;
        var ofWhere = new ImplicitVariables(scope);
        ofWhere.Declare(condition, Polarity.Goal);
        var free = new ImplicitVariables(scope);
        free.Declare(declaration.Body, polarity);

        var formulas = new FormulaElaborator(scope);
        Formula where = formulas.Elaborate(condition, Polarity.Goal);
        Formula body = formulas.Elaborate(declaration.Body, polarity);
        return Translate<Job>(scope, declaration.Name.Text, declaration.Location, translator => declaration.Kind == JobKind.System
            ? System(declaration, rules, translator, where, body)
            : WithResources(WithVariables(Query(declaration, rules, translator, where, body), ofWhere.Slots, free.Slots)));
    }

    /// <summary>A goal that stands alone, as a query.</summary>
    public QueryJob? Goal(SourceText source, Expression goal, RuleSet rules)
    {
        var name = new Expression.Word(new Token(TokenKind.Name, "goal", goal.Start, goal.End));
        return (QueryJob?)Job(new Declaration.Job(source, name, JobKind.Query, [], null, goal), rules);
    }

    private static QueryJob Query(Declaration.Job declaration, RuleSet rules, Translator translator, Formula where, Formula body) => new()
    {
        Name = declaration.Name.Text,
        Location = declaration.Location,
        Rules = rules,
        ParameterCount = declaration.Parameters.Count,
        Where = translator.ToGoal(where),
        Goal = translator.ToGoal(body),
        Variables = translator.Variables,
        Expectation = declaration.Kind == JobKind.Query ? Expectation.Provable : Expectation.Unprovable,
    };

    /// <summary>A variable that the goal shares with `where` has to satisfy both, so the goal then proves `where` again.</summary>
    private static QueryJob WithVariables(QueryJob query, List<int> ofWhere, List<int> ofGoal)
    {
        List<int> shared = ofWhere.Count == 0 ? [] : [.. ofWhere.Intersect(query.Goal.Terms().SelectMany(term => term.Slots()))];
        return query with
        {
            Goal = shared.Count == 0 ? query.Goal : new Goal.Tensor([new Goal.Bang(query.Where), query.Goal]),
            Shown = [.. shared.Concat(ofGoal).Where(slot => !query.Variables[slot].Name.StartsWith('_'))],
        };
    }

    private QueryJob WithResources(QueryJob query) =>
        query with { Goal = workspace.Vocabulary.Resources.Aggregate(query.Goal, (goal, resources) => resources.Around(goal)) };

    private SystemJob System(Declaration.Job declaration, RuleSet rules, Translator translator, Formula where, Formula body)
    {
        var system = new SystemJob
        {
            Name = declaration.Name.Text,
            Location = declaration.Location,
            Rules = rules,
            ParameterCount = declaration.Parameters.Count,
            Where = translator.ToGoal(where),
            Initial = translator.ToConclusion(body),
            Variables = translator.Variables,
        };
        produced.Check(system);
        return system;
    }

    private T? Translate<T>(Scope scope, string name, SourceLocation location, Func<Translator, T> translate)
        where T : class
    {
        var origin = new Origin(name, location, scope.Finish());
        if (scope.HasFailed)
        {
            return null;
        }

        int firstStored = stored.All.Count;
        T result = translate(new Translator(origin, workspace.Terms, workspace.Diagnostics, stored));
        for (int i = firstStored; i < stored.All.Count; i++)
        {
            stored.All[i].Rules.ForEach(produced.Check);
        }

        return result;
    }
}
