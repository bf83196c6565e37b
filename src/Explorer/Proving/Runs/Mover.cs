using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>
/// Finds the moves of a snapshot. Where a query's state is like a system's, those are the system's steps. Where facts hold
/// variables, may be passed on or are split into cases, it proves each rule's premise itself.
/// </summary>
internal sealed class Mover(RunSpace space)
{
    private Machine? machine;

    /// <exception cref="LimitReachedException">A limit was reached, or a premise could not be decided.</exception>
    public List<Move> MovesOf(Snapshot snapshot, Departure departure, Repertoire repertoire)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(MovesOf, snapshot, departure, repertoire);
        }

        if (snapshot.StepsLeft == 0)
        {
            return [];
        }

        if (departure.IsClosed && repertoire.StepsAsASystem && !snapshot.HasVariables && space.SystemSteps?.Invoke(snapshot.State) is { } steps)
        {
            Snapshot After(Step step) => snapshot with { State = snapshot.State.After(step), StepsLeft = snapshot.StepsLeft - 1 };
            return [.. steps.Select(step => new Move([new Case(step, After(step))]))];
        }

        return Prove(snapshot, departure, repertoire);
    }

    private static (int, int) TurnOf(ForwardRule rule) => (rule.Stratum ?? int.MaxValue, rule.Rank);

    private List<Move> Prove(Snapshot snapshot, Departure departure, Repertoire repertoire)
    {
        machine ??= space.NewMachine(new AnyRun(space));
        State state = snapshot.State;
        Value[] cells = snapshot.Levels.Length == 0 ? [] : Array.ConvertAll(snapshot.Levels, level => (Value)machine.Unifier.NewCell(level));
        IEnumerable<ForwardRule> stored = state.Unordered.Select(entry => entry.Fact.Predicate)
            .Where(symbol => symbol.Rules.Count > 0).Distinct().SelectMany(symbol => symbol.Rules.OfType<ForwardRule>());
        List<Move> moves = [];
        (int, int) turn = default;
        foreach (ForwardRule rule in repertoire.Declared.Concat(stored).OrderBy(TurnOf))
        {
            if (moves.Count > 0 && TurnOf(rule) != turn)
            {
                break;
            }

            turn = TurnOf(rule);
            CompiledFiring compiled = space.Procedures.FiringOf(rule);
            machine.Reset(state, cells);
            machine.Start(compiled.Premise, new Value[rule.Variables.Count]);
            for (bool found = machine.Run(); found; found = machine.RunAgain())
            {
                if (new Firing(machine, rule, snapshot, cells).MoveOf(compiled, departure, repertoire) is { } move)
                {
                    moves.Add(move);
                }
            }
        }

        return moves;
    }
}
