using System.CommandLine;
using Ssos.Explorer;

namespace Ssos.Cli.Commands;

internal sealed class CheckCommand : Subcommand
{
    private readonly Argument<string[]> files = FilesArgument();
    private readonly SharedOptions shared = new();

    public CheckCommand()
        : base("check", "Explore every interleaving, judge the properties, answer the queries.")
    {
        Add(files);
        Add(shared.All);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos check imp.ssos",
        "ssos check bank.ssos --only transfer --with N=5 --timeout 60 --json",
    ];

    public override ExitStatus Run(Invocation invocation) => invocation.ReportOn(files, shared, Checker.Check);
}
