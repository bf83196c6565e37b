using System.CommandLine;
using Ssos.Cli.Json;
using Ssos.Cli.Text;
using Ssos.Explorer;
using Ssos.Explorer.Induction;
using Ssos.Explorer.Reports;

namespace Ssos.Cli.Commands;

internal sealed class ProveCommand : Subcommand
{
    private readonly Argument<string[]> files = FilesArgument();
    private readonly SharedOptions shared = new();

    public ProveCommand()
        : base("prove", "Show invariants for all programs, by induction, and list the rules that can compete.")
    {
        Add(files);
        Add(shared.All.Except([shared.Stats]));
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos prove imp.ssos",
        "ssos prove bank.ssos --only transfer --json",
    ];

    public override ExitStatus Run(Invocation invocation)
    {
        List<(string File, InductionReport Report)> ProveEach(CheckOptions options) =>
            Inputs.LoadAll(invocation.Parsed.GetRequiredValue(files), options)
                .ConvertAll(input => (input.Specification.Path, InductionCheck.Prove(input.Specification, input.Options)));

        List<(string File, InductionReport Report)> reports = invocation.Watch(invocation.Options(shared), ProveEach);
        return invocation.Output.Show(
            reports.Max(file => file.Report.Verdict),
            [.. reports.SelectMany(file => file.Report.Diagnostics)],
            page => InductionText.Write(page, reports),
            json => InductionJson.WriteFields(json, reports));
    }
}
