using Ssos.Explorer.Testing.Trees;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>
/// The values that a job's open parameters can take. A case is one tree, whose root has an argument for each of them, so that
/// several parameters are listed, drawn and shrunk just as one is. It never changes, and any thread may use it.
/// </summary>
internal sealed class CaseSpace
{
    private readonly Head root;

    /// <param name="given">A value for each parameter that is fixed.</param>
    /// <param name="terms">Holds those values, and gets no more terms.</param>
    public CaseSpace(Specification specification, Job job, Term?[] given, TermTable terms)
    {
        (Specification, Job, Given, Terms) = (specification, job, given, terms);
        Open = [.. Enumerable.Range(0, job.ParameterCount).Where(slot => given[slot] is null)];
        Type = new BaseType("case");
        var tuple = new Symbol("case", SymbolKind.Constructor, SimpleType.Function(Open.Select(slot => job.Variables[slot].Type), Type));
        Type.Constructors.Add(tuple);
        root = Head.Of(tuple, 0, tuple.Type);
        Grammar = new Grammar(Type, Budget);
        Integers = new IntegerPool(job);
        Clauses = new WhereClauses(job);
    }

    public Specification Specification { get; }

    public Job Job { get; }

    public Term?[] Given { get; }

    public TermTable Terms { get; }

    public Budget Budget => Terms.Budget;

    /// <summary>The slots of the parameters to generate.</summary>
    public int[] Open { get; }

    /// <summary>The type of a case.</summary>
    public BaseType Type { get; }

    public Grammar Grammar { get; }

    public IntegerPool Integers { get; }

    public WhereClauses Clauses { get; }

    public bool HasWhere => Job.Where is not Goal.Tensor { Parts.Count: 0 };

    /// <summary>For a job with no parameter left open.</summary>
    public Tree OnlyCase => root.Apply([]);

    /// <summary>The root does not count.</summary>
    public static int SizeOf(Tree @case) => @case.Size - 1;

    /// <summary>Why there is no case whatever `where` says, as a clause; null if there is one.</summary>
    public string? WhyEmpty()
    {
        if (Open.Select(slot => Job.Variables[slot]).FirstOrDefault(open => Grammar.LeastSize(open.Type, Scope.Empty) >= Grammar.Never)
            is not { } parameter)
        {
            return null;
        }

        string cause = parameter.Type is BaseType { Constructors: [] } ? "has no constructors" : "has no finite value without fresh names";
        return $"no value of {parameter.Name} can be generated, since the type {parameter.Type} {cause}";
    }

    /// <summary>A value for every parameter.</summary>
    public Term?[] Arguments(Tree @case, TermTable terms)
    {
        Term?[] arguments = [.. Given];
        for (int i = 0; i < Open.Length; i++)
        {
            arguments[Open[i]] = @case.Args[i].ToTerm(terms);
        }

        return arguments;
    }

    /// <summary>The case with a value for each open parameter; null if one of them is no tree.</summary>
    public Tree? CaseOf(IEnumerable<Term> values, TermTable terms)
    {
        Tree[] args = [.. values.Zip(root.Parameters, (value, type) => Tree.Of(value, type, terms)).OfType<Tree>()];
        return args.Length == Open.Length ? root.Apply(args) : null;
    }

    /// <summary>The size of all the arguments, the fixed ones too.</summary>
    public int WholeSize(Tree @case)
    {
        var scratch = new TermTable(Budget.Unlimited(), Terms);
        long SizeOfGiven(Term? value, Variable parameter) =>
            value is null ? 0 : Tree.Of(value, parameter.Type, scratch)?.Size ?? value.Size;
        return (int)Math.Min(SizeOf(@case) + Given.Zip(Job.Variables, SizeOfGiven).Sum(), int.MaxValue);
    }

    /// <summary>All the arguments by name, fit for `--with`.</summary>
    public Dictionary<string, string> Print(Tree @case) =>
        JobSelection.Print(Job, Arguments(@case, new TermTable(Budget.Unlimited(), Terms)), Specification.Dialect);
}
