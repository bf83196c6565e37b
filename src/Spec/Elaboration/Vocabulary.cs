using Ssos.Spec.Diagnostics;
using Ssos.Spec.Loading;
using Ssos.Spec.Printing;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>Everything that a specification's files declare, by name.</summary>
internal sealed class Vocabulary
{
    public Dictionary<string, BaseType> Types { get; } = new() { ["int"] = SimpleType.Int };

    public Dictionary<string, Symbol> Constructors { get; } = [];

    /// <summary>They share their names with the constructors.</summary>
    public Dictionary<string, Definition> Definitions { get; } = [];

    public Dictionary<string, Symbol> Predicates { get; } = [];

    /// <summary>Those of imported files that are no definitions.</summary>
    public Dictionary<string, Abbreviation> Abbreviations { get; } = [];

    /// <summary>What imported files give to each query.</summary>
    public List<QueryResources> Resources { get; } = [];

    public HashSet<Symbol> Ordered { get; } = [];

    public Notations Notations { get; } = new();

    /// <summary>The first notation of each constructor that has one.</summary>
    public Dictionary<Symbol, Fixity> Fixities { get; } = [];

    /// <summary>The words of declarations that had errors. That one of them is unknown is no news.</summary>
    public HashSet<string> Excused { get; } = [];

    public IEnumerable<string> TermNames => Constructors.Keys.Concat(Definitions.Keys);
}

/// <summary>A `def`. It is elaborated when it is first needed, since it may use later ones.</summary>
internal sealed class Definition(SourceLocation location)
{
    public SourceLocation Location { get; } = location;

    /// <summary>What is still to be elaborated; null once that has begun.</summary>
    public Declaration.Definition? Pending { get; set; }

    /// <summary>Null until it is elaborated.</summary>
    public SimpleType? Type { get; set; }

    /// <summary>Null also if it had errors.</summary>
    public Term? Value { get; set; }
}
