using System.Text.Json;
using Ssos.Cli.Text;
using Ssos.Explorer.Reports;

namespace Ssos.Cli.Json;

/// <summary>The fields of a query: its answer, its runs, and its proofs if they were asked for.</summary>
internal static class QueryJson
{
    public static void WriteFields(Utf8JsonWriter json, QueryReport query)
    {
        json.WriteString("name", query.Name);
        json.WriteString("verdict", Words.Of(query.Verdict));
        json.WriteString("provable", Words.Of(query.Provable));
        json.WriteOptional("reason", query.Reason);
        json.WriteMap("arguments", query.Arguments);
        json.WriteList("solutions", query.Solutions, JsonFields.WriteMapValue);
        WriteEvidence(json, query);
        TestJson.WriteCounterexample(json, query.Counterexample);
        TestJson.WriteSummary(json, query.Test);
    }

    private static void WriteEvidence(Utf8JsonWriter json, QueryReport query)
    {
        json.WriteBoolean("allSolutions", query.ListsAllSolutions);
        json.WriteObjects("runs", query.Runs, WriteRun);
        if (query.Proofs.Count > 0)
        {
            json.WriteList("proofs", query.Proofs, WriteProof);
        }
    }

    private static void WriteRun(Utf8JsonWriter json, QueryRun run)
    {
        json.WriteBoolean("proves", run.Proves);
        json.WriteObjects("traces", run.Traces, SystemJson.WriteTrace);
    }

    /// <summary>A proof is a list with depths, since it may be deeper than readers of JSON allow.</summary>
    private static void WriteProof(Utf8JsonWriter json, IReadOnlyList<ProofLine> proof)
    {
        json.WriteStartArray();
        foreach (ProofLine line in proof)
        {
            json.WriteStartObject();
            json.WriteNumber("depth", line.Depth);
            json.WriteString("kind", line.Kind switch
            {
                ProofLineKind.Clause => "clause",
                ProofLineKind.Fact => "fact",
                ProofLineKind.Run => "run",
                _ => "step",
            });
            json.WriteOptional("rule", line.Rule);
            json.WriteString("text", line.Text);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
