using Ssos.Cli.Terminals;
using Ssos.Explorer;
using Ssos.Spec;

namespace Ssos.Cli;

/// <summary>
/// A small check spends nearly all its time on the runtime's loading of types and methods, stage after stage. So while the main
/// thread reads the arguments and the file, a second core takes a tiny specification through the later stages, and drops the result.
/// </summary>
internal static class WarmUp
{
    private const string Tiny = """
        type t. pred p int t. pred q t. pred r. pred done t.
        rule a: p N D * [N > 0] -o { exists e. p (N - 1) e * q e }.
        rule b: q D * p 0 D * $r -o { done D }.
        system s: exists d. p 1 d * r.
        invariant i: forall D. #(q D) <= 1.
        final: ~ r.
        check deterministic.
        """;

    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["check", ..])
        {
            new Thread(() => Run(json: Array.IndexOf(arguments, "--json") >= 0)) { IsBackground = true, Name = "warm-up" }.Start();
        }
    }

    /// <summary>Gives the exit status that the tiny specification would have.</summary>
    public static ExitStatus Run(bool json)
    {
        Specification specification = Specification.Parse(Tiny);
        var report = new FileReport(specification.Path, Checker.Check(specification, new CheckOptions { Threads = 1 }));
        return new Output(new Terminal(TextWriter.Null, TextWriter.Null), json).Show([report]);
    }
}
