using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;

namespace Ssos.Spec;

/// <summary>A file and its imports, read, checked and translated into the core language.</summary>
public sealed class Specification
{
    internal Specification(string path, TermTable terms, Dialect dialect, RuleSet rules)
    {
        Path = path;
        Terms = terms;
        Dialect = dialect;
        Rules = rules;
    }

    public string Path { get; }

    public IReadOnlyList<Diagnostic> Warnings { get; internal set; } = [];

    /// <summary>Complete once the file is read: jobs make their terms in children of it.</summary>
    internal TermTable Terms { get; }

    internal Dialect Dialect { get; }

    /// <summary>All the rules; a job may see fewer.</summary>
    internal RuleSet Rules { get; }

    /// <summary>Every file that was read, this one first.</summary>
    internal IReadOnlyList<string> Files { get; set; } = [];

    internal IReadOnlyList<BaseType> Types { get; init; } = [];

    /// <summary>The constructors and predicates.</summary>
    internal IReadOnlyList<Symbol> Symbols { get; init; } = [];

    /// <summary>The predicates whose facts are ordered unless they are marked.</summary>
    internal IReadOnlyList<Symbol> OrderedPredicates { get; init; } = [];

    /// <summary>What another tool's file abbreviates, for a file that imports it.</summary>
    internal IReadOnlyList<Abbreviation> Abbreviations { get; init; } = [];

    /// <summary>What another tool's file gives to each query, also to those of a file that imports it.</summary>
    internal QueryResources? Resources { get; init; }

    internal IReadOnlyList<SystemJob> Systems { get; init; } = [];

    internal IReadOnlyList<QueryJob> Queries { get; init; } = [];

    /// <summary>Reads a file and its imports, in the dialect that its extension names.</summary>
    /// <param name="maxMemory">In bytes, for the whole process.</param>
    /// <exception cref="SpecificationException">The file cannot be read, or has errors.</exception>
    /// <exception cref="LimitReachedException">Time or memory ran out, or the load was cancelled.</exception>
    public static Specification Load(
        string path, TimeSpan? timeout = null, long? maxMemory = null, CancellationToken cancellation = default)
    {
        using var budget = new Budget(timeout, maxMemory, cancellation);
        SourceText source = SourceFile.Read(path, budget, out string problem)
            ?? throw new SpecificationException(new SourceLocation(path), Loader.CannotRead(path, problem));
        return new Loader(budget).Load(source);
    }

    /// <summary>
    /// Reads a text as if it were the file at <paramref name="path"/>, which picks the dialect and is where imports start.
    /// </summary>
    /// <exception cref="SpecificationException">The text has errors.</exception>
    /// <exception cref="LimitReachedException">The load was cancelled.</exception>
    public static Specification Parse(string text, string path = "input.ssos", CancellationToken cancellation = default)
    {
        using var budget = new Budget(null, null, cancellation);
        return new Loader(budget).Load(new SourceText(path, text));
    }
}
