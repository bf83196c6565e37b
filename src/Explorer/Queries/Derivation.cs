using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Reports;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>Turns the events on the way to a proof into its tree.</summary>
internal static class Derivation
{
    /// <summary>Past this many characters in one proof, a large atom shows only its predicate.</summary>
    private const int MostText = 1 << 20;
    private const int SmallAtom = 100;

    public static List<ProofLine> Of(Stacked<ProofEvent>? events, Readback readback, Question question)
    {
        List<ProofLine> lines = [];
        int depth = 0;
        long written = 0;
        string Show(Symbol predicate, Value[] args, Func<Term, string> print)
        {
            Term atom = readback.Of(predicate, args);
            string text = written > MostText && atom.Size > SmallAtom ? $"{predicate.Name} ... (cut)" : print(atom);
            written += text.Length;
            return text;
        }

        foreach (ProofEvent happened in events.Since())
        {
            question.Terms.Budget.Check();
            switch (happened)
            {
                case ProofEvent.ByClause(var predicate, var args, var clause):
                    lines.Add(new ProofLine(depth++, ProofLineKind.Clause, clause.Name, Show(predicate, args, question.Print)));
                    break;
                case ProofEvent.ByFact(var predicate, var args, var kind):
                    string fact = Show(predicate, args, atom => question.Specification.Dialect.PrintFact(atom, kind, question.Terms));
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
