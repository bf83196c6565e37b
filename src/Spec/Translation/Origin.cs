using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Spec.Translation;

/// <summary>The declaration that a formula stands in. Its rules, stored ones included, take their name and manner from it.</summary>
/// <param name="Variables">The formula's slots, with their final types.</param>
internal sealed record Origin(string Name, SourceLocation Location, IReadOnlyList<Variable> Variables)
{
    /// <inheritdoc cref="Rule.IsIncidental"/>
    public bool IsIncidental { get; init; }

    /// <inheritdoc cref="ForwardRule.Rank"/>
    public int Rank { get; init; }

    /// <inheritdoc cref="ForwardRule.FiresIdly"/>
    public bool FiresIdly { get; init; }

    /// <inheritdoc cref="ForwardRule.Stratum"/>
    public int? Stratum { get; init; }
}
