using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>What a slot stands for. Each binder, each `_` and each variable that the reader adds has a slot of its own.</summary>
/// <param name="Name">As written; `_` for a wildcard and for a variable that the reader adds.</param>
internal sealed record Variable(string Name, SimpleType Type)
{
    /// <summary>Where it is bound or first used, for messages.</summary>
    public SourceLocation? Location { get; init; }

    public bool IsAnonymous => Name == "_";
}
