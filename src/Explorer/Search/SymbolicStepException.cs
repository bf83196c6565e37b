namespace Ssos.Explorer.Search;

/// <summary>A firing made an integer with infinitely many values, so the search has to start again as a symbolic one.</summary>
internal sealed class SymbolicStepException(string rule) : Exception($"rule {rule} gives an integer infinitely many values");
