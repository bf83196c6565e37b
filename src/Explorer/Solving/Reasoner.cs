using System.Numerics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Answers one job's questions about two-valued conditions on symbolic integers. It remembers answers, settles plain ones
/// itself, and counts its work, so that a limit on that falls at the same place on every machine. For one thread.
/// </summary>
internal sealed class Reasoner(TermTable terms)
{
    private const int CostOfAsking = 60;
    private const int MostDoubts = 4;

    private readonly NormalForm normal = new(terms);

    /// <summary>Null where the solver could not tell.</summary>
    private readonly Dictionary<Term, bool?> answers = [];
    private long charged;
    private int doubts;

    public TermTable Terms { get; } = terms;

    /// <summary>Roughly, the parts of conditions gone through.</summary>
    public long Work => charged + normal.Work;

    /// <summary>A question that comes once <see cref="Work"/> is past this throws, with <see cref="StopKind.Size"/>.</summary>
    public long WorkLimit { get; set; } = long.MaxValue;

    public Term Normal(Term condition) => normal.Of(condition);

    public void Charge(long work)
    {
        charged += work;
        if (Work > WorkLimit)
        {
            throw new LimitReachedException(StopKind.Size, "the symbolic search used up its allowance of work; --timeout replaces that");
        }
    }

    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public bool IsPossible(Term condition) => Decide(condition) ?? throw Solver.Undecided(Solver.CouldNotDecide);

    /// <summary>False only if it is impossible. Each doubt takes the solver seconds, so after a few it throws instead.</summary>
    public bool MayBePossible(Term condition) => Decide(condition) ?? true;

    /// <summary>Values for the leaves that make the condition true, those of <paramref name="wanted"/> as near to zero as can be.</summary>
    /// <returns>Null if there are none.</returns>
    public Dictionary<Term, BigInteger>? Smallest(Term condition, IEnumerable<Term> wanted)
    {
        if (!IsPossible(condition) || IntegerScript.Solve(Terms.Budget, condition = Normal(condition)) is not { } model)
        {
            return null;
        }

        foreach (Term leaf in wanted)
        {
            model = Shrink(condition, leaf, model);
            condition = Terms.And(condition, new Interval(model[leaf], model[leaf]).Holding(Terms, leaf));
        }

        return model;
    }

    /// <summary>Says that the condition holds for some values of the hidden leaves; null if that takes a quantifier.</summary>
    public Term? ForSome(Term condition, Func<Term, bool> isHidden) => new Elimination(Terms, this, isHidden).From(condition);

    private Dictionary<Term, BigInteger> Shrink(Term condition, Term leaf, Dictionary<Term, BigInteger> model)
    {
        bool Within(BigInteger low, BigInteger high)
        {
            try
            {
                Dictionary<Term, BigInteger>? better =
                    IntegerScript.Solve(Terms.Budget, Terms.And(condition, new Interval(low, high).Holding(Terms, leaf)));
                model = better ?? model;
                return better is not null;
            }
            catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
            {
                return false;
            }
        }

        // The first tries are the likeliest: zero, and nothing smaller than it is.
        const int MostTries = 80;
        model.TryAdd(leaf, 0);
        BigInteger least = 0;
        for (int tries = 0; tries < MostTries && least < BigInteger.Abs(model[leaf]); tries++)
        {
            BigInteger size = BigInteger.Abs(model[leaf]);
            BigInteger bound = tries switch { 0 => 0, 1 => size - 1, _ => (least + size) / 2 };
            least = Within(-bound, bound) ? least : bound + 1;
        }

        if (model[leaf].Sign < 0)
        {
            // Of two values that are equally near, the positive one is preferred.
            Within(-model[leaf], -model[leaf]);
        }

        return model;
    }

    private bool? Decide(Term condition)
    {
        condition = Normal(condition);
        Charge(1);
        if (condition.IsFalse || normal.IsPlainlyPossible(condition))
        {
            return !condition.IsFalse;
        }

        if (!answers.TryGetValue(condition, out bool? answer))
        {
            answer = Ask(condition);
            answers[condition] = answer;
        }

        return answer;
    }

    private bool? Ask(Term condition)
    {
        Charge(CostOfAsking + (condition.Parts(_ => true).Count() / 2));
        try
        {
            return IntegerScript.HasSolution(Terms.Budget, condition);
        }
        catch (LimitReachedException limit) when (limit.Reason.Text == Solver.CouldNotDecide && ++doubts < MostDoubts)
        {
            return null;
        }
    }
}
