using System.Runtime.InteropServices;
using System.Text;

namespace Ssos.Cli.Terminals;

/// <summary>The real standard streams and signals.</summary>
internal sealed class ProcessTerminal : IDisposable
{
    private const int NarrowestWidth = 40;
    private const int WidestWidth = 140;
    private const int EchoMilliseconds = 250;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly CancellationTokenSource interrupt = new();
    private readonly PosixSignalRegistration signals;
    private long firstInterrupt;

    public ProcessTerminal()
    {
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool colour = capable && !IsSet("NO_COLOR");
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Utf8;
        }

        Terminal = new Terminal(Writer(StandardStream.Output()), Writer(StandardStream.Error()))
        {
            OpenInput = () => new StreamReader(StandardInput.Open(), Utf8),
            Width = Console.IsOutputRedirected ? Terminal.DefaultWidth : ScreenWidth(),
            OutIsScreen = !Console.IsOutputRedirected,
            OutInColour = colour && !Console.IsOutputRedirected,
            ErrorInColour = colour && !Console.IsErrorRedirected,
            ErrorIsScreen = capable && !Console.IsErrorRedirected,
            Interactive = !Console.IsInputRedirected,
            ShowsFaults = IsSet("SSOS_DEBUG"),
            Interrupt = interrupt.Token,
        };
        signals = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnInterrupt);
    }

    public Terminal Terminal { get; }

    public void Dispose() => signals.Dispose();

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    private static StreamWriter Writer(Stream stream) => new(stream, Utf8, bufferSize: 1 << 14) { NewLine = "\n" };

    private static int ScreenWidth() =>
        Console.WindowWidth is > 0 and int width ? Math.Clamp(width, NarrowestWidth, WidestWidth) : Terminal.DefaultWidth;

    /// <summary>The first Ctrl-C asks the work to stop and report. A later one ends the process at once.</summary>
    private void OnInterrupt(PosixSignalContext signal)
    {
        // A parent such as `timeout` or `dotnet run` may pass on a signal that this process has also had itself.
        Interlocked.CompareExchange(ref firstInterrupt, Environment.TickCount64, 0);
        signal.Cancel = Environment.TickCount64 - Interlocked.Read(ref firstInterrupt) < EchoMilliseconds;
        interrupt.Cancel();
    }
}
