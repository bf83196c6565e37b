using System.Runtime.InteropServices;

namespace Ssos.Cli.Terminals;

internal static class StandardInput
{
    private const int GetFlags = 1;
    private const int CloseOnExec = 1;

    /// <summary>
    /// If the process was started with it closed, its number has gone to a pipe of the runtime's own, where a read would wait
    /// for ever. That one is marked to be closed on `exec`, as no inherited file can be.
    /// </summary>
    public static Stream Open() =>
        !OperatingSystem.IsWindows() && (Control(0, GetFlags) & CloseOnExec) != 0 ? Stream.Null : Console.OpenStandardInput();

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);
}
