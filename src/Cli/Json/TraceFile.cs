using System.Text.Json;
using Ssos.Cli.Terminals;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Json;

/// <summary>Which of a report's traces is wanted. What is left open is settled by the first that fits.</summary>
/// <param name="File">The specification. In a report on several files, only its own systems and queries count.</param>
/// <param name="Number">Among the property's traces, from 1.</param>
internal sealed record TraceChoice(string File, string? System, string? Property, int Number);

/// <summary>The files that can be replayed: a saved trace, and a report from `--json`.</summary>
internal static class TraceFile
{
    private const string Format = "ssos-trace";

    /// <summary>
    /// People keep these files. Raise this only for a change that an older reader would misread, and go on reading the old.
    /// </summary>
    private const int Version = 1;

    /// <summary>Writes the fields that come before the trace's own.</summary>
    public static void WriteHead(Utf8JsonWriter json, string file, string system, IReadOnlyDictionary<string, string> arguments)
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteString("file", file);
        json.WriteString("system", system);
        json.WriteMap("arguments", arguments);
    }

    public static void WriteFields(Utf8JsonWriter json, string file, SavedTrace saved)
    {
        WriteHead(json, file, saved.System, saved.Arguments);
        SystemJson.WriteTrace(json, saved.Trace);
    }

    public static SavedTrace Read(string path, TraceChoice choice)
    {
        try
        {
            // Read as text, since a shell may have saved it in UTF-16.
            using var document = JsonDocument.Parse(Directory.Exists(path) ? throw Bad(path, "it is a folder") : File.ReadAllText(path));
            JsonElement root = document.RootElement;
            return root.TryGetProperty("format", out _) ? ReadSaved(path, root) : ReadReported(path, root, choice);
        }
        catch (JsonException malformed)
        {
            throw Bad(path, $"it is not JSON, from line {malformed.LineNumber + 1} on");
        }
        catch (Exception misshapen) when (misshapen is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw Bad(path, "it is neither a saved trace nor a report from --json");
        }
        catch (Exception failure) when (FileFailure.Reason(failure) is { } reason)
        {
            throw Bad(path, reason);
        }
    }

    private static SavedTrace ReadSaved(string path, JsonElement root)
    {
        if (Text(root, "format") != Format)
        {
            throw new FormatException();
        }

        int version = root.GetProperty("version").GetInt32();
        return version == Version
            ? new SavedTrace(Text(root, "system"), Arguments(root), ReadTrace(root))
            : throw Bad(path, $"it is a trace of version {version}, and this ssos reads version {Version}");
    }

    private static SavedTrace ReadReported(string path, JsonElement root, TraceChoice choice)
    {
        List<Evidence> properties =
        [
            .. from job in JobsOf(choice.File, root)
               where choice.System is null || Text(job, "name") == choice.System
               from evidence in EvidenceIn(job)
               where evidence.Traces.Count > 0
               orderby Text(evidence.Fields, "verdict") != "violated"
               select evidence,
        ];
        if (properties.Count == 0)
        {
            throw Bad(path, choice.System is null ? "it holds no trace" : $"it holds no trace of `{choice.System}`");
        }

        int found = properties.FindIndex(property => choice.Property is null || property.Name == choice.Property);
        if (found < 0)
        {
            string names = string.Join(", ", properties.Select(property => $"`{property.Name}`").Distinct());
            throw Bad(path, $"it has no trace for `{choice.Property}`, only for {names}");
        }

        Evidence chosen = properties[found];
        return choice.Number <= chosen.Traces.Count
            ? new SavedTrace(chosen.Job, Arguments(chosen.Fields), ReadTrace(chosen.Traces[choice.Number - 1]))
            : throw Bad(path, $"`{chosen.Name}` has no trace {choice.Number}");
    }

    /// <summary>A query is its own one property, and has the traces of all its runs.</summary>
    private static IEnumerable<Evidence> EvidenceIn(JsonElement job)
    {
        static IEnumerable<JsonElement> TracesOf(JsonElement owner) => Items(owner, "traces");
        return job.TryGetProperty("runs", out _)
            ? [new Evidence(Text(job, "name"), job, [.. Items(job, "runs").SelectMany(TracesOf)])]
            : Items(job, "properties").Select(property => new Evidence(Text(job, "name"), property, [.. TracesOf(property)]));
    }

    /// <summary>The report may have been made in another folder, or of a file that has since been renamed.</summary>
    private static List<JsonElement> JobsOf(string file, JsonElement report)
    {
        static IEnumerable<string> Upwards(string path) => Enumerable.Reverse(path.Split('/', '\\'));
        int Likeness(JsonElement job) => job.TryGetProperty("file", out JsonElement written)
            ? Upwards(Text(written)).Zip(Upwards(Path.GetFullPath(file))).TakeWhile(pair => pair.First == pair.Second).Count()
            : 0;

        return Items(report, "systems").Concat(Items(report, "queries")).GroupBy(Likeness).MaxBy(jobs => jobs.Key)?.ToList() ?? [];
    }

    private static Trace ReadTrace(JsonElement trace) =>
        new(Texts(trace, "initial"), [.. Items(trace, "steps").Select(ReadStep)], [], Number(trace, "loop"));

    private static TraceStep ReadStep(JsonElement step) =>
        new(Text(step, "rule"), Texts(step, "consumed"), Texts(step, "produced")) { Position = Number(step, "position") };

    private static Dictionary<string, string> Arguments(JsonElement owner)
    {
        Dictionary<string, string> arguments = [];
        foreach (JsonProperty argument in owner.GetProperty("arguments").EnumerateObject())
        {
            arguments[argument.Name] = Text(argument.Value);
        }

        return arguments;
    }

    private static JsonElement.ArrayEnumerator Items(JsonElement owner, string name) => owner.GetProperty(name).EnumerateArray();

    private static string Text(JsonElement value) => value.GetString() ?? throw new FormatException();

    private static string Text(JsonElement owner, string name) => Text(owner.GetProperty(name));

    private static List<string> Texts(JsonElement owner, string name) => [.. Items(owner, name).Select(Text)];

    private static int? Number(JsonElement owner, string name) =>
        owner.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value.GetInt32() : null;

    private static SpecificationException Bad(string path, string reason) => new(null, $"cannot replay `{path}`: {reason}");

    /// <summary>The traces of one property of a system, or of a query.</summary>
    private sealed record Evidence(string Job, JsonElement Fields, List<JsonElement> Traces)
    {
        public string Name => Text(Fields, "name");
    }
}
