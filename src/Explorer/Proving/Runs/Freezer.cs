using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>
/// Turns atoms that a readback gave into the facts of a snapshot, with variables numbered as <see cref="Resources.OpenFacts"/> says.
/// First <see cref="Share"/> every term of the snapshot, and then ask for its facts.
/// </summary>
internal sealed class Freezer(FactTable facts, Readback readback, Unifier unifier)
{
    private readonly HashSet<Cell> quantified = [];
    private readonly Dictionary<int, int> numbers = [];

    /// <summary>The cell of each shared variable.</summary>
    public List<Cell> Cells { get; } = [];

    /// <summary>Reads an atom whose unset slots are its own variables.</summary>
    public Term Read(Term atom, Value[] slots)
    {
        if (Array.Exists(slots, slot => slot.IsUnset))
        {
            slots = Array.ConvertAll(slots, slot => slot.IsUnset ? Quantify(unifier.NewCell()) : slot);
        }

        return readback.Of(atom, slots);
    }

    /// <summary>Makes a variable belong to each fact that it stands in.</summary>
    public Cell Quantify(Cell cell)
    {
        quantified.Add(cell);
        return cell;
    }

    public void Share(IEnumerable<Term> terms)
    {
        foreach (int slot in terms.Where(term => term.HasVariables).SelectMany(term => term.Slots()))
        {
            if (!quantified.Contains(readback.Cells[slot]) && numbers.TryAdd(slot, Cells.Count))
            {
                Cells.Add(readback.Cells[slot]);
            }
        }
    }

    public Term Renumber(Term term)
    {
        if (!term.HasVariables)
        {
            return term;
        }

        var values = new Term?[readback.Cells.Count];
        int next = Cells.Count;
        foreach (int slot in term.Slots())
        {
            values[slot] = facts.Terms.Variable(numbers.TryGetValue(slot, out int number) ? number : next++);
        }

        return facts.Terms.Instantiate(term, values);
    }

    public Fact FactOf(Term atom, FactKind kind) => facts.FactOf(Renumber(atom), kind);

    public int[] Levels(int nextName) => [.. Cells.Select(cell => Math.Min(cell.Level, nextName))];

    /// <summary>Whether a frozen persistent fact is another one, or an instance of it.</summary>
    public bool Covers(Fact general, Fact special, int nextName)
    {
        if (general.Kind != FactKind.Persistent || general.Predicate != special.Predicate || !general.Shape.Atom.HasVariables)
        {
            return general.Equals(special);
        }

        // Matching binds every variable of its pattern, so those that have to stay as they are stand in as names.
        (Term pattern, Term instance) = (facts.AtomOf(general), facts.AtomOf(special));
        int count = pattern.Slots().Concat(instance.Slots()).Max() + 1;
        Term?[] rigid = [.. Enumerable.Range(nextName, count).Select(name => facts.Terms.Name(name))];
        Term?[] shared = [.. rigid.Select((name, slot) => slot < Cells.Count ? name : null)];
        return new Matching(facts.Terms, shared).Against(pattern, facts.Terms.Instantiate(instance, rigid)) == Match.Matched;
    }
}
