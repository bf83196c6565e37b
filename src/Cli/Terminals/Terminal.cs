namespace Ssos.Cli.Terminals;

/// <summary>The streams that the program talks through, and what they can show. The defaults are those of a pipe.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error)
{
    public const int DefaultWidth = 80;

    /// <summary>Only a command that reads calls it, once.</summary>
    public Func<TextReader> OpenInput { get; init; } = () => TextReader.Null;

    public int Width { get; init; } = DefaultWidth;

    public bool OutIsScreen { get; init; }

    public bool OutInColour { get; init; }

    public bool ErrorInColour { get; init; }

    /// <summary>Whether standard error is a screen, on which a line can be written over.</summary>
    public bool ErrorIsScreen { get; init; }

    /// <summary>Whether a person types the input.</summary>
    public bool Interactive { get; init; }

    /// <summary>Whether a fault in the program is shown with its stack trace.</summary>
    public bool ShowsFaults { get; init; }

    /// <summary>Ctrl-C.</summary>
    public CancellationToken Interrupt { get; init; }

    public void Flush()
    {
        Out.Flush();
        Error.Flush();
    }

    /// <summary>Writes a line to standard error, if even that is still possible.</summary>
    public void LastWords(string line)
    {
        try
        {
            Error.WriteLine(line);
            Error.Flush();
        }
        catch (OutputException)
        {
            // The exit status is all that is left to tell it with.
        }
    }
}
