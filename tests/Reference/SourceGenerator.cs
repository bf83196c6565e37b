using System.Collections.Immutable;

namespace Ssos.Tests.Reference;

/// <summary>
/// Makes a small specification at random. Rules drawn blindly hardly ever fire, so each rule's premises generalise facts of a
/// state that the rules before it can reach. Each specification has its own mix of features.
/// </summary>
internal sealed class SourceGenerator
{
    private readonly Dice dice;
    private readonly ImmutableList<Predicate> predicates;
    private readonly double stored, persistent, affine, cases, guards, fresh, joins;
    private readonly bool concurrent, freshColours;
    private int places;

    /// <param name="concurrent">Favour many loosely coupled processes, which is where reduction has work to do.</param>
    public SourceGenerator(int seed, bool concurrent)
    {
        dice = new Dice(seed);
        this.concurrent = concurrent;
        double Sometimes(double often, double rate) => dice.Chance(often) ? rate : 0;
        (stored, persistent, affine) = (Sometimes(0.5, 0.25), Sometimes(0.5, 0.2), Sometimes(0.3, 0.2));
        (cases, guards, fresh) = (Sometimes(0.3, 0.25), Sometimes(0.6, 0.4), Sometimes(0.8, 0.4));
        joins = concurrent ? 0.35 : 0.55;
        freshColours = dice.Chance(0.1);

        string[] types = dice.Pick<string[]>(["d"], ["d", "k"], ["d", "d", "int", "k", "t"], ["int", "k"], ["int", "d"]);
        string[] Types() => [.. dice.Several(0, 2, () => dice.Pick(types)).DefaultIfEmpty(types[0]).Skip(dice.Chance(0.15) ? 1 : 0)];
        int plain = concurrent ? dice.Between(5, 10) : dice.Between(2, 6);
        predicates =
        [
            .. Enumerable.Range(0, plain).Select(index => new Predicate($"p{index}", Types())),
            .. Enumerable.Range(0, !concurrent && dice.Chance(0.3) ? 2 : 0)
                .Select(index => new Predicate($"o{index}", Types(), Ordered: true)),
        ];
    }

    public Source Generate()
    {
        var source = new Source(predicates, Initial());
        if (dice.Chance(concurrent ? 0.05 : 0.25))
        {
            source = WithClauses(source);
        }

        for (int count = dice.Between(2, 7); count > 0; count--)
        {
            Rule rule = Rule($"r{source.Rules.Count}", source, Visit(source), [], 0);
            source = source with { Rules = [.. source.Rules, rule, .. dice.Chance(0.25) ? Undoing(rule, source) : []] };
        }

        return new ClaimGenerator(dice, source, freshColours).AddProperties();
    }

    private Conclusion Initial()
    {
        List<Variable> names = dice.Several(1, 4, () => dice.NewVariable("d"));
        List<Conclusion> parts = dice.Several(3, 6, () => Give(names, ordered: true));
        if (dice.Chance(0.3))
        {
            parts.Add(dice.Pick(parts));
        }

        if (dice.Chance(cases / 2))
        {
            parts.Add(new Either(dice.Several(2, 2, () => Give(names, ordered: true))));
        }

        return names.Aggregate((Conclusion)new Both(parts), (body, name) => new Fresh(name, body));
    }

    /// <summary>The rule backwards, if it is simple enough for that. It makes loops, which are rare by chance.</summary>
    private static IEnumerable<Rule> Undoing(Rule rule, Source source)
    {
        List<Term> taken = [.. rule.Premises.OfType<Need>().Where(need => need.Mark == "").Select(need => need.Atom)];
        List<Term> given = [.. ((rule.Conclusion as Both)?.Parts ?? []).OfType<Give>().Select(give => give.Atom)];
        bool IsKept(Term part) => part is not (Variable or Wildcard) || given.Any(atom => atom.Arguments.Contains(part));
        bool simple = given.Count > 0 && taken.Concat(given).All(atom => !$"{atom}".Contains('(') && !source.IsOrdered(atom));
        if (simple && taken.All(atom => atom.Head != "c0" && atom.Arguments.All(IsKept)))
        {
            var conclusion = new Both(taken.ConvertAll(atom => new Give("", atom)));
            yield return new Rule($"un{rule.Name}", given.ConvertAll(atom => new Need("", atom)), conclusion);
        }
    }

    /// <summary>The facts at the end of a short random run.</summary>
    private List<Fact> Visit(Source source)
    {
        var semantics = new Semantics(source);
        State state = dice.Pick(semantics.Initial().ToList());
        for (int steps = dice.Between(0, 5); steps > 0 && state.Facts.Count < 10; steps--)
        {
            state = dice.Pick(semantics.Steps(state).Select(step => step.Next).OfType<State>().DefaultIfEmpty(state).ToList());
        }

        return [.. state.Facts.Where(fact => !fact.Atom.Head.StartsWith('#'))];
    }

    private Source WithClauses(Source source)
    {
        List<Fact> facts = Visit(source).FindAll(fact => fact.Kind != Kind.Ordered);
        var derived = new Predicate("c0", [dice.Pick("k", "int")]);
        Clause Clause()
        {
            List<Variable> scope = [];
            List<Premise> body = facts.Count == 0 || dice.Chance(0.15) ? [] : Needs(dice.Several(1, 2, () => dice.Pick(facts)), scope);

            // In a clause, `$` puts its fact back at once; the reference knows only the `$` of forward rules.
            body = body.ConvertAll(premise => premise is Need("$", var atom) ? new Need("", atom) : premise);
            return new Clause(Term.Of(derived.Name, dice.Plain(derived.Types[0], scope)), body);
        }

        return source with { Predicates = source.Predicates.Add(derived), Clauses = [.. dice.Several(1, 2, Clause)] };
    }

    private Rule Rule(string name, Source source, List<Fact> facts, List<Variable> outer, int nesting)
    {
        List<Variable> scope = [.. outer];
        List<Fact> chosen = Choose(facts, scope);
        List<Premise> premises = Needs(chosen, scope);
        if (!source.Clauses.IsEmpty && dice.Chance(0.4))
        {
            Variable result = dice.NewVariable(source.Predicates[^1].Types[0]);
            premises.Add(new Need(dice.Pick("", "", "!", "@"), Term.Of("c0", dice.Chance(0.6) ? result : dice.Plain(result.Type, scope))));
            scope.AddRange(((Need)premises[^1]).Atom.Arguments.OfType<Variable>().Except(scope));
        }

        AddSideConditions(premises, scope);
        bool ordered = premises.Any(premise => premise is Need("", var atom) && source.IsOrdered(atom));
        int taken = chosen.Count(fact => fact.Kind != Kind.Persistent) - premises.Count(premise => premise is Need("$", _));
        Conclusion Case() => Conclude(name, source, facts, scope, taken, ordered, nesting);
        int count = dice.Pick(0, 2, 2);
        return new Rule(name, premises, dice.Chance(cases) ? new Either(dice.Several(count, count, Case)) : Case());
    }

    /// <summary>A few facts, by choice ones that share a name, with the ordered ones side by side.</summary>
    private List<Fact> Choose(List<Fact> facts, List<Variable> scope)
    {
        Fact Invented()
        {
            Predicate predicate = dice.Pick(predicates.FindAll(predicate => !predicate.Ordered));
            return new Fact(Kind.Linear, Term.Of(predicate.Name, predicate.Types.Select(type => dice.Pattern(type, scope))));
        }

        List<Fact> chosen = [facts.Count == 0 || dice.Chance(0.1) ? Invented() : dice.Pick(facts)];
        List<Fact> row = facts.FindAll(fact => fact.Kind == Kind.Ordered);
        if (chosen[0].Kind == Kind.Ordered)
        {
            chosen = [.. row.Skip(row.IndexOf(chosen[0])).Take(dice.Between(1, 3))];
        }

        while (chosen.Count < 3 && dice.Chance(joins))
        {
            List<Fact> others = facts.FindAll(fact => fact.Kind != Kind.Ordered && (!chosen.Contains(fact) || dice.Chance(0.3)));
            List<Fact> linked = others.FindAll(fact => fact.Atom.Arguments.Intersect(chosen[0].Atom.Arguments).Any());
            List<Fact> candidates = linked.Count > 0 && dice.Chance(0.7) ? linked : others;
            Fact next = candidates.Count == 0 || dice.Chance(0.15) ? Invented() : dice.Pick(candidates);
            chosen.Insert(dice.Between(0, chosen.Count), next);
        }

        return chosen;
    }

    /// <summary>Premises that the facts meet. Their new variables join the scope.</summary>
    private List<Premise> Needs(List<Fact> facts, List<Variable> scope)
    {
        Dictionary<Term, Variable> variables = [];
        Term Generalise(Term term, string type)
        {
            if (term is Variable or Wildcard || (term is Constant or Number && dice.Chance(0.3)))
            {
                return term;
            }

            if (term is Apply && dice.Chance(0.6))
            {
                return Term.Of(term.Head, term.Arguments.Zip<Term, string, Term>(term.Head == "box" ? ["d"] : ["k", "t"], Generalise));
            }

            if (dice.Chance(0.1))
            {
                return new Wildcard();
            }

            if (term is Number(var value) && variables.Keys.OfType<Number>().FirstOrDefault() is { } known && dice.Chance(0.2))
            {
                return new Arithmetic(variables[known], "+", new Number(value - known.Value));
            }

            if (!variables.ContainsKey(term) || dice.Chance(0.25))
            {
                scope.Add(variables[term] = dice.NewVariable(type));
            }

            return variables[term];
        }

        Premise Need(Fact fact)
        {
            Predicate predicate = predicates.Single(predicate => predicate.Name == fact.Atom.Head);
            string mark = dice.Chance(predicate.Ordered ? 0.3 : 0.15) ? "$" : dice.Pick("", fact.Mark);
            return new Need(mark, Term.Of(predicate.Name, [.. fact.Atom.Arguments.Zip(predicate.Types, Generalise)]));
        }

        return facts.ConvertAll(Need);
    }

    private void AddSideConditions(List<Premise> premises, List<Variable> scope)
    {
        List<Variable> numbers = scope.FindAll(variable => variable.Type == "int");
        if (numbers.Count > 0 && dice.Chance(guards / 2))
        {
            scope.Add(dice.NewVariable("int"));
            var value = new Arithmetic(new Arithmetic(dice.Pick(numbers), "+", dice.Plain("int", numbers)), "mod", new Number(3));
            premises.Insert(dice.Between(0, premises.Count), new Let(scope[^1], value));
        }

        while (scope.Count > 0 && dice.Chance(guards))
        {
            premises.Insert(dice.Between(0, premises.Count), new Guard(dice.SideCondition(scope)));
        }
    }

    /// <summary>About as many facts as were taken, so that most systems are finite.</summary>
    private Conclusion Conclude(string name, Source source, List<Fact> facts, List<Variable> outer, int taken, bool ordered, int nesting)
    {
        Variable? made = dice.Chance(fresh) ? dice.NewVariable(freshColours ? dice.Pick("d", "k") : "d") : null;
        List<Variable> scope = made is null ? outer : [.. outer, made, made];
        int count = Math.Max(0, taken + dice.Pick(-1, 0, 0, 0, 0, 0, 1));
        List<Conclusion> parts = dice.Several(count, count, () => Give(scope, ordered));
        if (dice.Chance(persistent))
        {
            parts.Add(new Give("!", dice.Atom(dice.Pick(predicates.FindAll(predicate => !predicate.Ordered)), outer)));
        }

        if (nesting < 2 && dice.Chance(stored))
        {
            // A continuation: it waits for something that was there, or that this very conclusion gives.
            var given = parts.OfType<Give>().Where(give => !source.IsOrdered(give.Atom) && !$"{give}".Contains('('));
            List<Fact> awaited = [.. given.Select(give => new Fact(Kind.Linear, give.Atom)), .. dice.Chance(0.5) ? facts : []];
            List<Rule> rules = dice.Several(1, dice.Pick(1, 1, 2), () => Rule(name, source, awaited, scope, nesting + 1));
            var captured = scope.Distinct().Where(variable => rules.Any(rule => $"{rule}".Contains(variable.Text)));
            parts.Add(new Store(Mark(), Term.Of($"#{places++}", captured), rules));
        }

        parts.RemoveAll(part => part is Give(_, var atom) && $"{atom}".Contains('_'));
        return made is null ? new Both(parts) : new Fresh(made, new Both(parts));
    }

    private Conclusion Give(List<Variable> scope, bool ordered)
    {
        bool Possible(Predicate predicate) =>
            (ordered || !predicate.Ordered) && (!predicate.Types.Contains("d") || scope.Any(variable => variable.Type == "d"));

        List<Predicate> possible = [.. predicates.Where(Possible)];
        if (possible.Count == 0)
        {
            return new Both([]);
        }

        Predicate predicate = dice.Pick<Predicate>([.. possible, .. possible.Where(predicate => predicate.Ordered)]);
        return new Give(predicate.Ordered ? "" : Mark(), dice.Atom(predicate, scope));
    }

    private string Mark() => dice.Chance(persistent / 2) ? "!" : dice.Chance(affine) ? "@" : "";
}
