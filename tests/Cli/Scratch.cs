namespace Ssos.Tests.Cli;

/// <summary>A folder for one test's files. Its name has a space and an accent, as users' folders do.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("ssos é ").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <returns>The file's path.</returns>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
