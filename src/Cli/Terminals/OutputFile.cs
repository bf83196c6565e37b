using System.Text;
using Ssos.Spec.Diagnostics;

namespace Ssos.Cli.Terminals;

/// <summary>A file that a command writes. It is written whole or not at all, and is never one of the inputs.</summary>
internal sealed class OutputFile
{
    private const int MostLinks = 40;

    private static readonly string[] SpecificationExtensions = [".ssos", ".lo", ".clf", ".olf", ".lolf", ".cep"];

    private readonly string given;
    private readonly string target;

    /// <summary>Refuses a bad path at once, and not after a long search.</summary>
    public OutputFile(string path, IEnumerable<string> inputs)
    {
        given = path;
        target = Resolve(path);
        if (inputs.Any(input => Resolve(input).Equals(target, PathComparison)))
        {
            throw Refusal("it is an input");
        }

        if (SpecificationExtensions.Contains(Path.GetExtension(target), StringComparer.OrdinalIgnoreCase))
        {
            throw Refusal("that is the name of a specification");
        }

        if (Directory.Exists(target))
        {
            throw Refusal("it is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(target)) || Path.EndsInDirectorySeparator(target))
        {
            throw Refusal("its folder does not exist");
        }

        if (!File.Exists(target))
        {
            Attempt(() => File.Create(NewDraft(), bufferSize: 1, FileOptions.DeleteOnClose).Dispose());
        }
    }

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public void Write(string text) => Attempt(() => Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>The full path with every symbolic link followed, in the folders too.</summary>
    private static string Resolve(string path, int linksLeft)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder || Path.EndsInDirectorySeparator(full))
        {
            return full;
        }

        folder = Resolve(folder, linksLeft);
        full = Path.Combine(folder, Path.GetFileName(full));
        if (new FileInfo(full).LinkTarget is not { } link)
        {
            return full;
        }

        return linksLeft > 0 ? Resolve(Path.Combine(folder, link), linksLeft - 1) : throw new IOException("its links form a circle");
    }

    private void Write(byte[] bytes)
    {
        // Opening the old file also shows that it may be written; a rename would replace even a read-only one.
        using (FileStream? old = File.Exists(given) ? new FileStream(given, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0) : null)
        {
            if (old is not null && (!old.CanSeek || IsDevice()))
            {
                old.Write(bytes);
                return;
            }
        }

        Replace(bytes);
    }

    /// <summary>A device is written in place, like a pipe: a rename would put a file where it was.</summary>
    private bool IsDevice() => Path.GetDirectoryName(target) == "/dev";

    private string NewDraft() => Path.Combine(Path.GetDirectoryName(target)!, $".ssos-{Path.GetRandomFileName()}");

    private void Replace(byte[] bytes)
    {
        string draft = NewDraft();
        try
        {
            // On the disk before it takes the name, so that not even a power cut leaves half of it there.
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    private string Resolve(string path)
    {
        string resolved = path;
        Attempt(() => resolved = Resolve(path, MostLinks));
        return resolved;
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure) when (FileFailure.Reason(failure) is { } reason)
        {
            throw Refusal(reason);
        }
    }

    private SpecificationException Refusal(string reason) => new(null, $"cannot write `{given}`: {reason}");
}
