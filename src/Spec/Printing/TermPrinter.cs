using System.Globalization;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Printing;

/// <summary>Prints terms with as few parentheses as read back. Types are followed downwards, since they spell the fresh names.</summary>
internal sealed class TermPrinter(PrintingDialect dialect, Page page, IReadOnlyList<Variable> variables)
{
    private static readonly string[] FirstBinders = [FreshNames.BinderStem, "y", "z", "u", "v", "w"];

    /// <summary>As an operand, an argument groups tighter than any sign.</summary>
    private static readonly Fixity Juxtaposition = new(" ", int.MaxValue, Associativity.None);

    private static readonly Fixity Negation = new("-", int.MaxValue - 1, Associativity.None);

    private readonly List<SimpleType?> boundTypes = [];
    private readonly List<string> binderNames = [];
    private HashSet<string>? freeNames;
    private int candidates;
    private Term? root;

    public void Write(Term term, SimpleType? type) => Start(term, type, null, isLast: true);

    /// <summary>Prints an atom so that a formula can go on after it.</summary>
    public void WriteAtom(Term atom) => Start(atom, null, null, isLast: false);

    /// <summary>Prints one side of a comparison.</summary>
    public void WriteOperand(Term term, SimpleType? type, Fixity sign) => Start(term, type, sign, isLast: false);

    private static bool IsConnective(Operator op) => op is Operator.And or Operator.Or or Operator.Implies;

    private void Start(Term term, SimpleType? type, Fixity? outer, bool isLast)
    {
        root = term;
        freeNames = null;
        binderNames.Clear();
        candidates = 0;
        Write(term, type, new Place(outer, Associativity.None, isLast, IsCompared: outer is not null));
    }

    private void Write(Term term, SimpleType? type, Place place)
    {
        if (page.IsFull)
        {
            return;
        }

        if (DeepStack.IsLow)
        {
            DeepStack.Continue(WriteDeep, term, new DeepCall(type, place));
            return;
        }

        if (dialect.Literal(term) is { } literal)
        {
            page.Write(literal);
            return;
        }

        Fixity? infix = term is { Symbol: { } symbol, Args.Length: 2 } ? dialect.FixityOf(symbol) : null;
        bool isEnclosed = NeedsParentheses(term, infix, place);
        page.WriteIf(isEnclosed, "(");
        if (infix is not null)
        {
            WriteInfix(term, infix, isEnclosed || place.IsLast);
        }
        else
        {
            WritePrefix(term, type, isEnclosed || place.IsLast);
        }

        page.WriteIf(isEnclosed, ")");
    }

    private void WriteDeep(Term term, DeepCall call) => Write(term, call.Type, call.Place);

    private static bool NeedsParentheses(Term term, Fixity? infix, Place place)
    {
        if (term.Kind == TermKind.Lambda)
        {
            return !place.IsLast;
        }

        if (place.Outer is not { } outer)
        {
            return false;
        }

        if (infix is not null)
        {
            return !outer.Admits(infix, place.Side);
        }

        bool isSigned = term.Operator == Operator.Negate || (term.Kind == TermKind.Integer && term.Value.Sign < 0);
        return isSigned
            ? !place.IsCompared
            : term.Args.Length > 0 && term.Operator != Operator.Count && ReferenceEquals(outer, Juxtaposition);
    }

    private void WriteInfix(Term term, Fixity infix, bool isLast)
    {
        Term left = term.Args[0];
        Term right = term.Args[1];
        bool isCompared = term.Operator.IsComparison();
        SimpleType? shared = isCompared ? TypeOf(left) ?? TypeOf(right) : null;
        var function = term.Symbol!.Type as FunctionType;
        Write(left, function?.Parameter ?? shared, new Place(infix, Associativity.Left, IsLast: false, isCompared));
        page.Write($" {infix.Sign} ");
        Write(right, (function?.Result as FunctionType)?.Parameter ?? shared, new Place(infix, Associativity.Right, isLast, isCompared));
    }

    private void WritePrefix(Term term, SimpleType? type, bool isLast)
    {
        switch (term)
        {
            case { Kind: TermKind.Lambda }:
                WriteLambda(term, type as FunctionType);
                break;
            case { Operator: Operator.Negate, Args: [var operand] }:
                // `-o` would be an arrow.
                page.Write(operand.Symbol?.Name == "o" ? "- " : "-");
                Write(operand, null, new Place(Negation, Associativity.None, isLast));
                break;
            case { Operator: Operator.Not, Args: [var operand] }:
                bool isEnclosed = IsConnective(operand.Operator) || operand.Operator.IsComparison();
                page.Write(isEnclosed ? "~(" : "~");
                Write(operand, null, new Place(null, Associativity.None, isEnclosed || isLast));
                page.WriteIf(isEnclosed, ")");
                break;
            case { Operator: Operator.Count, Args: [var atom] }:
                page.Write("#(");
                Write(atom, null, new Place(null, Associativity.None, IsLast: true));
                page.Write(")");
                break;
            default:
                WriteApplication(term, type, isLast);
                break;
        }
    }

    private void WriteApplication(Term term, SimpleType? type, bool isLast)
    {
        page.Write(Head(term, type));
        SimpleType? rest = HeadType(term);
        for (int i = 0; i < term.Args.Length && !page.IsFull; i++)
        {
            var function = rest as FunctionType;
            bool endsTheText = isLast && i == term.Args.Length - 1 && term.Symbol?.Kind != SymbolKind.Predicate;
            page.Write(" ");
            Write(term.Args[i], function?.Parameter, new Place(Juxtaposition, Associativity.None, endsTheText));
            rest = function?.Result;
        }
    }

    private void WriteLambda(Term lambda, FunctionType? type)
    {
        page.Write(Connectives.Binding(dialect.Connectives.Lambda, BinderName(boundTypes.Count)));
        boundTypes.Add(type?.Parameter);
        Write(lambda.Body, type?.Result, new Place(null, Associativity.None, IsLast: true));
        boundTypes.RemoveAt(boundTypes.Count - 1);
    }

    private string Head(Term term, SimpleType? type) => term.Kind switch
    {
        TermKind.Integer => term.Value.ToString(CultureInfo.InvariantCulture),
        TermKind.Apply => term.Symbol!.Kind == SymbolKind.Parameter ? term.Symbol.Name : dialect.Spelling(term.Symbol),
        TermKind.Bound when term.Index < boundTypes.Count => BinderName(boundTypes.Count - 1 - term.Index),
        TermKind.Bound => $"_b{term.Index - boundTypes.Count + 1}",
        TermKind.Name => dialect.FreshNames.Spell(term.Index, type),
        TermKind.Unknown => $"_n{term.Index + 1}",
        _ => term.Index < variables.Count ? variables[term.Index].Name : $"_{term.Index + 1}",
    };

    private SimpleType? HeadType(Term term) => term.Kind switch
    {
        TermKind.Apply when term.Operator == Operator.None => term.Symbol!.Type,
        TermKind.Bound when term.Index < boundTypes.Count => boundTypes[^(term.Index + 1)],
        TermKind.Variable when term.Index < variables.Count => variables[term.Index].Type,
        _ => null,
    };

    private SimpleType? TypeOf(Term term) => term.Args.Aggregate(HeadType(term), (type, _) => (type as FunctionType)?.Result);

    /// <summary>The name of the binder at a depth: one that nothing else in the term goes by, so that it captures nothing.</summary>
    private string BinderName(int depth)
    {
        // Symbols that were made while running are declared nowhere. Parts past the limit will not be printed.
        freeNames ??=
        [
            .. root!.Parts(_ => true).Take(InputLimits.PrintedLength).Select(part => part.Symbol?.Name).OfType<string>(),
            .. variables.Select(variable => variable.Name),
        ];
        while (binderNames.Count <= depth)
        {
            int number = candidates + 1 - FirstBinders.Length;
            string name = number > 0 ? $"{FreshNames.BinderStem}{number}" : FirstBinders[candidates];
            candidates++;
            if (!freeNames.Contains(name) && !dialect.IsTaken(name))
            {
                binderNames.Add(name);
            }
        }

        return binderNames[depth];
    }

    /// <summary>What surrounds a term.</summary>
    /// <param name="IsLast">Whether nothing follows before a closing parenthesis, so that a binder may stand bare.</param>
    private readonly record struct Place(Fixity? Outer, Associativity Side, bool IsLast, bool IsCompared = false);

    private sealed record DeepCall(SimpleType? Type, Place Place);
}
