using Ssos.Explorer.Reports;
using Ssos.Explorer.Steps;
using Ssos.Spec.Limits;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>One run of a `{ }`, chosen by lot, as by committed choice. The other runs stay unknown.</summary>
internal sealed class SingleRun(RunSpace space, Mover mover, Departure departure, Random random) : RunSearch(space, departure)
{
    private Ending? ending;
    private bool hadChoice;

    public override bool IsOnlyEnding => !hadChoice;

    public override Ending? Next() => ending is null ? ending = Walk() : null;

    public override Provability Judge(Func<Ending, Provability> worth, Provability unseen) =>
        worth(ending!) == unseen ? unseen : Provability.Sometimes;

    protected override List<Move> Find(Snapshot snapshot, Repertoire repertoire)
    {
        List<Move> moves = mover.SomeMovesOf(snapshot, Departure, repertoire, random, out bool areAll);
        hadChoice |= !areAll;

        // Of endlessly many proofs, a program is most likely written for the first.
        return areAll || random.Next(4) == 0 ? moves : moves[..1];
    }

    private Ending Walk()
    {
        var stage = new Stage(Departure.Start);
        while (true)
        {
            Space.Effort.Spend(stage.Snapshot.State.Unordered.Length);
            List<Move> moves = MovesOf(stage, out StopReason? undecided);
            if (undecided is not null || moves.Count == 0)
            {
                return new Ending(stage) { Undecided = undecided };
            }

            if (Learn(stage, moves) is { } learnt)
            {
                stage = learnt;
                continue;
            }

            hadChoice |= moves.Count > 1;
            Move move = moves[random.Next(moves.Count)];
            if (move.Kind == StepKind.Undefined || move.Cases.Length > 1)
            {
                return move.Kind == StepKind.Undefined ? Faulty(stage, move) : new Ending(stage) { Split = move };
            }

            stage = stage.Then(move);
            if (move.Kind == StepKind.Void)
            {
                return new Ending(stage);
            }
        }
    }
}
