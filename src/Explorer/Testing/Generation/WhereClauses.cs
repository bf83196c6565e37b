using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>The clauses that a proof of a job's `where` can come to, and what using each of them leads to.</summary>
internal sealed class WhereClauses
{
    /// <summary>How much a node that the premises have more than the head counts, next to a premise.</summary>
    private const double CostPerNode = 0.25;

    private readonly Dictionary<Clause, double> costs = [];

    public WhereClauses(Job job)
    {
        ILookup<Symbol?, Clause> declared = job.Rules.Rules.OfType<Clause>().ToLookup(clause => clause.Head.Symbol);
        Stack<Goal> open = new([job.Where]);
        while (open.TryPop(out Goal? goal))
        {
            IsReversible &= !goal.Parts().Any(part => part is Goal.Monad or Goal.Once or Goal.Absent);
            IEnumerable<Clause> called = Atoms(goal).SelectMany(atom => declared[atom.Symbol]);
            IEnumerable<Clause> assumed = goal.Assumed().SelectMany(fact => fact.Term.Symbol!.Rules).OfType<Clause>();
            foreach (Clause clause in called.Concat(assumed).Where(clause => !costs.ContainsKey(clause)))
            {
                costs[clause] = Estimate(clause);
                open.Push(clause.Premise);
            }
        }
    }

    /// <summary>Whether a search with the parameters open finds all that a search with their values would allow.</summary>
    public bool IsReversible { get; } = true;

    /// <summary>0 for a clause that ends a proof; higher for more premises, and for premises that ask for more than the head did.</summary>
    public double CostOf(Clause clause) => costs.GetValueOrDefault(clause, 1);

    /// <summary>Whether its head takes apart something besides the term that it builds, such as a type. It cannot go on for ever.</summary>
    public static bool IsIntroduction(Clause clause) => clause.Head.Args.Count(arg => arg.Kind != TermKind.Variable) > 1;

    private static IEnumerable<Term> Atoms(Goal goal) => goal.Parts().OfType<Goal.Atom>().Select(atom => atom.Term);

    private static double Estimate(Clause clause)
    {
        List<Term> premises = [.. Atoms(clause.Premise)];
        double growth = premises.Count == 0 ? 0 : premises.Max(premise => premise.Size) - clause.Head.Size;
        return premises.Count + Math.Clamp(CostPerNode * growth, -0.5, 0.5);
    }
}
