using System.Numerics;
using System.Runtime.CompilerServices;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// Lists the integers that meet a side condition. The solver finds where solutions lie; those next to one are found by
/// evaluation, which is far quicker. A condition that states a short range for each variable seldom needs the solver at all.
/// </summary>
internal sealed class IntegerSolutions
{
    /// <summary>More solutions than this are treated as infinitely many.</summary>
    public const int MostListed = 1_000_000;

    private const int ShortRange = 256;
    private const int MissesBeforeAsking = 16;
    private const int TriesWhenSparse = 20_000;
    private const int MostRemembered = 4096;

    private static readonly ConditionalWeakTable<TermTable, Dictionary<(Term, int), IReadOnlyList<Term?[]>?>> Remembered = [];
    private static readonly ConditionalWeakTable<TermTable, IReadOnlyList<BigInteger>> Samples = [];
    private static readonly ConditionalWeakTable<TermTable, object?> SampledTables = [];

    private readonly TermTable terms;
    private readonly int most;
    private readonly int[] slots;
    private readonly Term?[] values;
    private readonly List<Term?[]> found = [];
    private bool isEndless;
    private int triesSinceSolution;
    private bool isSparse;

    private IntegerSolutions(TermTable terms, Term condition, int slotCount, int most)
    {
        this.most = most;
        this.terms = terms;
        slots = [.. condition.Slots().Order()];
        values = new Term?[Math.Max(slotCount, slots.DefaultIfEmpty(-1).Max() + 1)];
    }

    /// <summary>
    /// Every assignment to the condition's variables under which it is not false, in ascending order; null if there are infinitely
    /// many, or if they depend on symbolic integers. Under some it may divide by zero: instantiate it to tell.
    /// The arrays are shared, and must not be changed.
    /// </summary>
    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public static IReadOnlyList<Term?[]>? Find(TermTable terms, Term condition, int slotCount)
    {
        if (condition.IsSymbolic)
        {
            return null;
        }

        Dictionary<(Term, int), IReadOnlyList<Term?[]>?> remembered = Remembered.GetOrCreateValue(terms);
        lock (remembered)
        {
            if (remembered.TryGetValue((condition, slotCount), out IReadOnlyList<Term?[]>? known))
            {
                return known;
            }
        }

        IReadOnlyList<Term?[]>? solutions = Find(terms, condition, slotCount, MostListed) ?? Sampled(terms, condition, slotCount);
        lock (remembered)
        {
            if (remembered.Count == MostRemembered)
            {
                remembered.Clear();
            }

            return remembered[(condition, slotCount)] = solutions;
        }
    }

    /// <summary>The solutions, or null if there are more than so many.</summary>
    public static IReadOnlyList<Term?[]>? Find(TermTable terms, Term condition, int slotCount, int most) =>
        new IntegerSolutions(terms, condition, slotCount, most).List(condition);

    /// <summary>
    /// From now on, a condition of this table that has infinitely many solutions has only those made of the samples; or any one,
    /// if there is none such. So the ordinary explorer can follow a run that the symbolic one has found.
    /// </summary>
    public static void UseSamples(TermTable terms, IReadOnlyList<BigInteger> samples) => Samples.Add(terms, samples);

    /// <summary>Whether samples have stood in for the solutions of some condition of this table.</summary>
    public static bool HasSampled(TermTable terms) => SampledTables.TryGetValue(terms, out _);

    private static IReadOnlyList<Term?[]>? Sampled(TermTable terms, Term condition, int slotCount)
    {
        if (!Samples.TryGetValue(terms, out IReadOnlyList<BigInteger>? samples))
        {
            return null;
        }

        SampledTables.AddOrUpdate(terms, null);
        IReadOnlyList<Term?[]>? Among(Func<Term, IEnumerable<BigInteger>> values)
        {
            IEnumerable<Term> ranges = condition.Leaves().Select(
                variable => terms.Any(values(variable).Select(value => new Interval(value, value).Holding(terms, variable))));
            var solutions = new IntegerSolutions(terms, condition, slotCount, MostListed);
            return solutions.List(terms.All(ranges.Prepend(condition)));
        }

        if (Among(_ => samples) is { Count: > 0 } sampled)
        {
            return sampled;
        }

        Term possible = terms.Not(new Definedness(terms).WhenFalse(condition));
        Dictionary<Term, BigInteger> any = new Reasoner(terms).Smallest(possible, condition.Leaves())!;
        return Among(variable => [any[variable]]);
    }

    private List<Term?[]>? List(Term condition)
    {
        Search(terms.Not(new Definedness(terms).WhenFalse(condition)), isFinite: false);
        found.Sort(
            (left, right) => slots.Select(slot => left[slot]!.Value.CompareTo(right[slot]!.Value)).FirstOrDefault(order => order != 0));
        return isEndless ? null : found;
    }

    /// <summary>Adds the solutions that agree with the values chosen so far, and tells whether there was one.</summary>
    private bool Search(Term condition, bool isFinite)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Search, condition, isFinite);
        }

        terms.Budget.Check();
        if (condition.IsFalse || isEndless)
        {
            return false;
        }

        if (!condition.HasVariables)
        {
            // A variable that dropped out of a true condition may be anything.
            found.Add([.. values]);
            triesSinceSolution = 0;
            isEndless = found.Count > most || Array.Exists(slots, slot => values[slot] is null);
            return true;
        }

        int before = found.Count;
        (int slot, Interval range) = Narrowest(condition);
        if (range.High - range.Low < ShortRange && !IsBetterAsked(condition))
        {
            foreach (BigInteger value in range.Values())
            {
                Try(condition, slot, value, isFinite);
            }
        }
        else if (!isFinite && HasFarSolution(condition))
        {
            isEndless = true;
        }
        else
        {
            Sweep(condition, slot, range);
        }

        return found.Count > before;
    }

    /// <summary>Short ranges multiply. Once trying them has long found nothing, the solver is quicker.</summary>
    private bool IsBetterAsked(Term condition) => isSparse && condition.Slots().Count() > 1 && IntegerScript.IsLinear(condition);

    private bool Try(Term condition, int slot, BigInteger value, bool isFinite)
    {
        isSparse |= ++triesSinceSolution > TriesWhenSparse;
        values[slot] = terms.Integer(value);
        bool any = Search(terms.Instantiate(condition, values), isFinite);
        values[slot] = null;
        return any;
    }

    /// <summary>The variable that the condition's own comparisons confine the most.</summary>
    private (int Slot, Interval Range) Narrowest(Term condition)
    {
        OrderedDictionary<Term, Interval> ranges = Bound.RangesIn(terms, new Definedness(terms).WhenTrue(condition).Conjuncts());
        return condition.Slots().Select(slot => (Slot: slot, Range: ranges.GetValueOrDefault(terms.Variable(slot))))
            .MinBy(each => (each.Range.High - each.Range.Low is null, each.Range.High - each.Range.Low));
    }

    /// <summary>
    /// Whether a solution lies farther out than the condition's constants could confine it. That is exact for linear
    /// conditions; for others it can only err towards "infinitely many", and a symbolic value covers every solution too.
    /// </summary>
    private bool HasFarSolution(Term condition)
    {
        long bits = condition.Parts(_ => true).Sum(part => part.Kind == TermKind.Integer ? part.Value.GetBitLength() + 1 : 1);
        BigInteger far = BigInteger.One << (int)Math.Min((bits * slots.Length) + 32, Operators.MaxIntegerBits);
        Term near = terms.All(condition.Slots().Select(slot => new Interval(-far, far).Holding(terms, terms.Variable(slot))));
        return IntegerScript.Solve(terms.Budget, terms.And(condition, terms.Not(near))) is not null;
    }

    private void Sweep(Term condition, int slot, Interval whole)
    {
        Term variable = terms.Variable(slot);
        Stack<Interval> open = new([whole]);
        while (!isEndless && open.TryPop(out Interval range))
        {
            if (!range.IsEmpty && IntegerScript.Solve(terms.Budget, terms.And(condition, range.Holding(terms, variable))) is { } model)
            {
                open.Push(range with { Low = Walk(condition, slot, range, model[variable], 1) });
                open.Push(range with { High = Walk(condition, slot, range, model[variable] - 1, -1) });
            }
        }
    }

    /// <summary>Tries one value after another while solutions keep coming, and gives the first that it did not try.</summary>
    private BigInteger Walk(Term condition, int slot, Interval range, BigInteger value, int direction)
    {
        int patience = condition.Slots().Count() == 1 ? MissesBeforeAsking : 1;
        for (int misses = 0; misses < patience && range.Contains(value); value += direction)
        {
            misses = Try(condition, slot, value, isFinite: true) ? 0 : misses + 1;
        }

        return value;
    }
}
