using System.Text.Json;
using Ssos.Explorer.Reports;

namespace Ssos.Cli.Json;

/// <summary>The fields that `test` adds. Each method writes nothing for null.</summary>
internal static class TestJson
{
    public static void WriteSummary(Utf8JsonWriter json, TestSummary? test)
    {
        if (test is null)
        {
            return;
        }

        json.WriteNumber("cases", test.Cases);
        json.WriteNumber("enumerated", test.Enumerated);
        json.WriteNumber("random", test.Random);
        json.WriteNumberOrNull("exhaustedSize", test.ExhaustedSize);
        json.WriteNumber("seed", test.Seed);
        json.WriteNumber("discarded", test.Discarded);
        json.WriteNumber("cutShort", test.CutShort);
        if (test.SmallestCutShort is { } unfinished)
        {
            json.WriteStartObject("smallestCutShort");
            json.WriteMap("arguments", unfinished.Arguments);
            json.WriteString("reason", unfinished.Reason);
            json.WriteEndObject();
        }

        json.WriteObjects("coverage", test.Coverage, WriteRule);
        json.WriteStrings("testNotes", test.Notes);
        WriteSeconds(json, "seconds", test.Time);
    }

    public static void WriteCounterexample(Utf8JsonWriter json, Counterexample? counterexample)
    {
        if (counterexample is null)
        {
            return;
        }

        json.WriteNumber("size", counterexample.Size);
        json.WriteNumber("foundSize", counterexample.FoundSize);
        json.WriteNumber("foundAtCase", counterexample.FoundAtCase);
        WriteSeconds(json, "foundAfterSeconds", counterexample.FoundAfter);
        json.WriteString("command", counterexample.Command);
    }

    private static void WriteRule(Utf8JsonWriter json, RuleCoverage rule)
    {
        json.WriteString("name", rule.Name);
        json.WriteNumber("line", rule.Line);
        json.WriteNumber("column", rule.Column);
        json.WriteNumber("firings", rule.Firings);
    }

    private static void WriteSeconds(Utf8JsonWriter json, string name, TimeSpan? time)
    {
        if (time is { } span)
        {
            json.WriteNumber(name, span.TotalSeconds);
        }
    }
}
