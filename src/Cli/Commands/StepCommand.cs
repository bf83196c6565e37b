using System.CommandLine;
using System.Text.Json;
using Ssos.Cli.Json;
using Ssos.Cli.Stepping;
using Ssos.Cli.Text;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Commands;

internal sealed class StepCommand : Subcommand
{
    private readonly Argument<string> file = FileArgument();
    private readonly SharedOptions shared = new();

    private readonly Option<string> replay =
        OptionValues.Valued("--replay", "TRACE", "Start by replaying a file from `save`, `run --json` or `check --json`.");

    private readonly Option<string> property =
        OptionValues.Valued("--property", "NAME", "In a report, replay this property's trace (default: the first violation's).");

    private readonly Option<string> trace =
        OptionValues.Valued("--trace", "N", "Where a property has two traces, replay this one (default: 1).");

    public StepCommand()
        : base("step", "Walk by hand: choose, undo, ask why not, save, replay.")
    {
        Add(file);
        Add([replay, property, trace, .. shared.ForOneRun, .. shared.HiddenForOneRun]);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "ssos step imp.ssos",
        "ssos step imp.ssos --replay report.json --property progress",
        "printf '1\\nnext\\nsave walk.json\\n' | ssos step imp.ssos",
    ];

    public override ExitStatus Run(Invocation invocation)
    {
        CheckOptions options = invocation.Options(shared);
        SavedTrace? saved = ReadTrace(invocation.Parsed, options.Only);
        Specification specification = invocation.Load(file, options);

        Output output = invocation.Output;
        Page page = output.Json ? output.Page with { Writer = TextWriter.Null } : output.Page;
        if (!output.Json)
        {
            output.Warn(specification.Warnings);
        }

        using var dialogue = new Dialogue(specification, options, page, invocation.Terminal);
        dialogue.Begin(saved);
        bool finished = new Prompt(output).Serve(dialogue);

        Walk walk = dialogue.Walk;
        Verdict verdict = walk.Standing.IsWrong ? Verdict.Violated : finished ? Verdict.Holds : Verdict.Unknown;
        return output.Json
            ? output.Show(verdict, specification.Warnings, _ => { }, json => WriteFields(json, specification, walk))
            : Output.StatusOf(verdict);
    }

    private static void WriteFields(Utf8JsonWriter json, Specification specification, Walk walk)
    {
        TraceFile.WriteFields(json, specification.Path, walk.Simulator.DespiteLimits(() => walk.Saved));
        json.WriteString("state", Words.Of(walk.Standing.Kind));
        json.WriteStrings("violated", walk.Standing.Broken);
        json.WriteObjects("choices", walk.Choices, (_, choice) =>
        {
            SystemJson.WriteStep(json, choice.Step);
            json.WriteOptional("reason", choice.DeadEnd);
        });
    }

    private SavedTrace? ReadTrace(ParseResult parsed, string? system)
    {
        int number = (int?)parsed.Integer(trace, least: 1, most: int.MaxValue) ?? 1;
        var choice = new TraceChoice(parsed.GetRequiredValue(file), system, parsed.GetValue(property), number);
        if (parsed.GetValue(replay) is { } path)
        {
            return TraceFile.Read(path, choice);
        }

        return choice is { Property: null, Number: 1 }
            ? null
            : throw new SpecificationException(null, $"{property.Name} and {trace.Name} choose from the report that {replay.Name} names");
    }
}
