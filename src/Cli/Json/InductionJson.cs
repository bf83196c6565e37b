using System.Text.Json;
using Ssos.Cli.Text;
using Ssos.Explorer.Reports;

namespace Ssos.Cli.Json;

/// <summary>The fields that `prove` gives.</summary>
internal static class InductionJson
{
    public static void WriteFields(Utf8JsonWriter json, IReadOnlyList<(string File, InductionReport Report)> files)
    {
        ReportJson.WriteFields(json, []);
        json.WriteObjects(
            "invariants", files.SelectMany(file => file.Report.Invariants, (file, each) => (file.File, each)), WriteInvariant);
        json.WriteObjects("conflicts", files.SelectMany(file => file.Report.Conflicts, (file, each) => (file.File, each)), WriteConflict);
    }

    private static void WriteInvariant(Utf8JsonWriter json, (string File, InvariantReport Invariant) item)
    {
        InvariantReport invariant = item.Invariant;
        json.WriteString("name", invariant.Name);
        json.WriteString("verdict", Words.Of(invariant.Verdict));
        json.WriteString("rule", invariant.Rule);
        json.WriteOptional("system", invariant.System);
        json.WriteOptional("reason", invariant.Reason);
        json.WriteMap("arguments", invariant.Arguments);
        json.WriteObjects("traces", invariant.Trace is { } trace ? [trace] : Array.Empty<Trace>(), SystemJson.WriteTrace);
        json.WriteString("file", item.File);
    }

    private static void WriteConflict(Utf8JsonWriter json, (string File, ConflictReport Conflict) item)
    {
        ConflictReport conflict = item.Conflict;
        json.WriteStrings("rules", conflict.Rules);
        json.WriteBoolean("certain", conflict.IsCertain);
        json.WriteString("system", conflict.System);
        json.WriteString("fact", conflict.Fact);
        json.WriteStrings("state", conflict.State);
        json.WriteObjects("steps", conflict.Steps, SystemJson.WriteStep);
        json.WriteString("file", item.File);
    }
}
