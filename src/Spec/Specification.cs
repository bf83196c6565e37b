using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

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

    public IReadOnlyList<Diagnostic> Warnings { get; internal init; } = [];

    /// <summary>Complete once the file is read: jobs make their terms in children of it.</summary>
    internal TermTable Terms { get; }

    internal Dialect Dialect { get; }

    /// <summary>All the rules; a job may see fewer.</summary>
    internal RuleSet Rules { get; }

    /// <summary>Every file that was read, this one first.</summary>
    internal IReadOnlyList<string> Files { get; init; } = [];

    internal IReadOnlyList<BaseType> Types { get; init; } = [];

    internal IReadOnlyList<SystemJob> Systems { get; init; } = [];

    internal IReadOnlyList<QueryJob> Queries { get; init; } = [];
}
