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
    /// <summary>How many inferences a single run spends on finding other moves, once it has one.</summary>
    private const int Patience = 5000;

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

        bool isLikeASystem = departure.IsClosed && repertoire.StepsAsASystem && !snapshot.HasVariables;
        if (isLikeASystem && space.SystemSteps?.Invoke(snapshot.State) is { } steps)
        {
            space.Effort.Spend(steps.Count * Effort.PerMove);
            return steps.ConvertAll(step => new Move([new Case(step, snapshot)]));
        }

        return [.. Prove(RulesOf(snapshot.State, repertoire), snapshot, departure, repertoire)];
    }

    /// <summary>
    /// The moves that a short search finds, with the rules in an order by lot. A premise may have endlessly many proofs, or an
    /// endless search after its first, and one run needs only one.
    /// </summary>
    public List<Move> SomeMovesOf(Snapshot snapshot, Departure departure, Repertoire repertoire, Random lot, out bool areAll)
    {
        List<Move> moves = [];
        ForwardRule[] rules = snapshot.StepsLeft == 0 ? [] : [.. RulesOf(snapshot.State, repertoire)];
        lot.Shuffle(rules);
        areAll = false;
        try
        {
            foreach (Move move in Prove(rules, snapshot, departure, repertoire))
            {
                moves.Add(move);
                space.Effort.Deadline ??= space.Effort.Count + Patience;
            }

            areAll = true;
        }
        catch (LimitReachedException limit) when (moves.Count > 0 && (limit.Reason == Effort.PastDeadline || limit.Reason.IsLocal()))
        {
            // Those that were found are moves all the same.
        }
        finally
        {
            space.Effort.Deadline = null;
        }

        return moves;
    }

    private static (int, int) TurnOf(ForwardRule rule) => (rule.Stratum ?? int.MaxValue, rule.Rank);

    private static IEnumerable<ForwardRule> RulesOf(State state, Repertoire repertoire) => repertoire.Declared.Concat(state.Unordered
        .Select(entry => entry.Fact.Predicate)
        .Where(symbol => symbol.Rules.Count > 0)
        .Distinct()
        .SelectMany(symbol => symbol.Rules.OfType<ForwardRule>()));

    /// <summary>The moves of the first turn in which a rule has any.</summary>
    private IEnumerable<Move> Prove(IEnumerable<ForwardRule> rules, Snapshot snapshot, Departure departure, Repertoire repertoire)
    {
        machine ??= space.NewMachine(new AnyRun(space));
        var situation = new Situation(snapshot, machine.Unifier, departure, repertoire);
        (int, int)? turn = null;
        foreach (ForwardRule rule in rules.OrderBy(TurnOf).TakeWhile(rule => turn is null || TurnOf(rule) == turn))
        {
            CompiledFiring compiled = space.Procedures.FiringOf(rule);
            machine.Reset(snapshot.State, situation.Cells);
            machine.Start(compiled.Premise, new Value[rule.Variables.Count]);
            for (bool found = machine.Run(); found; found = machine.RunAgain())
            {
                // With variables, making the move takes a pass over the whole state.
                space.Effort.Spend(situation.HasVariables ? snapshot.State.Unordered.Length : 0);
                if (new MoveMaker(machine, rule, situation).MoveOf(compiled) is { } move)
                {
                    turn = TurnOf(rule);
                    space.Effort.Spend(Effort.PerMove);
                    yield return move;
                }
            }
        }
    }
}
