using System.CommandLine;

namespace Ssos.Cli.Commands;

/// <summary>One of the commands. Its constructor adds its arguments and options; <see cref="Application"/> lists it.</summary>
internal abstract class Subcommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for `--help`, the most usual first.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Bad input is thrown as a <see cref="Spec.Diagnostics.SpecificationException"/>, and shown by the caller.</summary>
    public abstract ExitStatus Run(Invocation invocation);

    protected static Argument<string> FileArgument() => new("FILE") { Description = "The specification." };

    protected static Argument<string[]> FilesArgument() =>
        new("FILE") { Description = "The specifications.", Arity = ArgumentArity.OneOrMore };

    protected void Add(IEnumerable<Option> options)
    {
        foreach (Option option in options)
        {
            Add(option);
        }
    }
}
