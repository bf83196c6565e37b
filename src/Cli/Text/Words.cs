using System.Globalization;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Walks;

namespace Ssos.Cli.Text;

/// <summary>Numbers and verdicts as they are written.</summary>
internal static class Words
{
    private const int VerdictColumn = 10;

    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 state", "2,000 states".</summary>
    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Bytes(long bytes) =>
        bytes < 1 << 30 ? $"{bytes >> 20} MiB" : string.Create(CultureInfo.InvariantCulture, $"{bytes / (double)(1 << 30):0.0} GiB");

    public static string Time(TimeSpan time) => time.TotalSeconds < 1
        ? string.Create(CultureInfo.InvariantCulture, $"{time.TotalMilliseconds:0.0} ms")
        : string.Create(CultureInfo.InvariantCulture, $"{time.TotalSeconds:0.00} s");

    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Holds => "holds",
        Verdict.Violated => "violated",
        _ => "unknown",
    };

    public static string Of(Provability provable) => provable switch
    {
        Provability.Always => "always",
        Provability.Sometimes => "sometimes",
        Provability.Never => "never",
        _ => "unknown",
    };

    public static string Of(StateKind kind) => kind switch
    {
        StateKind.Running => "running",
        StateKind.Quiescent => "quiescent",
        StateKind.Final => "final",
        StateKind.Stuck => "stuck",
        _ => "unexplored",
    };

    /// <summary>A violation is in capitals, so that it stands out without colour too.</summary>
    public static Styled Label(Verdict verdict) => verdict switch
    {
        Verdict.Holds => new Styled("holds", Style.Green),
        Verdict.Violated => new Styled("VIOLATED", Style.Red),
        _ => new Styled("unknown", Style.Yellow),
    };

    /// <summary>The label, as the first column of a list of verdicts.</summary>
    public static Styled Column(Verdict verdict) => Label(verdict) with { Text = Label(verdict).Text.PadRight(VerdictColumn) };

    /// <summary>A word in the same column, for the lines that stand among the verdicts.</summary>
    public static Styled Column(string word) => Styled.Faint(word.PadRight(VerdictColumn));

    /// <summary>"N = 3" for each.</summary>
    public static List<string> Equations(IReadOnlyDictionary<string, string> values) =>
        [.. values.Select(value => $"{value.Key} = {value.Value}")];
}
