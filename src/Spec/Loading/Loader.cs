using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;
using Ssos.Spec.Traps;

namespace Ssos.Spec.Loading;

/// <summary>What the readers of one specification share, whichever dialects its files are in.</summary>
internal sealed class Loader(Budget budget)
{
    private readonly List<string> files = [];

    public TermTable Terms { get; } = new(budget);

    public DiagnosticList Diagnostics { get; } = new();

    public StoredSymbols Stored { get; } = new();

    /// <summary>Reads a whole specification, and adds its files and warnings.</summary>
    /// <exception cref="SpecificationException">A reader reported an error.</exception>
    public Specification Load(SourceText source)
    {
        Enter(source);
        Specification specification = Readers.For(source.Path)(source, this);
        Diagnostics.ThrowIfErrors();
        TrapWarnings.Report(specification, Stored.All, Diagnostics);
        specification.Files = files;
        specification.Warnings = Diagnostics.Sorted();
        return specification;
    }

    /// <summary>
    /// Reads a file that another names; see <see cref="SourceFile.Beside"/>. Null, after an error at that place, if it cannot.
    /// </summary>
    public SourceText? Open(string path, SourceLocation namedAt)
    {
        budget.Check();
        if (SourceFile.Read(path, out string problem) is { } source)
        {
            Enter(source);
            return source;
        }

        Diagnostics.Error(namedAt, CannotRead(path, problem));
        return null;
    }

    public Translator Translator(Origin origin) => new(origin, Terms, Diagnostics, Stored);

    public static string CannotRead(string path, string problem)
    {
        string[] neighbours = Path.Exists(path) ? [] : SourceFile.Entries(Path.GetDirectoryName(path));
        return $"cannot read `{path}`: {problem}{Suggestion.DidYouMean(Path.GetFileName(path), neighbours)}";
    }

    private void Enter(SourceText source)
    {
        if (!files.Contains(source.Path))
        {
            files.Add(source.Path);
            Diagnostics.EnterFile(source.Path);
        }
    }
}
