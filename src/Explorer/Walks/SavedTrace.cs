using Ssos.Explorer.Reports;

namespace Ssos.Explorer.Walks;

/// <summary>A trace with all that is needed to take its steps again.</summary>
/// <param name="Arguments">The values of the system's parameters, as source text.</param>
internal sealed record SavedTrace(string System, IReadOnlyDictionary<string, string> Arguments, Trace Trace);
