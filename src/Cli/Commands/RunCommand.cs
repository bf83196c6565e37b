using System.CommandLine;
using Ssos.Cli.Json;
using Ssos.Cli.Text;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Commands;

internal sealed class RunCommand : Subcommand
{
    private const long DefaultSteps = 1_000_000;

    private readonly Argument<string> file = FileArgument();
    private readonly SharedOptions shared = new();
    private readonly Option<string> seed = OptionValues.Valued("--seed", "N", "Decides the choices: one seed, one run (default: 0).");
    private readonly Option<string> steps = OptionValues.Valued("--steps", "N", "Stop after this many steps (default: a million).");
    private readonly Option<bool> quiet = OptionValues.Flag("--quiet", "Leave the steps out, and show only how the run ends.");

    public RunCommand()
        : base("run", "Make one run, choosing each step at random.")
    {
        Add(file);
        Add([seed, steps, quiet, .. shared.ForOneRun, .. shared.HiddenForOneRun]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos run imp.ssos --seed 7",
        "ssos run sieve.ssos --with N=100 --steps 50000 --quiet",
    ];

    public override ExitStatus Run(Invocation invocation)
    {
        CheckOptions options = invocation.Options(shared);
        long seedValue = invocation.Parsed.Integer(seed) ?? 0;
        long?[] bounds = [invocation.Parsed.Integer(steps, least: 0, most: long.MaxValue - 1), options.MaxDepth, options.MaxStates - 1];
        bool withSteps = !invocation.Parsed.GetValue(quiet);
        Specification specification = invocation.Load(file, options);

        var request = new Request(invocation, specification, options, seedValue, bounds.Min() ?? DefaultSteps, withSteps);
        if (!invocation.Output.Json)
        {
            invocation.Output.Warn(specification.Warnings);
        }

        return QueryTrial.Select(specification, options) is [_, ..] queries ? request.RunQueries(queries) : request.RunSystem();
    }

    private sealed record Request(
        Invocation Invocation, Specification Specification, CheckOptions Options, long Seed, long Bound, bool WithSteps)
    {
        private Output Output => Invocation.Output;

        public ExitStatus RunSystem()
        {
            using var simulator = Simulator.Open(Specification, Options);
            var run = new RandomRun(simulator, Seed, Bound);
            if (Output.Json)
            {
                return RunAsJson(simulator, run);
            }

            var text = new RunText(Output.Page, simulator, run);
            text.Begin(Seed);
            Finish(run, text.WriteStep);
            text.End();
            return Output.StatusOf(run.Verdict);
        }

        public ExitStatus RunQueries(List<QueryJob> queries)
        {
            CheckOptions bounded = Options with { MaxStates = Bound + 1 };
            QueryReport Silently(QueryJob query) =>
                Invocation.Watch(bounded, watched => QueryTrial.Run(Specification, query, watched, Seed, write: null));

            QueryReport Aloud(QueryJob query)
            {
                var text = new TrialText(Output.Page);
                text.Begin(query.Name, Seed);
                QueryReport answer = QueryTrial.Run(Specification, query, bounded, Seed, written =>
                {
                    text.WriteText(written);
                    Output.Terminal.Out.Flush();
                });
                text.End(answer, WithSteps);
                Output.Terminal.Out.Flush();
                return answer;
            }

            var report = new Report { Queries = queries.ConvertAll<QueryReport>(Output.Json ? Silently : Aloud) };
            return Output.Json ? Output.Show([FileReport.Of(Specification, report)]) : Output.StatusOf(report.Verdict);
        }

        private ExitStatus RunAsJson(Simulator simulator, RandomRun run)
        {
            using var json = new RunJson(Output.Terminal.Out, Specification, simulator, run);
            json.Begin(Seed, WithSteps);
            try
            {
                Finish(run, json.WriteStep);
            }
            catch (SpecificationException bad)
            {
                // Half of the one object is out already.
                json.End(bad.Diagnostics);
                return ExitStatus.BadInput;
            }

            json.End([]);
            return Output.StatusOf(run.Verdict);
        }

        private void Finish(RandomRun run, Action<TraceStep> show)
        {
            void ShowAtOnce(TraceStep step)
            {
                show(step);
                Output.Terminal.Out.Flush();
            }

            // Steps that scroll past are progress enough, and a progress line would be mixed into them.
            Output.Terminal.Out.Flush();
            if (WithSteps && Output.Terminal.OutIsScreen)
            {
                run.Finish(ShowAtOnce, progress: null);
            }
            else
            {
                Invocation.Watch(Options, watched => run.Finish(WithSteps ? show : null, watched.Progress));
            }
        }
    }
}
