namespace Ssos.Cli;

internal enum ExitStatus
{
    Holds = 0,
    Violated = 1,
    BadInput = 2,
    Unknown = 3,
}
