namespace Ssos.Tests.Reference;

/// <summary>Gives a specification its properties. Few at a time are likely, since each one can hide a fault in another.</summary>
internal sealed class ClaimGenerator(Dice dice, Source source, bool freshColours)
{
    private static readonly string[] BuiltIn = ["deterministic", "sequential", "terminates"];

    private readonly List<Predicate> stored = [.. source.Predicates.Where(predicate => predicate.Name != "c0")];

    public Source AddProperties()
    {
        int claims = 0;
        return source with
        {
            Claims =
            [
                .. dice.Several(0, 2, () => new Claim("invariant", $"i{claims++}", Invariant())),
                .. dice.Several(0, dice.Pick(0, 0, 3), () => new Claim("check", $"t{claims++}", Temporal([], 2))),
            ],
            Finals = [.. dice.Several(0, 2, () => State([], 2))],
            Observed = [.. dice.Several(0, 2, () => dice.Pick(stored).Name).Distinct()],
            Checks = [.. BuiltIn.Where(check => dice.Chance(check == "sequential" ? 0.2 : 0.6))],
        };
    }

    /// <summary>Often one that only some interleavings break.</summary>
    private Condition Invariant() => dice.Between(0, 3) switch
    {
        0 => new Not(new Connect(new Present(Atom([])), "/\\", new Present(Atom([])))),
        1 => new Connect(new Present(Atom([])), dice.Pick("=>", "\\/"), new Present(Atom([]))),
        _ => State([], 2),
    };

    private Condition Temporal(List<Variable> scope, int depth)
    {
        Condition Inner() => depth > 0 && dice.Chance(0.55) ? Temporal(scope, depth - 1) : State(scope, 1);
        switch (dice.Between(0, 9))
        {
            case 0:
                return new Not(Temporal(scope, depth));
            case 1 or 2:
                return new Connect(Inner(), dice.Connective(), Temporal(scope, depth - 1));
            case 3 when !freshColours:
                Variable colour = dice.NewVariable("k");
                return new Quantify(dice.Pick("forall", "exists"), colour, Temporal([.. scope, colour], depth - 1));
            default:
                return new Temporal(dice.Pick("always", "eventually", "reachable"), Inner());
        }
    }

    private Condition State(List<Variable> scope, int depth) => dice.Between(0, depth > 0 ? 8 : 3) switch
    {
        0 when scope.Count > 0 && dice.Pick(scope) is var variable =>
            new Compare(variable, dice.Sign(variable.Type), dice.Plain(variable.Type, scope)),
        0 or 1 => new Count(Atom(dice.Pick(stored), scope), dice.Sign("int"), dice.Between(0, 2)),
        2 or 3 => new Present(Atom(scope)),
        4 => new Not(State(scope, depth - 1)),
        5 or 6 => new Connect(State(scope, depth - 1), dice.Connective(), State(scope, depth - 1)),
        _ => Quantified(scope, depth),
    };

    private Condition Quantified(List<Variable> scope, int depth)
    {
        Predicate predicate = dice.Pick(stored);
        if (predicate.Types.Count == 0)
        {
            return State(scope, depth - 1);
        }

        int place = dice.Between(0, predicate.Types.Count - 1);
        Variable variable = dice.NewVariable(predicate.Types[place]);
        bool guarded = dice.Chance(0.7), universal = dice.Chance(0.6);

        // With no guard the range shows in the answer, and the language leaves it open where an atom has several variables.
        List<Variable> outer = guarded ? scope : [];
        Term atom = Term.Of(predicate.Name, [.. predicate.Types.Select((type, at) => at == place ? variable : dice.Pattern(type, outer))]);
        Condition body = guarded
            ? new Connect(new Present(atom), universal ? "=>" : "/\\", State([.. scope, variable], depth - 1))
            : new Connect(new Count(atom, dice.Sign("int"), 1), dice.Connective(), State([variable], 0));
        return new Quantify(universal ? "forall" : "exists", variable, body);
    }

    private Term Atom(List<Variable> scope) => Atom(dice.Pick(source.Predicates), scope);

    private Term Atom(Predicate predicate, List<Variable> scope) =>
        Term.Of(predicate.Name, [.. predicate.Types.Select(type => dice.Pattern(type, scope))]);
}
