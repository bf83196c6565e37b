using System.Buffers;
using System.Text;
using System.Text.Json;
using Ssos.Cli.Text;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Json;

/// <summary>A random run as a saved trace with a few more fields. It is written as it goes, so the verdict comes last.</summary>
internal sealed class RunJson : IDisposable
{
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly TextWriter writer;
    private readonly Specification specification;
    private readonly Simulator simulator;
    private readonly RandomRun run;
    private readonly Utf8JsonWriter json;
    private bool inSteps;

    public RunJson(TextWriter writer, Specification specification, Simulator simulator, RandomRun run)
    {
        (this.writer, this.specification, this.simulator, this.run) = (writer, specification, simulator, run);
        json = new Utf8JsonWriter(buffer, ReportJson.Options);
    }

    public void Begin(long seed, bool withSteps)
    {
        json.WriteStartObject();
        TraceFile.WriteHead(json, specification.Path, simulator.Name, simulator.Arguments);
        json.WriteNumber("seed", seed);
        json.WriteStrings("initial", run.Facts);
        inSteps = withSteps;
        if (inSteps)
        {
            json.WriteStartArray("steps");
        }
    }

    public void WriteStep(TraceStep step)
    {
        json.WriteStartObject();
        SystemJson.WriteStep(json, step);
        json.WriteEndObject();
        Drain();
    }

    /// <param name="errors">What ended the run, if it was bad input.</param>
    public void End(IReadOnlyList<Diagnostic> errors)
    {
        if (inSteps)
        {
            json.WriteEndArray();
        }

        json.WriteStrings("final", run.Facts);
        json.WriteNull("loop");
        json.WriteNumber("length", run.Length);
        json.WriteString("state", Words.Of(run.Kind));
        json.WriteOptional("reason", run.Stopped?.Text ?? run.DeadEnd?.DeadEnd);
        json.WriteObjects("stuck", run.Misses, SystemJson.WriteMiss);
        json.WriteStrings("violated", run.Violations.Keys);
        json.WriteString("verdict", errors.Count > 0 ? "error" : Words.Of(run.Verdict));
        json.WriteObjects("diagnostics", errors.Union(specification.Warnings), ReportJson.WriteDiagnostic);
        json.WriteEndObject();
        Drain();
        writer.WriteLine();
    }

    public void Dispose() => json.Dispose();

    private void Drain()
    {
        json.Flush();
        writer.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
