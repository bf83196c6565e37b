using System.Text.Json;
using Ssos.Cli.Text;
using Ssos.Explorer.Reports;

namespace Ssos.Cli.Json;

/// <summary>The fields of a system, and of the things inside it.</summary>
internal static class SystemJson
{
    public static void WriteFields(Utf8JsonWriter json, SystemReport system)
    {
        json.WriteString("name", system.Name);
        json.WriteString("verdict", Words.Of(system.Verdict));
        json.WriteBoolean("complete", system.Complete);
        json.WriteOptional("reason", system.Stopped?.Text);
        json.WriteNumber("states", system.States);
        json.WriteNumber("transitions", system.Transitions);
        json.WriteNumber("depth", system.Depth);
        json.WriteNumber("quiescent", system.Quiescent);
        json.WriteNumber("outcomeCount", system.OutcomeCount);
        json.WriteList("outcomes", system.Outcomes, JsonFields.WriteStringsValue);
        json.WriteObjects("properties", system.Properties, WriteProperty);
        json.WriteStrings("notes", system.Notes);
        TestJson.WriteSummary(json, system.Test);
        if (system.Statistics is { } statistics)
        {
            WriteStatistics(json, statistics);
        }
    }

    public static void WriteTrace(Utf8JsonWriter json, Trace trace)
    {
        json.WriteStrings("initial", trace.Initial);
        json.WriteObjects("steps", trace.Steps, WriteStep);
        json.WriteStrings("final", trace.Final);
        json.WriteNumberOrNull("loop", trace.Loop);
    }

    public static void WriteStep(Utf8JsonWriter json, TraceStep step)
    {
        json.WriteString("rule", step.Rule);
        json.WriteOptional("line", step.Location?.Line);
        json.WriteStrings("consumed", step.Consumed);
        json.WriteStrings("produced", step.Produced);
        json.WriteOptional("position", step.Position);
        if (step.Read.Count > 0)
        {
            json.WriteStrings("read", step.Read);
        }
    }

    public static void WriteMiss(Utf8JsonWriter json, NearMiss miss)
    {
        json.WriteString("fact", miss.Fact);
        json.WriteString("rule", miss.Rule);
        json.WriteStrings("lacks", miss.Lacks);
    }

    private static void WriteProperty(Utf8JsonWriter json, PropertyReport property)
    {
        json.WriteString("name", property.Name);
        json.WriteString("verdict", Words.Of(property.Verdict));
        json.WriteOptional("reason", property.Reason);
        json.WriteMap("arguments", property.Arguments);
        json.WriteOptional("passed", property.Passed);
        TestJson.WriteCounterexample(json, property.Counterexample);
        if (property.Values.Count > 0)
        {
            json.WriteMap("values", property.Values);
        }

        json.WriteObjects("traces", property.Traces, WriteTrace);
        json.WriteOptional("partAfter", property.PartAfter);
        if (property.Choices.Count > 0)
        {
            json.WriteObjects("choices", property.Choices, WriteStep);
        }

        if (property.Stuck.Count > 0)
        {
            json.WriteObjects("stuck", property.Stuck, WriteMiss);
        }
    }

    private static void WriteStatistics(Utf8JsonWriter json, SearchStatistics statistics)
    {
        json.WriteStartObject("statistics");
        json.WriteNumber("seconds", statistics.Time.TotalSeconds);
        json.WriteNumber("statesPerSecond", (long)statistics.StatesPerSecond);
        json.WriteNumber("bytesPerState", (long)statistics.BytesPerState);
        json.WriteObjects("rules", statistics.Rules, (_, rule) =>
        {
            json.WriteString("name", rule.Name);
            json.WriteNumber("line", rule.Line);
            json.WriteNumber("firings", rule.Firings);
            json.WriteNumber("seconds", rule.Time.TotalSeconds);
        });
        json.WriteEndObject();
    }
}
