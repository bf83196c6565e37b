using Ssos.Cli;
using Ssos.Cli.Terminals;

using var process = new ProcessTerminal();
return (int)Application.Run(args, process.Terminal);
