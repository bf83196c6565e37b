using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Solving;

/// <summary>A running Z3 that reads SMT-LIB text. Only <see cref="Solver"/> opens one, and for one thread at a time.</summary>
internal abstract class Z3Session : IDisposable
{
    /// <summary>The environment variable that names the one library or program to use.</summary>
    public const string PathVariable = "SSOS_Z3";

    /// <summary>Opens the library if there is one, and else the program.</summary>
    /// <exception cref="SpecificationException">There is neither.</exception>
    public static Z3Session Open()
    {
        string? path = Environment.GetEnvironmentVariable(PathVariable);
        if (string.IsNullOrEmpty(path))
        {
            return OpenLibrary(null) ?? Z3Program.Start("z3") ?? throw Missing("which is not installed");
        }

        return OpenLibrary(path) ?? Z3Program.Start(path) ?? throw Missing($"but {PathVariable} names neither its library nor its program");
    }

    /// <summary>Runs commands, and gives all that they print. Z3 reports a bad command there and goes on with the next.</summary>
    public abstract string Send(string commands);

    /// <summary>Called now and then, from another thread, while a command runs.</summary>
    public virtual void WhileBusy()
    {
    }

    /// <summary>The memory that it takes outside this process.</summary>
    public virtual long BytesElsewhere() => 0;

    /// <summary>Ends the running command, from another thread. The session is of no use afterwards.</summary>
    public abstract void Interrupt();

    public abstract void Dispose();

    private static Z3Library? OpenLibrary(string? path)
    {
        try
        {
            return new Z3Library(path);
        }
        catch (Exception failure)
            when (failure is TypeLoadException or BadImageFormatException or FileLoadException or FileNotFoundException)
        {
            // The binding is built for x64 alone, so on other processors it fails to load even where the library is there.
            return null;
        }
    }

    private static SpecificationException Missing(string why) =>
        new(null, $"this specification needs the Z3 solver, {why}: install it with `apt-get install libz3-4` or `brew install z3`");
}
