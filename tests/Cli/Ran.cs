using System.Text.Json;
using Ssos.Cli;
using Ssos.Cli.Terminals;

namespace Ssos.Tests.Cli;

/// <summary>One use of the `ssos` command, made inside this process.</summary>
internal sealed record Ran(int Status, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;

    public static Ran Command(params string[] arguments) => On(terminal => terminal, arguments);

    public static Ran WithInput(string input, params string[] arguments) =>
        On(terminal => terminal with { OpenInput = () => new StringReader(input) }, arguments);

    /// <param name="adapt">Changes the terminal, which starts as a pipe.</param>
    public static Ran On(Func<Terminal, Terminal> adapt, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        ExitStatus status = Application.Run(arguments, adapt(new Terminal(output, error) { ShowsFaults = true }));
        return new Ran((int)status, output.ToString(), error.ToString());
    }
}
