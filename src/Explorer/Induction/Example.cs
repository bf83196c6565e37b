using System.Numerics;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>A possible scenario made concrete, with few facts and small numbers.</summary>
internal sealed class Example
{
    /// <summary>A fact is listed no more often than this.</summary>
    private const int MostCopies = 1000;
    private const int MostTries = 40;

    private readonly Scenario scenario;
    private readonly Problem problem;
    private readonly AbstractState state;
    private readonly Dialect dialect;
    private readonly List<string> asked;
    private readonly string size;
    private readonly Term?[] values;
    private Dictionary<string, SExpression> model = [];
    private string preferred = Smt.True;
    private int tries;

    /// <param name="formulas">Those that <see cref="Holds"/> will be asked about.</param>
    public Example(
        Scenario scenario, AbstractState state, IReadOnlyList<AbstractFiring> firings, IEnumerable<string> formulas, Dialect dialect)
    {
        this.scenario = scenario;
        this.state = state;
        this.dialect = dialect;
        problem = scenario.Problem;
        size = Smt.Sum(state.Named.Select(fact => state.Count(fact, 0)));
        asked =
        [
            size,
            .. formulas,
            .. Enumerable.Range(0, problem.Types.Count).Select(Problem.NameOf),
            .. state.Named.SelectMany(fact => new[] { state.Copies(fact), state.Persists(fact) }),
            .. firings.SelectMany(
                firing => firing.Premise.Takes.Select(take => take.Guard).Concat(firing.Given.Select(change => change.Amount))),
        ];
        Choose();
        var reader = new ModelValues(problem);
        values = [.. problem.Types.Select((type, slot) => reader.Read(model[Problem.NameOf(slot)], type))];
    }

    public Term[] Arguments => [.. scenario.Parameters.Select(Concrete)];

    public bool Holds(string formula) => model[formula].Word == Smt.True;

    public string Show(Term atom, FactKind kind) => dialect.PrintFact(Concrete(atom), kind, problem.Terms);

    public List<string> Before()
    {
        List<string> facts = [];
        foreach (Term fact in state.Named.DistinctBy(Concrete).OrderBy(fact => !IsOrdered(fact)))
        {
            FactKind kind = AbstractPremise.Likeliest(problem.Vocabulary.KindsOf(fact.Symbol!) & ~FactKind.Persistent);
            facts.AddRange(Enumerable.Range(0, Number(state.Copies(fact))).Select(_ => Show(fact, kind)));
            if (Holds(state.Persists(fact)))
            {
                facts.Add(Show(fact, FactKind.Persistent));
            }
        }

        return facts;
    }

    public TraceStep StepOf(AbstractFiring firing)
    {
        ILookup<bool, Take> used = firing.Premise.Takes.Where(take => Holds(take.Guard)).ToLookup(take => take.OnlyLooks);
        List<Take> takes = [.. used[false], .. used[true].ExceptBy(used[false].Select(FactOf), FactOf)];
        IEnumerable<string> given =
            firing.Given.Where(change => Number(change.Amount) > 0).Select(change => Show(change.Atom, change.Kind));
        return new TraceStep(
            firing.Rule!.Name,
            takes.ConvertAll(take => Show(take.Atom, take.Kind)),
            [.. takes.Where(take => take.PutsBack).Select(take => Show(take.Atom, take.Kind)), .. given])
        { Location = firing.Rule.Location };
    }

    /// <summary>The state before a firing, the firing, and the state after it.</summary>
    public Trace TraceOf(AbstractFiring firing)
    {
        TraceStep step = StepOf(firing);
        List<string> rest = Before();
        foreach (string fact in step.Consumed)
        {
            rest.Remove(fact);
        }

        return new Trace(Before(), [step], [.. step.Produced, .. rest]);
    }

    private bool IsOrdered(Term fact) => problem.Vocabulary.KindsOf(fact.Symbol!) == FactKind.Ordered;

    private Term FactOf(Take take) => Concrete(take.Atom);

    private Term Concrete(Term term) => problem.Terms.Instantiate(term, values);

    private int Number(string amount) => (int)BigInteger.Min(model[amount].Integer ?? 0, MostCopies);

    private void Choose()
    {
        if (!Prefer(state.IsAllNamed) && !Prefer(Smt.True))
        {
            throw Solver.Undecided("the solver gave no example");
        }

        Prefer(problem.IsWellTyped, isMet: problem.IsWellTyped == Smt.True);
        for (int least = 0, most = Number(size); least < most;)
        {
            int middle = (least + most) / 2;
            (least, most) = Prefer($"(<= {size} {middle})") ? (least, Number(size)) : (middle + 1, most);
        }

        ILookup<bool, int> slots =
            Enumerable.Range(0, problem.Types.Count).ToLookup(slot => problem.IsInteger(problem.Terms.Variable(slot)));
        foreach (int slot in slots[false])
        {
            PreferSimple(slot);
        }

        if (!Prefer(Smt.And(slots[true].Select(slot => Within(slot, 0, 3)))))
        {
            foreach (int slot in slots[true])
            {
                if (!PreferWithin(slot, -9, 9))
                {
                    PreferWithin(slot, -99, 99);
                }
            }
        }
    }

    private static string Within(int slot, int low, int high) => $"(<= {Smt.Integer(low)} {Problem.NameOf(slot)} {high})";

    private bool PreferWithin(int slot, int low, int high) =>
        Prefer(Within(slot, low, high), isMet: new Interval(low, high).Contains(model[Problem.NameOf(slot)].Integer ?? 0));

    /// <summary>A fresh name where there are no constructors, and a leaf rather than a tree.</summary>
    private void PreferSimple(int slot)
    {
        if (problem.Types[slot] is not BaseType type || type == SimpleType.Int || type == SimpleType.Any)
        {
            return;
        }

        Term variable = problem.Terms.Variable(slot);
        string head = model[Problem.NameOf(slot)].Head!;
        List<Symbol> leaves =
            type.Constructors.FindAll(each => each.Type.Uncurried().Parameters.All(arg => arg is BaseType && arg != type));
        if (type.Constructors.Count == 0)
        {
            Prefer(problem.IsName(variable), isMet: head == "name");
        }
        else if (leaves.Count < type.Constructors.Count)
        {
            Prefer(Smt.Or(leaves.Select(leaf => problem.HasHead(variable, leaf))), isMet: leaves.Contains(problem.SymbolOf(head)!));
        }
    }

    /// <summary>Moves to a model that meets the formula too, if there is one, and keeps to the formula from then on.</summary>
    /// <param name="isMet">Whether the present model is known to.</param>
    private bool Prefer(string formula, bool isMet = false)
    {
        if (!isMet)
        {
            if (Solve(Smt.And(preferred, formula)) is not { } answers)
            {
                return false;
            }

            model = asked.Zip(answers).DistinctBy(pair => pair.First).ToDictionary();
        }

        preferred = Smt.And(preferred, formula);
        return true;
    }

    private IReadOnlyList<SExpression>? Solve(string formula)
    {
        try
        {
            return ++tries > MostTries ? null : problem.Solve(formula, asked);
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Undecided)
        {
            // Each further try would be as slow.
            tries = MostTries;
            return null;
        }
    }
}
