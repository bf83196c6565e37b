namespace Ssos.Cli.Terminals;

/// <summary>A standard stream can no longer be written, so there is no use in going on.</summary>
internal sealed class OutputException(string message) : Exception(message);
