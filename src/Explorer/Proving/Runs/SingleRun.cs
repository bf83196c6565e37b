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
        var stage = new Stage(Departure.Start, null, null);
        while (true)
        {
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
            Case first = move.Cases[0];
            if (move.Kind == StepKind.Undefined || move.Cases.Count > 1)
            {
                return move.Kind == StepKind.Undefined ? Faulty(stage, first.Step) : new Ending(stage) { Split = move };
            }

            stage = new Stage(first.After, stage, first);
            if (move.Kind == StepKind.Void)
            {
                return new Ending(stage);
            }
        }
    }
}
