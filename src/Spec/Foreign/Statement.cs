using Ssos.Spec.Core;

namespace Ssos.Spec.Foreign;

/// <summary>One declaration or directive of another tool's file. The kinds that only one language has stand beside its parser.</summary>
internal abstract record Statement(Lexeme At);

/// <summary>`NAME : TYPE.` Its token is the name.</summary>
internal sealed record ConstantStatement(Lexeme At, Phrase Type) : Statement(At);

/// <summary>A rule or a clause; with no name, it is called after its line.</summary>
internal sealed record RuleStatement(Lexeme At, string? Name, Phrase Formula) : Statement(At);

/// <param name="Solutions">How many the file expects; null for any number.</param>
/// <param name="Skipped">The file switches it off. It keeps its number all the same.</param>
internal sealed record QueryStatement(Lexeme At, Phrase Goal, int? Solutions, bool Skipped, int? StepBound = null) : Statement(At)
{
    public Expectation Expectation => Solutions switch
    {
        null => Expectation.None,
        0 => Expectation.Unprovable,
        _ => Expectation.Provable,
    };
}

internal sealed record TraceStatement(Lexeme At, Phrase Initial, int? StepBound) : Statement(At);

/// <summary>A directive that changes no answer. It gets a warning if the name that it is about does not exist.</summary>
internal sealed record HintStatement(Lexeme At, Lexeme Name) : Statement(At);
