using System.Numerics;
using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Solving;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>Reads the solution off a machine that has come to the end of a query's goal.</summary>
internal sealed class Solutions(Question question, Region? region)
{
    private static readonly Symbol Tuple = new("solution", SymbolKind.Constructor, SimpleType.Any, salt: -1);

    private readonly TermTable terms = question.Terms;

    /// <summary>The first proof that ended on an equation outside the pattern fragment.</summary>
    public SpecificationException? Error { get; private set; }

    private Reasoner Reasoner => field ??= new Reasoner(terms);

    /// <summary>Null if the conditions that are still open have no solution.</summary>
    /// <exception cref="LimitReachedException">It cannot be decided whether they have one.</exception>
    public Solution? At(Machine machine)
    {
        bool isOpen = machine.Unifier.Constraints.Open().Count > 0;
        if (isOpen && !Witness(machine))
        {
            return null;
        }

        var readback = new Readback(machine.Unifier);
        IReadOnlyList<int> shown = question.Job.Shown;
        Term Read(int slot) => readback.Of(machine.Root[slot].IsUnset ? machine.Unifier.NewCell() : machine.Root[slot]);
        Term values = terms.Apply(Tuple, [.. shown.Select(Read)]);
        IReadOnlyList<ProofLine>? proof = machine.RecordsDerivation ? Derivation.Of(machine.Events, readback, question) : null;
        IEnumerable<string> names = shown.Select(slot => question.Job.Variables[slot].Name);
        QuerySolution Show() => new(names.Zip(values.Args).ToDictionary(pair => pair.First, pair => question.Print(pair.Second)), proof);
        return new Solution(values, Show, machine.Events) { IsExample = isOpen };
    }

    private static LimitReachedException Undecided(string why) => new(StopKind.Undecided, why);

    /// <summary>Integers with infinitely many solutions get one of them.</summary>
    private bool Witness(Machine machine)
    {
        var residual = new Residual(machine.Unifier);
        Term condition = residual.Condition;
        if (condition.IsTrue)
        {
            return true;
        }

        try
        {
            residual.RequirePatterns(question.Print, question.Job.Location);
        }
        catch (SpecificationException error)
        {
            Error ??= error;
            throw Undecided(error.Message);
        }

        if (condition.Conjuncts().FirstOrDefault(part => part.IsUndefined) is { } undefined)
        {
            throw Undecided($"the side condition {question.Print(undefined)} divides by zero");
        }

        if (!residual.IsOnIntegers())
        {
            throw Undecided($"nothing determines the variables of the side condition {question.Print(condition)}");
        }

        var definedness = new Definedness(terms);
        Term holds = definedness.WhenTrue(condition);
        if (!HasSolution(holds))
        {
            return HasSolution(definedness.WhenUndefined(condition))
                ? throw Undecided($"the side condition {question.Print(condition)} may divide by zero")
                : false;
        }

        IEnumerable<Term> variables = [.. condition.Slots().Select(slot => terms.Variable(slot))];
        Dictionary<Term, BigInteger> model = Reasoner.Smallest(region?.Concrete(holds) ?? holds, variables)!;
        foreach (Term variable in variables)
        {
            machine.Unifier.Assign(residual.Readback.Cells[variable.Index], terms.Integer(model.GetValueOrDefault(variable)));
        }

        return true;
    }

    private bool HasSolution(Term condition) =>
        region is not null && condition.IsSymbolic ? region.HasSolution(condition) : Reasoner.IsPossible(condition);
}
