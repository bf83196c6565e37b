using Ssos.Cli;
using Ssos.Cli.Terminals;

WarmUp.Start(args);
using var process = new ProcessTerminal();
return (int)Application.Run(args, process.Terminal);
