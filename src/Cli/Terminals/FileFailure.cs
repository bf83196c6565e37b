namespace Ssos.Cli.Terminals;

internal static class FileFailure
{
    /// <summary>Why a file could not be read or written, as a clause; null if the exception is about something else.</summary>
    public static string? Reason(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file or folder",
        UnauthorizedAccessException => "permission is denied",
        PathTooLongException => "its name is too long",

        // The runtime reports a file that outgrows the process's limit as a bad argument.
        ArgumentOutOfRangeException => "the file would be too large",
        ArgumentException => "that is no file name",

        // The system's own words come first, then " : " and the path.
        IOException => failure.Message.Split(" : ")[0].TrimEnd('.'),
        _ => null,
    };
}
