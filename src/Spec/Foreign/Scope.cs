using Ssos.Spec.Core;

namespace Ssos.Spec.Foreign;

/// <summary>A variable in scope: a slot of the declaration, or the variable of the λ at some depth.</summary>
internal sealed class Local(Sort sort, int number, bool isSlot)
{
    public Sort Sort { get; } = sort;

    public int Number { get; } = number;

    public bool IsSlot { get; } = isSlot;

    /// <summary>How often it has stood in a term so far.</summary>
    public int Uses { get; set; }

    /// <summary>Whether it has stood in the index of a type, which is erased.</summary>
    public bool IsIndex { get; set; }
}

/// <summary>The variables of one declaration.</summary>
internal sealed class Scope
{
    private readonly List<(Lexeme Name, Sort Sort)> slots = [];
    private readonly List<Local> lambdas = [];
    private Dictionary<string, Local> named = [];

    /// <summary>The number of the first slot. It is not 0 if the formula will be part of another file's declaration.</summary>
    public int FirstSlot { get; set; }

    /// <summary>The slots of the variables that no quantifier binds, `_` included.</summary>
    public List<int> Free { get; } = [];

    /// <summary>The variables of the λs around this place, outermost first.</summary>
    public IReadOnlyList<Local> Lambdas => lambdas;

    /// <summary>The slots with their types as far as they are known, so it is read last.</summary>
    public List<Variable> Variables() =>
        slots.ConvertAll(slot => new Variable(slot.Name.Text, slot.Sort.Erased()) { Location = slot.Name.Location });

    public Local? Find(string name) => named.GetValueOrDefault(name);

    public Local AddFree(Lexeme name)
    {
        Local local = AddSlot(name, new Sort());
        local.Uses = 1;
        Free.Add(local.Number);
        return name.Text == "_" ? local : named[name.Text] = local;
    }

    /// <summary>Takes some of the free variables past the first <paramref name="kept"/>, by name, for a quantifier to bind.</summary>
    public List<int> TakeFree(int kept, Func<string, bool> wanted)
    {
        ILookup<bool, int> recent = Free.Skip(kept).ToLookup(slot => wanted(slots[slot - FirstSlot].Name.Text));
        Free.RemoveRange(kept, Free.Count - kept);
        Free.AddRange(recent[false]);
        return [.. recent[true]];
    }

    public Local AddSlot(Lexeme name, Sort sort)
    {
        slots.Add((name, sort));
        return new Local(sort, FirstSlot + slots.Count - 1, isSlot: true);
    }

    /// <summary>Reads something with a name bound.</summary>
    public T With<T>(Lexeme name, Local local, Func<T> read)
    {
        named.Remove(name.Text, out Local? hidden);
        if (name.Text != "_")
        {
            named[name.Text] = local;
        }

        T result = read();
        named.Remove(name.Text);
        if (hidden is not null)
        {
            named[name.Text] = hidden;
        }

        return result;
    }

    public T UnderLambda<T>(Lexeme name, Sort sort, Func<T> read)
    {
        lambdas.Add(new Local(sort, lambdas.Count, isSlot: false));
        T result = With(name, lambdas[^1], read);
        lambdas.RemoveAt(lambdas.Count - 1);
        return result;
    }

    /// <summary>Reads the body of an abbreviation, which sees none of the variables around its use.</summary>
    public T Apart<T>(Func<T> read)
    {
        Dictionary<string, Local> around = named;
        named = [];
        T result = read();
        named = around;
        return result;
    }
}
