using System.Runtime.ExceptionServices;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Text;

/// <summary>The one place where a specification's files are read.</summary>
internal static class SourceFile
{
    /// <summary>No system opens a longer path, so it is not worth following part by part.</summary>
    private const int LongestPath = 4096;

    private const int PollMilliseconds = 10;

    /// <summary>The file's text, or null and a clause that says why not, such as "it is a folder".</summary>
    /// <exception cref="LimitReachedException">The budget ran out first.</exception>
    public static SourceText? Read(string path, Budget budget, out string problem)
    {
        try
        {
            (SourceText? source, problem) = Await(() => Decode(path, ReadBytes(path)), budget);
            return source;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            problem = failure switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                UnauthorizedAccessException => "permission is denied",
                PathTooLongException => "its path is too long",
                _ => failure.Message.TrimEnd('.'),
            };
            return null;
        }
    }

    /// <summary>The path of a file that another names. The name went through <see cref="Typography"/>; the file's own did not.</summary>
    public static string Beside(string importer, string name)
    {
        string folder = Path.GetDirectoryName(importer) ?? "";
        string path = Path.Combine(folder, name);
        if (path.Length <= LongestPath && !Path.Exists(path))
        {
            string found = name.StartsWith('/') ? "/" : folder;
            foreach (string part in name.Split('/', '\\'))
            {
                found = Path.Combine(found, EntryNamed(found, part));
            }

            path = File.Exists(found) ? found : path;
        }

        return Shortened(path);
    }

    /// <summary>The same for all paths that lead to one file.</summary>
    public static string Identity(string path)
    {
        try
        {
            return path.Length > LongestPath ? path : Resolved(Path.GetFullPath(path));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return path;
        }
    }

    /// <summary>The names in a folder; none if it cannot be listed.</summary>
    public static string[] Entries(string? folder)
    {
        try
        {
            string[] entries = Directory.GetFileSystemEntries(string.IsNullOrEmpty(folder) ? "." : folder);
            Array.Sort(entries, StringComparer.Ordinal);
            return Array.ConvertAll(entries, entry => Path.GetFileName(entry));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private static string EntryNamed(string folder, string name) =>
        Path.Exists(Path.Combine(folder, name)) ? name : Array.Find(Entries(folder), entry => Typography.Plain(entry) == name) ?? name;

    /// <summary>Spells `a/../b` as `b`.</summary>
    private static string Shortened(string path)
    {
        if (!path.Contains("..", StringComparison.Ordinal) || !File.Exists(path))
        {
            return path;
        }

        return Path.IsPathRooted(path) ? Path.GetFullPath(path) : Path.GetRelativePath(".", path);
    }

    private static string Resolved(string path)
    {
        string target = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        return Path.GetDirectoryName(target) is { } folder ? Path.Join(Resolved(folder), Path.GetFileName(target)) : target;
    }

    /// <summary>
    /// Opening or reading a pipe or a terminal can block for ever, and cannot be cancelled. So that is left to a thread that
    /// the process need not wait for.
    /// </summary>
    private static T Await<T>(Func<T> work, Budget budget)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        void Run()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        var thread = new Thread(Run) { IsBackground = true, Name = "read" };
        thread.Start();
        while (!thread.Join(PollMilliseconds))
        {
            budget.Check();
        }

        failure?.Throw();
        return result;
    }

    /// <summary>Reads no further than just past the limit, since a pipe or a device has no length to ask for.</summary>
    private static MemoryStream ReadBytes(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; bytes.Length <= InputLimits.FileBytes && (count = file.Read(buffer)) > 0;)
        {
            bytes.Write(buffer, 0, count);
        }

        return bytes;
    }

    private static (SourceText? Source, string Problem) Decode(string path, MemoryStream bytes)
    {
        if (bytes.Length > InputLimits.FileBytes)
        {
            return (null, $"it is larger than the limit of {InputLimits.FileBytes >> 20} MiB");
        }

        return Decoding.Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length), out bool isGuessed) is { } text
            ? (new SourceText(path, text) { CodePage = isGuessed ? new GuessedCodePage() : null }, "")
            : (null, "it is a binary file, not text");
    }
}
