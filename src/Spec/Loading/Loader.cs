using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Elaboration;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;
using Ssos.Spec.Traps;

namespace Ssos.Spec.Loading;

/// <summary>What the readers of one specification share, whichever dialects its files are in.</summary>
internal sealed class Loader(Budget budget)
{
    private readonly Dictionary<Type, Namesakes> namesakes = [];

    public TermTable Terms { get; } = new(budget) { MaxRenumbered = InputLimits.Renumbered };

    public DiagnosticList Diagnostics { get; } = new();

    public StoredSymbols Stored { get; } = new();

    /// <summary>Every declared rule of every file, even one that no job sees.</summary>
    public List<Rule> Rules { get; } = [];

    /// <summary>The paths of the files that were read in another tool's language.</summary>
    public HashSet<string> ForeignFiles { get; } = [];

    /// <summary>Reads a whole specification, and adds its files and warnings.</summary>
    /// <exception cref="SpecificationException">A reader reported an error.</exception>
    public Specification Load(SourceText source)
    {
        Enter(source);
        Specification specification = Readers.Foreign(source.Path, this)?.Read(source) ?? SsosReader.Read(source, this);
        Diagnostics.ThrowIfErrors();
        TrapWarnings.Report(specification, [.. Rules, .. Stored.All.SelectMany(symbol => symbol.Rules)], ForeignFiles, Diagnostics);
        specification.Files = Diagnostics.Files;
        specification.Warnings = Diagnostics.Sorted();
        return specification;
    }

    /// <summary>
    /// Reads a file that another names; see <see cref="SourceFile.Beside"/>. Null, after an error at that place, if it cannot.
    /// </summary>
    public SourceText? Open(string path, SourceLocation namedAt)
    {
        budget.Check();
        if (SourceFile.Read(path, budget, out string problem) is { } source)
        {
            Enter(source);
            return source;
        }

        Diagnostics.Error(namedAt, CannotRead(path, problem));
        return null;
    }

    public Translator Translator(Origin origin) => new(origin, Terms, Diagnostics, Stored);

    /// <summary>What the files of one reader's language share.</summary>
    public Namesakes NamesakesOf(Type reader) => namesakes.TryGetValue(reader, out Namesakes? known) ? known : namesakes[reader] = new();

    public static string CannotRead(string path, string problem)
    {
        string[] neighbours = Path.Exists(path) ? [] : SourceFile.Entries(Path.GetDirectoryName(path));
        return $"cannot read `{path}`: {problem}{Suggestion.DidYouMean(Path.GetFileName(path), neighbours)}";
    }

    private void Enter(SourceText source)
    {
        Diagnostics.EnterFile(source.Path);
        source.CodePage?.Diagnostics = Diagnostics;
    }
}
