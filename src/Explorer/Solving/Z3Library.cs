using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Z3 in this process. It keeps to the few entry points that every version has: the binding's own `Context` calls newer ones
/// than Debian's library offers.
/// </summary>
internal sealed class Z3Library : Z3Session
{
    private const int LongScript = 1 << 15;
    private const int LongScriptStack = 256 << 20;
    private const int MostUnheeded = 10;

    private static readonly string[] UsualNames = ["libz3.so.4", "libz3.so", "libz3.dylib", "/usr/local/lib/libz3.dylib"];
    private static bool isLoaded;

    private readonly nint context;
    private volatile InterruptHandler? handler;
    private int interrupts;

    /// <summary>The thread of the last long script.</summary>
    private Thread? apart;

    /// <param name="path">The library's file; null to look in the usual places.</param>
    /// <exception cref="DllNotFoundException">It is not there.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Z3Library(string? path)
    {
        Load(path);
        nint configuration = Native.Z3_mk_config();
        context = Native.Z3_mk_context(configuration);
        Native.Z3_del_config(configuration);

        // The default handler ends the process.
        Native.Z3_set_error_handler(context, null);
    }

    public override string Send(string commands) => commands.Length < LongScript ? SendHere(commands) : SendApart(commands);

    public override void WhileBusy() => handler?.Restore();

    public override void Interrupt()
    {
        // The checked wrapper would read the error code that the interrupted thread is writing.
        Native.LIB.Z3_interrupt(context);
        Interlocked.Increment(ref interrupts);
    }

    public override void Dispose()
    {
        if (apart is not { IsAlive: true } busy)
        {
            Native.Z3_del_context(context);
            return;
        }

        void DeleteAfterwards()
        {
            busy.Join();
            Native.Z3_del_context(context);
        }

        new Thread(DeleteAfterwards) { IsBackground = true }.Start();
    }

    /// <summary>
    /// Z3 heeds no interrupt while it reads, and recurses over what it has read. So a long script gets a thread with a large stack,
    /// which is left behind if it does not stop.
    /// </summary>
    private string SendApart(string commands)
    {
        string reply = "(error \"it did not stop\")";
        apart = new Thread(() => reply = SendHere(commands), LongScriptStack) { IsBackground = true, Name = "z3" };
        apart.Start();
        while (apart.IsAlive && Volatile.Read(ref interrupts) < MostUnheeded)
        {
            apart.Join(SessionWatch.Interval);
        }

        return reply;
    }

    private string SendHere(string commands)
    {
        handler = new InterruptHandler();
        string reply = Evaluate(commands);
        handler.Restore();
        if (reply.StartsWith("unknown", StringComparison.Ordinal)
            && Evaluate("(get-info :reason-unknown)").Contains("keyboard", StringComparison.Ordinal))
        {
            InterruptHandler.Raise();
        }

        return reply;
    }

    private string Evaluate(string commands)
    {
        try
        {
            return Native.Z3_eval_smtlib2_string(context, commands);
        }
        catch (Z3Exception failure)
        {
            return $"(error \"{failure.Message.Trim().Replace('"', '\'')}\")";
        }
    }

    private static void Load(string? path)
    {
        if (isLoaded)
        {
            return;
        }

        nint library = path is null ? UsualNames.Select(Find).FirstOrDefault(found => found != 0) : Find(path);
        if (library == 0 && path is not null)
        {
            throw new DllNotFoundException(path);
        }

        // With none found, the runtime goes on to the copy that the binding brings for Windows and macOS.
        NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (_, _, _) => library);
        isLoaded = true;
    }

    private static nint Find(string name) =>
        NativeLibrary.TryLoad(name, out nint library) && NativeLibrary.TryGetExport(library, "Z3_eval_smtlib2_string", out _) ? library : 0;
}
