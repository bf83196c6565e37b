using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>An atom of a rule's premise that only a fact can meet.</summary>
/// <param name="position">Its place among the rule's atoms as they are written.</param>
internal sealed class Premise(Term pattern, FactKind kinds, bool putsBack, int position)
{
    public Term Pattern { get; } = pattern;

    public Symbol Predicate { get; } = pattern.Symbol!;

    public FactKind Kinds { get; } = kinds;

    public bool PutsBack { get; } = putsBack;

    public int Position { get; } = position;

    public int[] Slots { get; } = pattern.HasVariables ? [.. pattern.Slots()] : [];

    /// <summary>Whether one atom alone meets it, so that matching is comparing.</summary>
    public bool IsGround { get; } = !pattern.HasVariables;

    public bool IsOrdered => Kinds == FactKind.Ordered;

    /// <summary>Its number among the premises of its predicate that are not ground.</summary>
    public int Ordinal { get; set; }

    /// <summary>The variables that it shares with the rule's other atoms.</summary>
    public int[] Shared { get; set; } = [];

    /// <summary>Where the atoms that are matched before it have those variables.</summary>
    public Join[] Joins { get; set; } = [];

    /// <summary>Whether its fact has to stand right after that of the atom matched before it.</summary>
    public bool Follows { get; set; }

    /// <summary>Whether it is the same as the atom matched before it, so that the order of their facts makes no difference.</summary>
    public bool Repeats { get; set; }
}

/// <summary>Shared variable <paramref name="Mine"/> is shared variable <paramref name="Theirs"/> of an earlier premise.</summary>
/// <param name="IsRigid">Whether its value is sure to be in the fact. As the argument of another variable, it may be dropped.</param>
internal readonly record struct Join(int Mine, int Premise, int Theirs, bool IsRigid);
