using Ssos.Explorer.Proving;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>
/// Steers one random proof of `where`. The proof grows until it is deep or large enough, and from there prefers the clauses that
/// end it soonest.
/// </summary>
internal sealed class ProofPlan
{
    /// <summary>How much deeper than planned a proof may go in order to end, besides its size.</summary>
    private const int DepthToEnd = 8;

    /// <summary>How much less likely each premise makes a clause, once the proof should end.</summary>
    private const double Haste = 4;

    /// <summary>What each use adds to a clause's cost from then on, since it may be going in circles.</summary>
    private const double Fatigue = 0.35;

    private readonly WhereClauses clauses;
    private readonly Whim whim;
    private readonly int size;
    private readonly int mostUses;
    private readonly int depth;

    /// <summary>An assumption stands for a bound variable. Programs that do not use their variables test little.</summary>
    private readonly double assumptionWeight;
    private readonly Dictionary<Clause, int> usesToEnd = [];
    private int uses;
    private bool isEnding;

    public ProofPlan(WhereClauses clauses, Whim whim, int size)
    {
        (this.clauses, this.whim, this.size) = (clauses, whim, size);

        // Bushy terms need a small depth, and chains a large one.
        Random random = whim.Random;
        depth = 2 + (int)(Math.Log2(size + 1) * random.NextDouble()) + (random.Next(4) == 0 ? random.Next(size + 1) : 0);

        // The first premises use this up and leave the last ones bare, so mostly it only keeps a proof from running wild.
        mostUses = random.Next(4) == 0 ? size * 2 / 3 : size * 3 / 2;
        assumptionWeight = random.Next(2) == 0 ? 3 : 12;
    }

    public Steering Steering => new() { Rank = (clause, at) => whim.Rank(WeightOf(clause, at)), MaxDepth = depth + DepthToEnd + size };

    public void Use(Clause clause)
    {
        uses++;
        if (isEnding && !WhereClauses.IsIntroduction(clause))
        {
            usesToEnd[clause] = usesToEnd.GetValueOrDefault(clause) + 1;
        }
    }

    private double WeightOf(Clause? clause, int at)
    {
        isEnding = at >= depth || uses >= mostUses;
        double earliness = isEnding ? 1 : (at + 0.1) / depth;
        if (clause is null)
        {
            return assumptionWeight * earliness;
        }

        double cost = clauses.CostOf(clause);
        if (cost == 0)
        {
            return (isEnding ? Math.Max(whim.LikingFor(clause), 0.1) : whim.LikingFor(clause)) * earliness;
        }

        cost += Fatigue * usesToEnd.GetValueOrDefault(clause);
        return isEnding ? Math.Exp(-Haste * Math.Min(cost, 100)) / 4 : whim.LikingFor(clause);
    }
}
