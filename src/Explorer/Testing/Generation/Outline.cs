using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>A goal whose proofs give cases: `where`, perhaps after equations that fix a part of each open parameter.</summary>
/// <param name="Variables">They start with the job's.</param>
internal sealed record Outline(Goal Goal, IReadOnlyList<Variable> Variables)
{
    public static Outline OfAll(CaseSpace space) => new(space.Job.Where, space.Job.Variables);

    /// <summary>The cases that differ from one only at some places, and in the annotations that `where` can work out.</summary>
    /// <param name="gaps">None of them is inside another.</param>
    public static Outline Around(Tree @case, IEnumerable<Place> gaps, CaseSpace space, TermTable terms)
    {
        List<Variable> variables = [.. space.Job.Variables];
        int NewSlot(SimpleType type)
        {
            variables.Add(new Variable("_", type));
            return variables.Count - 1;
        }

        foreach (Place gap in gaps)
        {
            Tree[] bound = [.. gap.Scope.Binders().Select((binder, index) => Tree.Bound(index, binder.Innermost, [])).Reverse()];
            int slot = NewSlot(SimpleType.Function(bound.Select(variable => variable.Type), gap.Tree.Type));
            @case = gap.Replace(@case, Tree.Gap(slot, gap.Tree.Type, bound));
        }

        Term? Blank(Tree tree) =>
            space.HasWhere && tree.LooseLimit == 0 && space.Grammar.IsAnnotation(tree.Type) ? terms.Variable(NewSlot(tree.Type)) : null;
        Goal Equation(int slot, Tree value) => new Goal.Side(terms.Apply(Operator.Equal, terms.Variable(slot), value.ToTerm(terms, Blank)));
        return new Outline(new Goal.Tensor([.. space.Open.Zip(@case.Args, Equation), space.Job.Where]), variables);
    }
}
