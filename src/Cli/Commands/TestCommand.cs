using System.CommandLine;
using Ssos.Explorer.Testing;

namespace Ssos.Cli.Commands;

internal sealed class TestCommand : Subcommand
{
    private const long MostCases = 1L << 40;

    private readonly Argument<string[]> files = FilesArgument();
    private readonly SharedOptions shared = new();

    private readonly Option<string> size =
        OptionValues.Valued("--size", "N", "Try every case up to this size (default: 8, or less if that is too much work).");

    private readonly Option<string> cases =
        OptionValues.Valued("--cases", "N", "Then try this many random ones (default: some seconds' worth).");

    private readonly Option<string> seed = OptionValues.Valued("--seed", "N", "Draw the random cases from this seed (default: 1).");
    private readonly Option<bool> failFast = OptionValues.Flag("--fail-fast", "Try no more cases once any property has failed.");

    public TestCommand()
        : base("test", "Check for generated values of the parameters, and shrink a failure.")
    {
        shared.MaxStates.Description = "Give up on a case after this many states.";
        shared.Stats.Description = "Show the speed of the test.";
        Add(files);
        Add([size, cases, seed, failFast, .. shared.All]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos test lambda.ssos",
        "ssos test lambda.ssos --only typed --size 10 --cases 100000 --seed 7",
    ];

    public override ExitStatus Run(Invocation invocation)
    {
        ParseResult parsed = invocation.Parsed;
        int? largest = (int?)parsed.Integer(size, least: 0, most: TestOptions.MostSize);
        long? count = parsed.Integer(cases, least: 0, most: MostCases);
        long start = parsed.Integer(seed) ?? TestOptions.DefaultSeed;
        return invocation.ReportOn(files, shared, (specification, options) => Tester.Test(
            specification, new TestOptions(options) { Size = largest, Cases = count, Seed = start, FailFast = parsed.GetValue(failFast) }));
    }
}
