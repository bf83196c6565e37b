using System.Diagnostics;
using Ssos.Explorer.Proving.Resources;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>Turns one goal into instructions, from its end backwards.</summary>
/// <param name="isPremise">Whether a `$` keeps its fact until the whole goal is proved. If not, it puts the fact back at once.</param>
internal sealed class GoalCompiler(Procedures rules, IReadOnlyList<Variable> variables, bool isPremise)
{
    private SlotScopes scopes = null!;

    /// <param name="outside">The other terms over the same slots.</param>
    public CompiledGoal Compile(Goal goal, IEnumerable<Term?> outside)
    {
        scopes = new SlotScopes(goal, variables, outside);
        return new CompiledGoal(Compile(goal, next: null), scopes.Free);
    }

    private Instruction? Compile(Goal goal, Instruction? next)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue<Goal, Instruction?, Instruction?>(Compile, goal, next);
        }

        return goal switch
        {
            Goal.Atom atom => CallOf(atom, next),

            // An absence is tested once the other parts have determined its variables.
            Goal.Tensor tensor => tensor.Parts
                .OrderBy(part => part is Goal.Absent)
                .Reverse()
                .Aggregate(next, (rest, part) => Compile(part, rest)),
            Goal.Plus plus => new Either([.. plus.Parts.Select(part => Compile(part, next))]),
            Goal.With with => new Both(Alone(with.Left), Alone(with.Right), next),
            Goal.Top => new Top(next),
            Goal.Output => new Output(next),
            Goal.Bang bang => new Fenced(Alone(bang.Body), hidesAffine: true, next),
            Goal.Affine affine => new Fenced(Alone(affine.Body), hidesAffine: false, next),
            Goal.Exists exists => new NewVariables([exists.Slot], Alone(exists.Body), next),
            Goal.Forall forall => new NewName(forall.Slot, variables[forall.Slot].Type, Scoped(forall, forall.Body), next),
            Goal.Assume assume => Assuming(assume.Assumption, Scoped(assume, assume.Body), next),
            Goal.Monad monad => new Monad(Scoped(monad, monad.Body), rules.Source.StepBound, SlotScopes.SlotsOf(monad), next),
            Goal.Side side => new SideCondition(side, variables, next),
            Goal.Once once => new Once(Alone(once.Body), next),
            Goal.Absent absent => new Absent(absent.Term, rules.ProcedureOf(absent.Term.Symbol!), next),
            Goal.Write write => new Write(write, next),
            _ => throw new UnreachableException(),
        };
    }

    private Instruction? Alone(Goal goal) => Compile(goal, next: null);

    private Instruction? Scoped(Goal scope, Goal body) =>
        scopes.WildcardsOf(scope) is [_, ..] wildcards ? new NewVariables(wildcards, Alone(body), null) : Alone(body);

    private Call CallOf(Goal.Atom atom, Instruction? next)
    {
        UseKind use = !atom.PutsBack ? UseKind.Taken : isPremise ? UseKind.Borrowed : UseKind.Read;
        return new Call(atom.Term, rules.ProcedureOf(atom.Term.Symbol!), atom.Kinds, use, next);
    }

    /// <summary>`(S * T) -o A` is `S -o T -o A`, `(S + T) -o A` is `(S -o A) &amp; (T -o A)`, and `0 -o A` is `top`.</summary>
    private Instruction? Assuming(Conclusion assumption, Instruction? body, Instruction? next)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Assuming, assumption, body, next);
        }

        switch (assumption)
        {
            case Conclusion.Fact fact:
                return new Assumption(fact.Term, fact.Kind, body, next);
            case Conclusion.Exists exists:
                return new NewName(exists.Slot, variables[exists.Slot].Type, Assuming(exists.Body, body, null), next);
            case Conclusion.Tensor tensor:
                return Then(tensor.Parts.Reverse().Aggregate(body, (inner, part) => Assuming(part, inner, null)), next);
            case Conclusion.Plus { Parts: [] }:
                return new Top(next);
            case Conclusion.Plus plus:
                IEnumerable<Instruction?> cases = plus.Parts.Reverse().Select(part => Assuming(part, body, null));
                return Then(cases.Aggregate((later, first) => new Both(first, later, null)), next);
            default:
                throw new UnreachableException();
        }
    }

    private static Instruction? Then(Instruction? body, Instruction? next) => next is null ? body : new NewVariables([], body, next);
}
