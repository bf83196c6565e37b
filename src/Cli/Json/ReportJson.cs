using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Ssos.Cli.Text;
using Ssos.Explorer.Reports;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Json;

/// <summary>The object that `--json` prints. docs/commands.md says what its fields mean; add to them, but change none.</summary>
internal static class ReportJson
{
    /// <summary>`+`, `'` and letters of other scripts stay readable: this is no HTML.</summary>
    public static JsonWriterOptions Options =>
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>One indented object.</summary>
    public static string Format(Action<Utf8JsonWriter> fields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Options))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static void WriteObject(TextWriter writer, string verdict, IEnumerable<Diagnostic> diagnostics, Action<Utf8JsonWriter> fields) =>
        writer.WriteLine(Format(json =>
        {
            json.WriteString("verdict", verdict);
            json.WriteObjects("diagnostics", diagnostics, WriteDiagnostic);
            fields(json);
        }));

    public static void WriteFields(Utf8JsonWriter json, IReadOnlyList<FileReport> files)
    {
        WriteFromAll(json, "systems", files, report => report.Systems, SystemJson.WriteFields);
        WriteFromAll(json, "queries", files, report => report.Queries, QueryJson.WriteFields);
    }

    public static void WriteDiagnostic(Utf8JsonWriter json, Diagnostic diagnostic)
    {
        SourceLocation? inLine = diagnostic.Location is { Line: > 0 } ? diagnostic.Location : null;
        json.WriteString("severity", diagnostic.Severity == Severity.Error ? "error" : "warning");
        json.WriteString("file", diagnostic.Location?.File);
        json.WriteNumberOrNull("line", inLine?.Line);
        json.WriteNumberOrNull("column", inLine?.Column);
        json.WriteString("message", diagnostic.Message);
    }

    /// <summary>Writes one list with the items of every file, each marked with its file.</summary>
    private static void WriteFromAll<T>(
        Utf8JsonWriter json,
        string name,
        IReadOnlyList<FileReport> files,
        Func<Report, IEnumerable<T>> items,
        Action<Utf8JsonWriter, T> fields)
    {
        json.WriteStartArray(name);
        foreach (FileReport file in files)
        {
            foreach (T item in items(file.Report))
            {
                json.WriteStartObject();
                fields(json, item);
                json.WriteString("file", file.File);
                json.WriteEndObject();
            }
        }

        json.WriteEndArray();
    }
}
