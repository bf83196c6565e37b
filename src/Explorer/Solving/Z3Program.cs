using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Ssos.Explorer.Solving;

/// <summary>Z3 as a child process. It ends by itself when this process does, since its input is closed then.</summary>
internal sealed class Z3Program(Process process) : Z3Session
{
    private const string EndOfReply = "end-of-reply";
    private const string Gone = "(error \"the z3 program ended\")";

    /// <summary>Null if there is no such program, or if it does not answer as Z3 does.</summary>
    public static Z3Session? Start(string path)
    {
        var start = new ProcessStartInfo(path, ["-in"]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        try
        {
            var program = new Z3Program(Process.Start(start)!);
            if (program.Send("(get-info :name)").Contains("Z3", StringComparison.Ordinal))
            {
                return program;
            }

            program.Dispose();
            return null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public override string Send(string commands)
    {
        try
        {
            process.StandardInput.WriteLine($"{commands}\n(echo \"{EndOfReply}\")");
            var reply = new StringBuilder();
            while (process.StandardOutput.ReadLine() is { } line)
            {
                if (line.Trim('"') == EndOfReply)
                {
                    return reply.ToString();
                }

                reply.AppendLine(line);
            }

            return Gone;
        }
        catch (IOException)
        {
            return Gone;
        }
    }

    public override long BytesElsewhere()
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    // The program may be a script that starts Z3, whose output would stay open.
    public override void Interrupt() => process.Kill(entireProcessTree: true);

    public override void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}
