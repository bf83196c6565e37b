using System.CommandLine;
using Ssos.Cli.Text;
using Ssos.Explorer;
using Ssos.Explorer.Queries;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Cli.Commands;

internal sealed class QueryCommand : Subcommand
{
    /// <summary>Someone who asks for solutions will wait longer for the next one than a check of many queries should.</summary>
    private const long Allowance = 10_000_000;

    private readonly Argument<string> file = FileArgument();
    private readonly Argument<string> goal = new("GOAL") { Description = "What to prove, in the file's language." };
    private readonly Option<string> limit = OptionValues.Valued("--limit", "N", "Print at most this many solutions (default: 20).");
    private readonly Option<bool> proof = OptionValues.Flag("--proof", "Print the derivation of each solution.");
    private readonly SharedOptions shared = new();

    public QueryCommand()
        : base("query", "Print a goal's solutions, and on request their proofs.")
    {
        Add(file);
        Add(goal);
        Add([limit, proof, shared.Json, shared.Full, shared.Threads]);
        Add([shared.MaxStates, shared.MaxDepth, shared.MaxMemory, shared.Timeout, shared.KeepGoing, shared.Reduce]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos query typing.ssos 'of (lam \\x. x) T' --proof",
        "ssos query coins.ssos 'coin * coin -o { shows A * shows B }' --limit 3",
    ];

    public override ExitStatus Run(Invocation invocation)
    {
        CheckOptions options = invocation.Options(shared);
        var settings = new QuerySettings
        {
            MaxSolutions = (int?)invocation.Parsed.Integer(limit, least: 1, most: int.MaxValue) ?? SystemReport.Listed,
            Allowance = Allowance,
            ShowsProofs = invocation.Parsed.GetValue(proof),
        };
        Specification specification = invocation.Load(file, options);
        string text = invocation.Parsed.GetRequiredValue(goal);
        Output output = invocation.Output;
        if (output.Json)
        {
            QueryReport report = invocation.Watch(options, watched => GoalQuery.Ask(specification, text, watched, settings));
            var whole = new Report { Diagnostics = specification.Warnings, Queries = [report] };
            return output.Show([new FileReport(specification.Path, whole)]);
        }

        output.Warn(specification.Warnings);
        using var solutions = new SolutionText(output);
        settings = settings with { OnSolution = solutions.Write, OnText = solutions.WriteText };
        QueryReport answer = GoalQuery.Ask(specification, text, options with { Progress = solutions.Progress }, settings);
        solutions.WriteAnswer(answer, settings.MaxSolutions);
        return Output.StatusOf(answer.Verdict);
    }
}
