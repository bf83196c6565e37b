using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.States;

/// <summary>Makes each shape once, and converts between atoms and facts. Any thread may use it.</summary>
internal sealed class FactTable(TermTable terms)
{
    private readonly InternTable<Shape> shapes = new();
    private readonly Dictionary<Symbol, int> predicateNumbers = [];

    public TermTable Terms { get; } = terms;

    public int Count => shapes.Count;

    public Shape this[int id] => shapes[id];

    public Fact FactOf(Term atom, FactKind kind)
    {
        (Term form, int[] names) = Split(atom);
        return new Fact(shapes.Intern(new ShapeKey(this, form, kind)), names);
    }

    public Term AtomOf(Fact fact) => Fill(fact.Shape.Atom, fact.Names);

    /// <summary>See <see cref="Shape.PredicateBit"/>. From the 65th on, predicates share their bits.</summary>
    public ulong BitOf(Symbol predicate)
    {
        lock (predicateNumbers)
        {
            predicateNumbers.TryAdd(predicate, predicateNumbers.Count);
            return 1UL << predicateNumbers[predicate];
        }
    }

    /// <summary>A term with its names numbered in the order that they occur, and the names that they had.</summary>
    public (Term Form, int[] Names) Split(Term term)
    {
        if (term.NamesAssumed == 0)
        {
            return (term, InOrder(term.NameLimit));
        }

        Dictionary<int, int> numbers = [];
        Term form = Terms.Rename(term, name => numbers.TryAdd(name, numbers.Count) ? numbers.Count - 1 : numbers[name]);
        var names = new int[numbers.Count];
        foreach ((int name, int number) in numbers)
        {
            names[number] = name;
        }

        return (form, names);
    }

    /// <summary>The inverse of <see cref="Split"/>.</summary>
    public Term Fill(Term form, int[] names)
    {
        int unchanged = 0;
        while (unchanged < names.Length && names[unchanged] == unchanged)
        {
            unchanged++;
        }

        return unchanged == names.Length ? form : Terms.Rename(form, number => names[number]);
    }

    private static int[] InOrder(int count)
    {
        int[] names = count == 0 ? [] : new int[count];
        for (int name = 0; name < count; name++)
        {
            names[name] = name;
        }

        return names;
    }

    private readonly struct ShapeKey(FactTable table, Term atom, FactKind kind) : IInternKey<Shape>
    {
        public ulong Hash { get; } = Hashing.Combine(atom.Hash, (ulong)kind);

        public bool Matches(Shape item) => item.Atom == atom && item.Kind == kind;

        public Shape Create(int ordinal) => new(ordinal, atom, kind, Hash, table.BitOf(atom.Symbol!));
    }
}
