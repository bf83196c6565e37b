namespace Ssos.Explorer.Reports;

public enum Provability
{
    Never,
    Sometimes,
    Always,
    Unknown,
}

public sealed record QueryReport(string Name, Verdict Verdict, Provability Provable)
{
    /// <summary>Why the answer is unknown.</summary>
    public string? Reason { get; init; }

    /// <summary>The values of the query's parameters.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; init; } = new Dictionary<string, string>();

    /// <summary>The first 20 distinct solutions.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, string>> Solutions { get; init; } = [];
}
