using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;

namespace Ssos.Explorer.Queries;

/// <summary>Shows how the `{ }` goals ran on the way to a proof, or to where there is none.</summary>
internal static class RunEvidence
{
    /// <summary>Null if there is nothing to show. A `{ }` in which nothing fired is shown only if it is the last, and has facts.</summary>
    public static QueryRun? Of(Stacked<ProofEvent>? events, bool proves, Question question)
    {
        List<Trace> all = [.. events.Since().OfType<Ran>().Select(ran => TraceOf(ran, question))];
        List<Trace> shown = [.. all.Where((trace, i) => trace.Steps.Count > 0 || (i == all.Count - 1 && trace.Initial.Count > 0))];
        return shown.Count == 0 ? null : new QueryRun(proves, shown);
    }

    public static Trace TraceOf(Ran ran, Question question)
    {
        var facts = new FactTable(question.Terms);
        List<string> Print(IEnumerable<Fact> some) =>
            [.. some.Select(fact => question.Specification.Dialect.PrintFact(facts.AtomOf(fact), fact.Kind, question.Terms))];
        TraceStep Show(Step step) => new(step.Rule.Name, Print(step.Taken), step.Kind == StepKind.Void ? ["0"] : Print(step.Given))
        {
            Location = step.Rule.Location,
            Position = step.Position,
        };

        (Snapshot start, List<Case> run) = ran.Ending.Stage.Run();
        List<Step> steps = run.ConvertAll(each => each.Step);
        State initial = start.State;
        if (ran.After is var (split, before))
        {
            steps.Insert(0, split);
            initial = before;
        }

        int? loop = ran.Ending.Loop + (ran.After is null ? 0 : 1);
        return new Trace(Print(initial.Facts), steps.ConvertAll(Show), Print(ran.Ending.Stage.Snapshot.State.Facts), loop)
        {
            Start = initial,
        };
    }
}
