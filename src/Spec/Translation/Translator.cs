using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

/// <summary>
/// Translates the formulas of one declaration into the core language, by the side that each stands on.
/// A formula on a side where it has no meaning is reported, and translation goes on.
/// </summary>
internal sealed partial class Translator(Origin origin, TermTable terms, DiagnosticList diagnostics, StoredSymbols stored)
{
    private readonly TermTable terms = terms;
    private readonly List<Variable> variables = [.. origin.Variables];

    /// <summary>The slots of the goals and conclusions made so far: the origin's, then those added. Rules have their own.</summary>
    public IReadOnlyList<Variable> Variables => variables;

    public Goal ToGoal(Formula formula)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ToGoal, formula);
        }

        terms.Budget.Check();
        return formula switch
        {
            Formula.Atom atom => Premise(atom, goal => goal),
            Formula.Bang { Body: Formula.Atom atom } => Premise(Unordered(atom), goal => new Goal.Bang(goal)),
            Formula.Affine { Body: Formula.Atom atom } => Premise(Unordered(atom), goal => new Goal.Affine(goal)),
            Formula.Bang { Body: Formula.Side side } => ToGoal(side),
            Formula.Bang bang => new Goal.Bang(ToGoal(bang.Body)),
            Formula.Affine affine => new Goal.Affine(ToGoal(affine.Body)),
            Formula.Tensor tensor => Join(Factors(tensor).ConvertAll(ToGoal)),
            Formula.Plus plus => new Goal.Plus([.. plus.Parts.Select(ToGoal)]),
            Formula.With { Parts: [] } => new Goal.Top(),
            Formula.With with => with.Parts.Select(ToGoal).Reverse().Aggregate((right, left) => new Goal.With(left, right)),
            Formula.Lolli lolli => new Goal.Assume(ToConclusion(lolli.Premise), ToGoal(lolli.Head)),
            Formula.Forall forall => new Goal.Forall(forall.Slot, ToGoal(forall.Body)),
            Formula.Exists exists => new Goal.Exists(exists.Slot, ToGoal(exists.Body)),
            Formula.Monad monad => new Goal.Monad(ToGoal(monad.Body)),
            Formula.Side side => new Goal.Side(side.Condition, side.Location),
            Formula.Once once => new Goal.Once(ToGoal(once.Body)),
            Formula.Primitive primitive => primitive.Goal,
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };
    }

    public Conclusion ToConclusion(Formula formula) => ToConclusion(formula, FactKind.Linear);

    private static Goal Join(List<Goal> goals)
    {
        List<Goal> parts = [];
        foreach (Goal goal in goals)
        {
            parts.AddRange(goal is Goal.Tensor tensor ? tensor.Parts : [goal]);
        }

        return parts is [var only] ? only : new Goal.Tensor(parts);
    }

    private static Conclusion Join(List<Conclusion> parts) => parts is [var only] ? only : new Conclusion.Tensor(parts);

    /// <summary>The parts of nested tensors, left to right.</summary>
    private static List<Formula> Factors(Formula.Tensor tensor)
    {
        List<Formula> factors = [];
        Stack<Formula> open = new([tensor]);
        while (open.TryPop(out Formula? part))
        {
            if (part is not Formula.Tensor nested)
            {
                factors.Add(part);
                continue;
            }

            for (int i = nested.Parts.Count - 1; i >= 0; i--)
            {
                open.Push(nested.Parts[i]);
            }
        }

        return factors;
    }

    /// <summary>An atom, marked with `!`, `@` or nothing, after the equations for its arithmetic.</summary>
    private Goal Premise(Formula.Atom atom, Func<Goal, Goal> mark)
    {
        List<Goal> equations = [];
        Goal marked = mark(new Goal.Atom(Lifted(atom, equations), atom.Kinds, atom.PutsBack));
        return equations.Count == 0 ? marked : new Goal.Tensor([.. equations, marked]);
    }

    private Term Lifted(Formula.Atom atom, List<Goal> equations)
    {
        if (!atom.Term.HasOperators)
        {
            return atom.Term;
        }

        var lifting = new ArithmeticLifting(terms, variables, atom.Location);
        Term term = lifting.Lift(atom.Term);
        equations.AddRange(lifting.Equations);
        return term;
    }

    private Formula.Atom Unordered(Formula.Atom atom)
    {
        if (atom.Kinds == FactKind.Ordered)
        {
            Report(atom, $"`{atom.Term.Symbol}` is an ordered predicate, so its facts cannot be persistent or affine");
        }

        return atom;
    }

    /// <param name="kind">What the `!` and `@` around the formula make of it.</param>
    private Conclusion ToConclusion(Formula formula, FactKind kind)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ToConclusion, formula, kind);
        }

        terms.Budget.Check();
        return formula switch
        {
            Formula.Atom { PutsBack: true } => Refuse(formula, "`$` takes a fact and puts it back, so it belongs in a premise"),
            Formula.Atom { Kinds: FactKind.Ordered } atom when kind == FactKind.Linear => new Conclusion.Fact(atom.Term, FactKind.Ordered),
            Formula.Atom atom => new Conclusion.Fact(Unordered(atom).Term, kind),
            Formula.Bang bang => ToConclusion(bang.Body, FactKind.Persistent),
            Formula.Affine affine => ToConclusion(affine.Body, kind == FactKind.Persistent ? kind : FactKind.Affine),
            Formula.Lolli or Formula.With or Formula.Forall or Formula.Monad => new Conclusion.Fact(Store(formula), kind),
            Formula.Side => Refuse(formula, "a side condition cannot be concluded or assumed; it belongs in a premise"),
            Formula.Once or Formula.Primitive => Refuse(formula, "this is a goal; it cannot be concluded or assumed"),
            Formula.Tensor { Parts: [] } => Conclusion.One,
            Formula.Plus { Parts: [] } => Conclusion.Zero,
            Formula.Tensor { Parts: [var only] } => ToConclusion(only, kind),
            _ when kind != FactKind.Linear =>
                Refuse(formula, "only a fact or a rule can be persistent or affine; mark each part on its own"),
            Formula.Tensor tensor => Join(Factors(tensor).ConvertAll(ToConclusion)),
            Formula.Plus plus => new Conclusion.Plus([.. plus.Parts.Select(ToConclusion)]),
            Formula.Exists exists => FreshName(exists),
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };
    }

    private Conclusion.Exists FreshName(Formula.Exists exists)
    {
        Variable name = variables[exists.Slot];
        BaseType type = name.Type.Uncurried().Result;
        if (type == SimpleType.Int)
        {
            Report(exists, $"`{name.Name}` is an `int`, but `exists` in a conclusion makes a fresh name; declare a type for such names");
        }
        else if (type != SimpleType.Any && type != SimpleType.Proposition)
        {
            type.GetsFreshNames = true;
        }

        return new Conclusion.Exists(exists.Slot, ToConclusion(exists.Body), exists.IsPersistent);
    }

    private Conclusion Refuse(Formula formula, string message)
    {
        Report(formula, message);
        return Conclusion.One;
    }

    private void Report(Formula formula, string message) => diagnostics.Error(formula.Location ?? origin.Location, message);
}
