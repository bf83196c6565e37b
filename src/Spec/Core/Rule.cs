using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>
/// A premise and one head. A declaration with `&amp;` in its head becomes several rules of one name and location.
/// Slots that no quantifier in the premise or the conclusion binds are universal over the rule.
/// </summary>
internal abstract class Rule
{
    /// <summary>A stored rule has the name of the declaration that it stands in.</summary>
    public required string Name { get; init; }

    public required SourceLocation Location { get; init; }

    public required IReadOnlyList<Variable> Variables { get; init; }

    /// <summary>In the order of solving. The premise of `B -> A` is under a <see cref="Goal.Bang"/>.</summary>
    public required Goal Premise { get; init; }

    /// <summary>
    /// For a stored rule, the fact that stands for it: its symbol applied to slots 0, 1, 2 and so on, which hold the values captured.
    /// Using the rule takes that fact, unless the fact is persistent.
    /// </summary>
    public Term? StoredAs { get; init; }

    /// <summary>A clause that a declaration implies, though it is most likely meant as data alone. It gets no warnings.</summary>
    public bool IsIncidental { get; init; }

    public override string ToString() => Name;
}

/// <summary>A backward clause. Like a premise's atom, its head holds no arithmetic outside binders.</summary>
internal sealed class Clause : Rule
{
    public required Term Head { get; init; }
}

internal sealed class ForwardRule : Rule
{
    public required Conclusion Conclusion { get; init; }

    /// <summary>A rule fires only where none of a lower rank can. Stages are built from this.</summary>
    public int Rank { get; init; }

    /// <summary>Whether a firing that takes nothing and adds nothing new is a step all the same.</summary>
    public bool FiresIdly { get; init; }

    /// <summary>
    /// Set for a rule on persistent facts that makes no steps of its own. Such rules run to saturation at the start and after
    /// every step, lowest stratum first.
    /// </summary>
    public int? Stratum { get; init; }
}
