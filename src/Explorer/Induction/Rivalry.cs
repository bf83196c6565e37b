using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>The formula that two firings in one state compete for a fact.</summary>
internal sealed class Rivalry
{
    private readonly Problem problem;
    private readonly AbstractFiring first;
    private readonly AbstractFiring second;
    private readonly string differ;

    public Rivalry(Problem problem, AbstractFiring first, AbstractFiring second)
    {
        this.problem = problem;
        this.first = first;
        this.second = second;
        differ = problem.Define("Bool", ResultsDiffer());
        Contests =
        [
            .. from one in first.Premise.Takes
               from other in second.Premise.Takes
               where !Problem.Clash(one.Atom, other.Atom) && !(one.PutsBack && other.PutsBack)
               select (one, problem.Define("Bool", Contest(one, other))),
        ];
        bool mayShareUnseen = MayTakeUnseen(first, second) || MayTakeUnseen(second, first);
        Formula = Smt.And(ChooseAlike(), mayShareUnseen ? Smt.True : Smt.Or(Contests.Select(contest => contest.Formula)));
    }

    /// <summary>For facts that the first firing takes, the formula that they compete for it.</summary>
    public List<(Take Take, string Formula)> Contests { get; }

    public string Formula { get; }

    private static bool MayTakeUnseen(AbstractFiring one, AbstractFiring other) =>
        one.Premise.Unaccounted.Overlaps(other.Premise.Takes.Select(take => take.Atom.Symbol!).Concat(other.Premise.Unaccounted));

    /// <summary>The ordered facts that a firing takes, in their order; null if they depend on a choice.</summary>
    private static List<Take>? Row(AbstractFiring firing)
    {
        List<Take> row = firing.Premise.Takes.FindAll(take => take.Kind == FactKind.Ordered);
        return row.TrueForAll(take => take.Guard == Smt.True) ? row : null;
    }

    /// <summary>Results do not differ by their fresh names, nor by the case of a `+` that one rule offers in both firings.</summary>
    private string ChooseAlike() => Smt.And(
    [
        .. first.FreshNames.Zip(second.FreshNames, problem.Equal),
        .. first.Rule == second.Rule ? first.Cases.Zip(second.Cases, (one, other) => $"(= {one} {other})") : [],
    ]);

    private string ResultsDiffer()
    {
        IEnumerable<string> gains = first.Changes.Concat(second.Changes)
            .Select(change => (One: first.After.Gain(change.Atom, change.Kind), Other: second.After.Gain(change.Atom, change.Kind)))
            .Where(gain => gain.One != gain.Other)
            .Select(gain => $"(distinct {gain.One} {gain.Other})");
        IEnumerable<Term> Placed(AbstractFiring firing) =>
            firing.Given.Where(given => given.Kind == FactKind.Ordered).Select(given => given.Atom);
        IEnumerable<string> orders = Placed(first).Zip(Placed(second), (one, other) => Smt.Not(problem.Equal(one, other)));
        string voids = first.IsVoid == second.IsVoid ? Smt.False : $"(distinct {first.IsVoid} {second.IsVoid})";
        return Smt.Or([voids, .. gains, .. orders]);
    }

    private string Contest(Take one, Take other)
    {
        string shared = Smt.And(one.Guard, other.Guard, problem.Equal(one.Atom, other.Atom));
        if (one.Kind != FactKind.Ordered || Row(first) is not { } upper || Row(second) is not { } lower)
        {
            return Smt.And(shared, differ, Smt.Or($"(< {first.After.Gain(one.Atom)} 0)", $"(< {second.After.Gain(one.Atom)} 0)"));
        }

        // Ordered facts stand side by side, so where the two rows overlap they are the same facts.
        int offset = upper.FindIndex(take => ReferenceEquals(take, one)) - lower.FindIndex(take => ReferenceEquals(take, other));
        string overlap = Smt.And(upper.Skip(offset).Zip(lower.Skip(-offset), (above, below) => problem.Equal(above.Atom, below.Atom)));
        return Smt.And(overlap, offset == 0 ? differ : Smt.True);
    }
}
