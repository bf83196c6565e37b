using System.Numerics;
using System.Text;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Solving;

/// <summary>
/// A condition on integers as SMT-LIB text. Its parameters, unknowns and variables are its leaves, and are named by number, so
/// that no name of the user's reaches the solver. Z3 gives a division by zero any value: see <see cref="Definedness"/>.
/// </summary>
internal sealed class IntegerScript
{
    private const int WorthNaming = 16;

    private readonly List<Term> leaves = [];
    private readonly Dictionary<Term, string> texts = [];
    private readonly StringBuilder bindings = new();
    private readonly Budget budget;
    private int bound;

    public IntegerScript(Budget budget, Term condition)
    {
        this.budget = budget;
        string body = Write(condition);
        Formula = $"{bindings}{body}{new string(')', bound)}";
    }

    public string Formula { get; }

    public IReadOnlyList<Term> Leaves => leaves;

    private string Assertion => $"{Declare(leaves)}(assert {Formula})";

    public static bool IsLeaf(Term term) =>
        term is { Kind: TermKind.Unknown or TermKind.Variable, Args: [] } or { Symbol.Kind: SymbolKind.Parameter };

    /// <summary>Whether it multiplies and divides by known numbers alone, so that Z3 can decide it.</summary>
    public static bool IsLinear(Term condition) => !condition.Contains(IsNonlinear, part => part.HasOperators);

    /// <summary>Values for the leaves that make the condition true; null if there are none.</summary>
    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public static Dictionary<Term, BigInteger>? Solve(Budget budget, Term condition)
    {
        if (condition.IsTrue || condition.IsFalse)
        {
            return condition.IsTrue ? [] : null;
        }

        var script = new IntegerScript(budget, condition);
        return Solver.Solve(budget, script.Assertion, script.leaves.ConvertAll(script.NameOf))
            ?.Zip(script.leaves)
            .ToDictionary(pair => pair.Second, pair => pair.First.Integer ?? throw Solver.Undecided("the solver gave no integer"));
    }

    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public static bool HasSolution(Budget budget, Term condition) =>
        Solver.Solve(budget, new IntegerScript(budget, condition).Assertion, []) is not null;

    public string NameOf(Term leaf) => texts[leaf];

    public string Declare(IEnumerable<Term> free) => string.Concat(free.Select(leaf => $"(declare-const {NameOf(leaf)} Int)"));

    private static bool IsNonlinear(Term operation) => operation switch
    {
        { Operator: Operator.Multiply, Args: [var left, var right] } => left.Kind != TermKind.Integer && right.Kind != TermKind.Integer,
        { Operator: Operator.Divide or Operator.Modulo, Args: [_, var divisor] } => divisor.Kind != TermKind.Integer || divisor.IsZero,
        _ => false,
    };

    private string Write(Term term)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Write, term);
        }

        budget.Check();
        if (!texts.TryGetValue(term, out string? text))
        {
            text = WriteNode(term);
            texts[term] = text;
        }

        return text;
    }

    private string WriteNode(Term term)
    {
        if (term.Kind == TermKind.Integer)
        {
            return Smt.Integer(term.Value);
        }

        if (IsLeaf(term))
        {
            leaves.Add(term);
            return $"x{leaves.Count}";
        }

        if (term.Operator is Operator.None or Operator.Count)
        {
            throw Solver.Undecided("a side condition leaves a value open that is no integer");
        }

        string text = Smt.Apply(Smt.NameOf(term.Operator), Array.ConvertAll(term.Args, Write));
        if (term.Size < WorthNaming)
        {
            return text;
        }

        // A term that is large as a tree may be small with its sharing.
        bindings.Append("(let ((t").Append(++bound).Append(' ').Append(text).Append(")) ");
        return $"t{bound}";
    }
}
