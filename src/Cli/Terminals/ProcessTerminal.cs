using System.Runtime.InteropServices;
using System.Text;

namespace Ssos.Cli.Terminals;

/// <summary>The real standard streams and signals.</summary>
internal sealed class ProcessTerminal : IDisposable
{
    private const int NarrowestWidth = 40;
    private const int WidestWidth = 140;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly PosixSignalRegistration interrupt;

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
            In = new StreamReader(Console.OpenStandardInput(), Utf8),
            Width = Console.IsOutputRedirected ? Terminal.DefaultWidth : ScreenWidth(),
            OutInColour = colour && !Console.IsOutputRedirected,
            ErrorInColour = colour && !Console.IsErrorRedirected,
            ShowsProgress = capable && !Console.IsErrorRedirected,
            Interactive = !Console.IsInputRedirected,
            ShowsFaults = IsSet("SSOS_DEBUG"),
        };
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = Terminal.Interrupt.Request());
    }

    public Terminal Terminal { get; }

    public void Dispose() => interrupt.Dispose();

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    private static StreamWriter Writer(Stream stream) => new(stream, Utf8, bufferSize: 1 << 14) { NewLine = "\n" };

    private static int ScreenWidth() =>
        Console.WindowWidth is > 0 and int width ? Math.Clamp(width, NarrowestWidth, WidestWidth) : Terminal.DefaultWidth;
}
