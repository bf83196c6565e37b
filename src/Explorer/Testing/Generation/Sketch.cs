using Ssos.Explorer.Proving;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>What one proof of `where` says of the open parameters: their values, with a hole wherever any term would do.</summary>
internal sealed class Sketch
{
    private readonly CaseSpace space;
    private readonly PremiseProof proof;
    private readonly TermTable terms;
    private readonly Term[] values;

    private Sketch(CaseSpace space, PremiseProof proof, TermTable terms)
    {
        (this.space, this.proof, this.terms) = (space, proof, terms);
        values = Array.ConvertAll(space.Open, slot => proof.OpenValues[slot] ?? terms.Variable(slot));
    }

    public List<Hole> Holes { get; } = [];

    /// <summary>The size of all but the holes.</summary>
    public int FixedSize { get; private set; }

    /// <summary>The side conditions that the holes have to meet.</summary>
    public Term Condition => proof.Residual;

    /// <summary>Null if a value is too large, or if a hole is applied to anything but bound variables.</summary>
    public static Sketch? Of(CaseSpace space, PremiseProof proof, TermTable terms)
    {
        var sketch = new Sketch(space, proof, terms);
        bool IsPlain(Term value, int slot) =>
            value.Size <= Tree.MostNodes && sketch.Survey(value, space.Job.Variables[slot].Type, Scope.Empty);
        return sketch.values.Zip(space.Open, IsPlain).All(isPlain => isPlain) ? sketch : null;
    }

    /// <summary>An empty slot for each variable of the values and the condition.</summary>
    public Term?[] Blanks() => new Term?[proof.ValuesWithRoom().Length];

    /// <summary>Null if a hole is still open, or the result is too large.</summary>
    public Tree? Fill(Term?[] fillings) => space.CaseOf(values.Select(value => terms.Instantiate(value, fillings)), terms);

    private bool Survey(Term term, SimpleType type, Scope scope)
    {
        if (type is FunctionType function)
        {
            return Survey(Tree.BodyOf(term, terms), function.Result, scope.With(function.Parameter));
        }

        if (term.Kind == TermKind.Variable)
        {
            return AddHole(term, type, scope);
        }

        FixedSize++;
        IReadOnlyList<SimpleType>? parameters = term.Kind == TermKind.Integer ? [] : scope.TypeOfHead(term)?.Uncurried().Parameters;
        return parameters?.Count == term.Args.Length && term.Args.Zip(parameters).All(arg => Survey(arg.First, arg.Second, scope));
    }

    private bool AddHole(Term variable, SimpleType type, Scope scope)
    {
        if (!Array.TrueForAll(variable.Args, arg => arg is { Kind: TermKind.Bound, Args: [] }))
        {
            return false;
        }

        int known = Holes.FindIndex(hole => hole.Slot == variable.Index);
        if (known >= 0)
        {
            Holes[known] = Holes[known] with { Occurrences = Holes[known].Occurrences + 1 };
        }
        else
        {
            Holes.Add(new Hole(variable.Index, SimpleType.Function(variable.Args.Select(arg => scope.TypeOfHead(arg)!), type), 1));
        }

        return true;
    }
}

/// <param name="Type">That of a closed term: a function of the bound variables that the hole may use.</param>
internal sealed record Hole(int Slot, SimpleType Type, int Occurrences);
