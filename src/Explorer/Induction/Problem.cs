using System.Text;
using Ssos.Explorer.Solving;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// One question for the solver, as it is being written. It has no quantifiers, so the answer is quick and can be shown.
/// <para>
/// Terms are values of one datatype, `U`, with a case for each constructor and predicate in use, and cases for integers, fresh
/// names and all the rest. The solver so does the unification. A binder, or a variable with arguments, is an unspecified
/// function of its variables. Every real situation is thus a model, and having no model is a proof.
/// </para>
/// </summary>
internal sealed class Problem(TermTable terms, Vocabulary vocabulary)
{
    /// <summary>Below this depth a term is left unspecified: the solver recurses over terms on a stack of fixed size.</summary>
    private const int Deepest = 200;
    private const int WorthDefining = 120;
    private const string BuiltInCases = "(int (val Int)) (name (id Int)) (other (code Int))";

    private static readonly Symbol WildcardSymbol = new("_", SymbolKind.Parameter, SimpleType.Any);
    private static long datatypes;

    private readonly StringBuilder script = new();
    private readonly List<SimpleType> types = [];
    private readonly List<string> untrusted = [];
    private readonly List<(Symbol Symbol, int Arity)> cases = [];
    private readonly Dictionary<(Symbol, int), int> caseNumbers = [];
    private readonly Dictionary<Term, string> values = [];
    private readonly Dictionary<Term, string> computed = [];
    private readonly Dictionary<Term, string> functions = [];
    private readonly Dictionary<string, string> definitions = [];
    private readonly HashSet<string> asserted = [];
    private int declared;

    public TermTable Terms { get; } = terms;

    public Vocabulary Vocabulary { get; } = vocabulary;

    /// <summary>
    /// Matches anything in a pattern. It is the only symbolic term here, so `IsSymbolic` finds the patterns that hold it.
    /// </summary>
    public Term Wildcard { get; } = terms.Apply(WildcardSymbol);

    /// <summary>The type of each variable, by its slot.</summary>
    public IReadOnlyList<SimpleType> Types => types;

    public int Length => script.Length;

    /// <summary>Whether something was left unspecified, so that a model may stand for no real situation.</summary>
    public bool IsApproximate { get; set; }

    /// <summary>The formula that each variable has its type, as far as that is not asserted.</summary>
    public string IsWellTyped => Smt.And(untrusted);

    public static bool IsRigid(Term term) => term.Symbol is { Kind: not SymbolKind.Operator };

    public static string NameOf(int slot) => $"v{slot}";

    /// <summary>The constructor that a word in a model stands for; null for a built-in case.</summary>
    public Symbol? SymbolOf(string word) => word[0] == 'c' && int.TryParse(word.AsSpan(1), out int number) ? cases[number].Symbol : null;

    public bool IsInteger(Term term) => term switch
    {
        { Kind: TermKind.Variable, Args: [] } => types[term.Index] == SimpleType.Int && Vocabulary.IsClosed(SimpleType.Int),
        _ => term.Kind == TermKind.Integer || term.Operator.IsArithmetic(),
    };

    public Term NewVariable(SimpleType type)
    {
        Term variable = Terms.Variable(types.Count);
        types.Add(type);
        string name = NameOf(variable.Index);
        script.Append("(declare-const ").Append(name).Append(IsInteger(variable) ? " Int)" : " U)");
        if (Vocabulary.TrustsTypes)
        {
            Assert(HasType(variable, type));
        }
        else
        {
            untrusted.Add(HasType(variable, type));
        }

        return variable;
    }

    /// <summary>Declares a constant, or a function if it has parameters.</summary>
    public string Declare(string sort, params IEnumerable<string> parameters)
    {
        string name = $"f{declared++}";
        script.Append("(declare-fun ").Append(name).Append(" (").AppendJoin(' ', parameters).Append(") ").Append(sort).Append(')');
        return name;
    }

    /// <summary>A short way to say an expression.</summary>
    public string Define(string sort, string expression)
    {
        if (expression.Length < WorthDefining)
        {
            return expression;
        }

        if (!definitions.TryGetValue(expression, out string? name))
        {
            definitions[expression] = name = $"d{declared++}";
            script.Append("(define-fun ").Append(name).Append(" () ").Append(sort).Append(' ').Append(expression).Append(')');
        }

        return name;
    }

    public void Assert(string formula)
    {
        Terms.Budget.Check();
        if (formula != Smt.True && asserted.Add(formula))
        {
            script.Append("(assert ").Append(formula).Append(')');
        }
    }

    /// <summary>Chooses one of several alternatives if the guard holds: gives the guard of each.</summary>
    public string[] Choose(string guard, int count)
    {
        if (count == 1)
        {
            return [guard];
        }

        string choice = Declare("Int");
        string[] guards = [.. Enumerable.Range(0, count).Select(index => Define("Bool", Smt.And(guard, $"(= {choice} {index})")))];
        Assert(Smt.Implies(guard, Smt.Or(guards)));
        return guards;
    }

    /// <summary>A term as a value of `U`.</summary>
    public string Value(Term term) => Value(term, 0);

    public string IsName(Term variable) => Is("name", Value(variable));

    public string HasHead(Term variable, Symbol head) => Is(Case(head, head.Type.Uncurried().Parameters.Count), Value(variable));

    /// <summary>A side condition, or an integer. A division by zero in it has any value.</summary>
    public string Compute(Term term)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Compute, term);
        }

        if (!computed.TryGetValue(term, out string? text))
        {
            text = Define(term.Operator is Operator.None || term.Operator.IsArithmetic() ? "Int" : "Bool", ComputeNode(term));
            computed[term] = text;
        }

        return text;
    }

    public string Equal(Term left, Term right)
    {
        if (left == right || Clash(left, right))
        {
            return left == right ? Smt.True : Smt.False;
        }

        return IsInteger(left) && IsInteger(right) ? $"(= {Compute(left)} {Compute(right)})" : $"(= {Value(left)} {Value(right)})";
    }

    /// <summary>
    /// Whether a pattern with wildcards matches a term; if that has wildcards too, whether it matches all that the term does.
    /// </summary>
    public string Matches(Term pattern, Term term)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Matches, pattern, term);
        }

        if (pattern == Wildcard || !pattern.IsSymbolic)
        {
            return pattern == Wildcard ? Smt.True : Equal(pattern, term);
        }

        if (!IsRigid(term))
        {
            return MatchesValue(pattern, Value(term));
        }

        return pattern.HasSameHead(term) ? Smt.And(pattern.Args.Zip(term.Args, Matches)) : Smt.False;
    }

    /// <summary>The values of some expressions in a model that meets one more formula; null if there is none.</summary>
    /// <exception cref="LimitReachedException">The solver could not tell.</exception>
    public IReadOnlyList<SExpression>? Solve(string also, IReadOnlyList<string> wanted)
    {
        // Z3 remembers a datatype by its name even after its scope has ended.
        string sort = $"U{Interlocked.Increment(ref datatypes)}";
        IEnumerable<string> declarations = cases.Select((each, number) =>
            $"(c{number} {string.Concat(Enumerable.Range(0, each.Arity).Select(index => $"(c{number}_{index} {sort})"))})");
        string datatype = $"(declare-datatypes (({sort} 0)) (({BuiltInCases}{string.Concat(declarations)})))(define-sort U () {sort})";
        return Solver.Solve(Terms.Budget, $"{datatype}{script}(assert {also})", wanted);
    }

    /// <summary>Whether two terms differ whatever their variables are, as far as their first few levels show.</summary>
    public static bool Clash(Term left, Term right, int levels = 4)
    {
        bool bothFixed = (IsRigid(left) || left.Kind == TermKind.Integer) && (IsRigid(right) || right.Kind == TermKind.Integer);
        return bothFixed && left != right
            && (!left.HasSameHead(right)
                || (levels > 0 && left.Args.Zip(right.Args).Any(pair => Clash(pair.First, pair.Second, levels - 1))));
    }

    private static string Is(string head, string value) => $"((_ is {head}) {value})";

    private string HasType(Term variable, SimpleType type)
    {
        if (type is not BaseType data || IsInteger(variable) || (data.Constructors.Count == 0 && data != SimpleType.Int))
        {
            return Smt.True;
        }

        IEnumerable<string> declared =
            data == SimpleType.Int ? [Is("int", Value(variable))] : data.Constructors.Select(head => HasHead(variable, head));
        return Smt.Or([.. declared, Vocabulary.HasNames(data) ? IsName(variable) : Smt.False]);
    }

    private string Case(Symbol symbol, int arity)
    {
        if (caseNumbers.TryAdd((symbol, arity), cases.Count))
        {
            cases.Add((symbol, arity));
        }

        return $"c{caseNumbers[(symbol, arity)]}";
    }

    private string ComputeNode(Term term) => term switch
    {
        { Kind: TermKind.Integer } => Smt.Integer(term.Value),
        { Operator: Operator.None } => IsInteger(term) ? NameOf(term.Index) : $"(val {Value(term)})",
        { Operator: Operator.Equal, Args: [var left, var right] } => Equal(left, right),
        { Operator: Operator.NotEqual, Args: [var left, var right] } => Smt.Not(Equal(left, right)),
        _ => Smt.Apply(Smt.NameOf(term.Operator), Array.ConvertAll(term.Args, Compute)),
    };

    private string MatchesValue(Term pattern, string value)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(MatchesValue, pattern, value);
        }

        if (pattern == Wildcard || !pattern.IsSymbolic)
        {
            return pattern == Wildcard ? Smt.True : $"(= {Value(pattern)} {value})";
        }

        string head = Case(pattern.Symbol!, pattern.Args.Length);
        return Smt.And(
            [Is(head, value), .. pattern.Args.Select((arg, index) => MatchesValue(arg, Define("U", $"({head}_{index} {value})")))]);
    }

    private string Value(Term term, int depth)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Value, term, depth);
        }

        if (!values.TryGetValue(term, out string? text))
        {
            text = term switch
            {
                _ when IsInteger(term) => $"(int {Compute(term)})",
                { Kind: TermKind.Variable, Args: [] } => NameOf(term.Index),
                { Kind: TermKind.Lambda, HasVariables: false } => $"(other {declared++})",
                _ when IsRigid(term) && depth < Deepest =>
                    Smt.Apply(Case(term.Symbol!, term.Args.Length), Array.ConvertAll(term.Args, arg => Value(arg, depth + 1))),
                _ => Unspecified(term),
            };
            text = Define("U", text);
            values[term] = text;
        }

        return text;
    }

    private string Unspecified(Term term)
    {
        IsApproximate = true;
        int[] slots = [.. term.Slots()];
        var numbered = new Term?[types.Count];
        for (int i = 0; i < slots.Length; i++)
        {
            numbered[slots[i]] = Terms.Variable(i);
        }

        Term form = Terms.Instantiate(term, numbered);
        if (!functions.TryGetValue(form, out string? function))
        {
            function = Declare("U", slots.Select(_ => "U"));
            functions[form] = function;
        }

        return Smt.Apply(function, slots.Select(slot => Value(Terms.Variable(slot))));
    }
}
