using System.Runtime.InteropServices;

namespace Ssos.Explorer.Solving;

/// <summary>
/// The process's handler for Ctrl-C. While it checks, Z3 puts its own in that place, which would end the one check and tell nobody.
/// </summary>
internal sealed unsafe class InterruptHandler
{
    private const int Interrupt = 2;

    /// <summary>A `struct sigaction`, which is only ever handed back, with room to spare on every system.</summary>
    private readonly byte[] action = new byte[512];

    /// <summary>Takes note of the one that is in place.</summary>
    public InterruptHandler()
    {
        fixed (byte* saved = action)
        {
            _ = OperatingSystem.IsWindows() ? 0 : SignalAction(Interrupt, null, saved);
        }
    }

    public void Restore()
    {
        fixed (byte* saved = action)
        {
            _ = OperatingSystem.IsWindows() ? 0 : SignalAction(Interrupt, saved, null);
        }
    }

    /// <summary>Passes on a Ctrl-C that Z3 took.</summary>
    public static void Raise() => _ = OperatingSystem.IsWindows() ? 0 : RaiseSignal(Interrupt);

    [DllImport("libc", EntryPoint = "sigaction")]
    private static extern int SignalAction(int signal, byte* replacement, byte* previous);

    [DllImport("libc", EntryPoint = "raise")]
    private static extern int RaiseSignal(int signal);
}
