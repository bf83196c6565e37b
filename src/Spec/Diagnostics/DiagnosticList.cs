using Ssos.Spec.Limits;

namespace Ssos.Spec.Diagnostics;

/// <summary>Collects the errors and warnings of one load, so that a reader can go on after an error.</summary>
internal sealed class DiagnosticList
{
    private readonly List<Diagnostic> errors = [];
    private readonly List<Diagnostic> warnings = [];
    private readonly Dictionary<string, int> files = [];

    /// <summary>Counts an error that was said twice as two, so a reader can tell whether some stretch of its work had any.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>Whether further warnings are dropped.</summary>
    public bool HasEnoughWarnings => warnings.Count >= InputLimits.Diagnostics;

    /// <summary>Whether the diagnostics have been thrown, so that the exception on its way is no new error to go on after.</summary>
    public bool IsThrown { get; private set; }

    /// <summary>The files in the order in which they were first entered, which is the order of their diagnostics.</summary>
    public IReadOnlyList<string> Files => [.. files.Keys];

    public void EnterFile(string file) => files.TryAdd(file, files.Count);

    /// <exception cref="SpecificationException">There are too many errors to go on.</exception>
    public void Error(SourceLocation? location, string message)
    {
        ErrorCount++;
        AddOnce(errors, Diagnostic.Error(location, message));
        if (errors.Count >= InputLimits.Diagnostics)
        {
            IsThrown = true;
            throw new SpecificationException([.. InOrder(errors), Diagnostic.Error(null, $"stopped after {errors.Count} errors")]);
        }
    }

    public void Warning(SourceLocation? location, string message)
    {
        if (!HasEnoughWarnings)
        {
            AddOnce(warnings, Diagnostic.Warning(location, message));
        }
    }

    /// <summary>Errors, then warnings, each in the order of the source.</summary>
    public IReadOnlyList<Diagnostic> Sorted() => [.. InOrder(errors), .. InOrder(warnings)];

    public void ThrowIfErrors()
    {
        if (errors.Count > 0)
        {
            IsThrown = true;
            throw new SpecificationException(Sorted());
        }
    }

    private static void AddOnce(List<Diagnostic> list, Diagnostic diagnostic)
    {
        if (!list.Contains(diagnostic))
        {
            list.Add(diagnostic);
        }
    }

    private List<Diagnostic> InOrder(List<Diagnostic> list) =>
        list.Count < 2 ? list : [.. list.OrderBy(diagnostic => diagnostic.Location, Comparer<SourceLocation?>.Create(Compare))];

    private int Compare(SourceLocation? left, SourceLocation? right)
    {
        if (left is null || right is null)
        {
            return (left is null ? 1 : 0) - (right is null ? 1 : 0);
        }

        if (left.File != right.File)
        {
            return files.GetValueOrDefault(left.File) - files.GetValueOrDefault(right.File);
        }

        return left.Line != right.Line ? left.Line - right.Line : left.Column - right.Column;
    }
}
