using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Reports;

namespace Ssos.Explorer.Queries;

/// <summary>Turns the events on the way to a proof into its tree.</summary>
internal static class Derivation
{
    public static List<ProofLine> Of(Stacked<ProofEvent>? events, Readback readback, Question question)
    {
        List<ProofLine> lines = [];
        int depth = 0;
        foreach (ProofEvent happened in events.Since())
        {
            switch (happened)
            {
                case ProofEvent.ByClause(var predicate, var args, var clause):
                    lines.Add(new ProofLine(depth++, ProofLineKind.Clause, clause.Name, question.Print(readback.Of(predicate, args))));
                    break;
                case ProofEvent.ByFact(var predicate, var args, var kind):
                    string fact = question.Specification.Dialect.PrintFact(readback.Of(predicate, args), kind, question.Terms);
                    lines.Add(new ProofLine(depth, ProofLineKind.Fact, null, fact));
                    break;
                case Ran ran:
                    lines.Add(new ProofLine(depth++, ProofLineKind.Run, null, "{ }"));
                    lines.AddRange(RunEvidence.TraceOf(ran, question).Steps.Select(step => StepLine(step, depth)));
                    break;
                case ProofEvent.Closed:
                    depth--;
                    break;
            }
        }

        return lines;
    }

    private static ProofLine StepLine(TraceStep step, int depth)
    {
        static string Tensor(IReadOnlyList<string> facts) => facts.Count == 0 ? "1" : string.Join(" * ", facts);
        return new ProofLine(depth, ProofLineKind.Step, step.Rule, $"{Tensor(step.Consumed)} -o {{ {Tensor(step.Produced)} }}");
    }
}
