using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Printing;

/// <summary>Prints goals, facts and stored rules from the core language, so it serves every dialect.</summary>
internal sealed class FormulaPrinter(PrintingDialect dialect, Page page, TermTable terms)
{
    private readonly Connectives signs = dialect.Connectives;
    private readonly TermPrinter printer = new(dialect, page, []);

    /// <summary>For each name that a variable has here, how often it was asked for.</summary>
    private readonly Dictionary<string, int> names = [];

    /// <summary>Has no budget, since what a job found is printed after the job was stopped.</summary>
    private TermTable Scratch => field ??= new TermTable(Budget.Unlimited(), terms);

    public void WriteFact(Term atom, FactKind kind) => Fact(atom, kind).WriteTo(page);

    public void WriteGoal(Goal goal, IReadOnlyList<Variable> variables, Term?[] values)
    {
        var valuation = new Valuation(Scratch, variables, values, name => name);
        foreach (int slot in goal.Terms().SelectMany(term => term.Slots()).Where(slot => slot < variables.Count))
        {
            names[variables[slot].Name] = 1;
        }

        Of(goal, valuation).WriteTo(page);
    }

    private static Layout Chain<T>(Fixity sign, IReadOnlyList<T> parts, Func<T, Layout> layout) =>
        parts is [var only] ? layout(only) : new Layout.Chain(sign, [.. parts.Select(part => (Func<Layout>)(() => layout(part)))]);

    private Layout.Leaf Word(string word) => new(() => page.Write(word));

    private Layout.Leaf Atom(Term atom) => new(() => printer.WriteAtom(atom));

    private Layout Fact(Term atom, FactKind kind)
    {
        bool isStored = atom.Symbol?.Kind == SymbolKind.Stored;
        Layout Unmarked() => isStored ? Stored(atom) : Atom(atom);
        string mark = isStored && kind == FactKind.Linear ? "" : MarkOf(kind);
        return mark.Length == 0 ? Unmarked() : new Layout.Marked(mark, Unmarked);
    }

    private string MarkOf(FactKind kind) => kind switch
    {
        FactKind.Persistent => signs.Persistent,
        FactKind.Affine => signs.Affine,
        FactKind.Linear => signs.Linear,
        _ => "",
    };

    private Layout Stored(Term fact) =>
        fact.Symbol!.Rules is [] ? Word(signs.Top) : Chain(signs.With, fact.Symbol.Rules, rule => Of(rule, fact.Args));

    private Layout Of(Rule rule, Term[] captured)
    {
        var valuation = new Valuation(Scratch, rule.Variables, captured, NewName);
        List<Goal> premises = Visible(rule.Premise is Goal.Tensor tensor ? tensor.Parts : [rule.Premise], valuation);
        Layout Head() => rule is Clause clause
            ? Atom(valuation.Of(clause.Head))
            : new Layout.Enclosed(signs.OpenHead, () => Of(((ForwardRule)rule).Conclusion, valuation), signs.CloseHead);
        Layout whole = premises is []
            ? Head()
            : new Layout.Chain(signs.Lolli, [() => Chain(signs.Tensor, premises, premise => Of(premise, valuation)), Head]);

        // A rule owns its upper-case variables without a `forall`; a bare atom does not.
        bool ownsCapitals = premises is not [] || rule is ForwardRule;
        foreach (int slot in valuation.Open.Reverse().Except(rule.QuantifiedSlots()))
        {
            string name = valuation.NameOf(slot);
            if (name != "_" && !(ownsCapitals && Words.Is(TokenKind.Variable, name)))
            {
                Layout body = whole;
                whole = new Layout.Binding(Connectives.Binding(signs.Forall, name), () => body);
            }
        }

        return whole;
    }

    private static List<Goal> Visible(IReadOnlyList<Goal> parts, Valuation valuation) => [.. parts.Where(part => !valuation.Absorbs(part))];

    private string NewName(string wanted)
    {
        string name = wanted;
        while (names.ContainsKey(name) || dialect.IsTaken(name))
        {
            int uses = names[wanted] = names.GetValueOrDefault(wanted) + 1;
            name = uses <= 2 ? $"{wanted}'" : $"{wanted}'{uses}";
        }

        names.TryAdd(name, 1);
        return name;
    }

    private Layout Of(Conclusion conclusion, Valuation valuation) => conclusion switch
    {
        Conclusion.Fact fact => Fact(valuation.Of(fact.Term), fact.Kind),
        Conclusion.Tensor { Parts: not [] } tensor => Chain(signs.Tensor, tensor.Parts, part => Of(part, valuation)),
        Conclusion.Plus { Parts: not [] } plus => Chain(signs.Plus, plus.Parts, part => Of(part, valuation)),
        Conclusion.Exists exists => Quantifier(signs.Exists, exists.Slot, valuation, () => Of(exists.Body, valuation)),
        _ => Word(conclusion is Conclusion.Plus ? signs.Zero : signs.One),
    };

    private Layout Of(Goal goal, Valuation valuation)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue<Goal, Valuation, Layout>(Of, goal, valuation);
        }

        Layout Part(Goal part) => Of(part, valuation);
        return goal switch
        {
            Goal.Atom atom => new Layout.Marked(atom.PutsBack ? "$" : MarkOf(atom.Kinds), () => Atom(valuation.Of(atom.Term))),
            Goal.Tensor tensor when Visible(tensor.Parts, valuation) is { Count: > 0 } parts => Chain(signs.Tensor, parts, Part),
            Goal.Tensor => Word(signs.One),
            Goal.Plus { Parts: [] } => Word(signs.Zero),
            Goal.Plus plus => Chain(signs.Plus, plus.Parts, Part),
            Goal.With with => Chain(signs.With, [with.Left, with.Right], Part),
            Goal.Top => Word(signs.Top),
            Goal.Bang bang => new Layout.Marked(signs.Persistent, () => Part(bang.Body)),
            Goal.Affine affine => new Layout.Marked(signs.Affine, () => Part(affine.Body)),
            Goal.Exists exists when valuation.NameOf(exists.Slot) == "_" => Part(exists.Body),
            Goal.Exists exists => Quantifier(signs.Exists, exists.Slot, valuation, () => Part(exists.Body)),
            Goal.Forall forall => Quantifier(signs.Forall, forall.Slot, valuation, () => Part(forall.Body)),
            Goal.Assume { Assumption: Conclusion.Fact { Kind: FactKind.Persistent } fact } assume =>
                new Layout.Chain(signs.Arrow, [() => Fact(valuation.Of(fact.Term), FactKind.Ordered), () => Part(assume.Body)]),
            Goal.Assume assume => new Layout.Chain(signs.Lolli, [() => Of(assume.Assumption, valuation), () => Part(assume.Body)]),
            Goal.Monad monad => new Layout.Enclosed("{ ", () => Part(monad.Body), " }"),
            Goal.Side side => new Layout.Enclosed(signs.OpenSide, () => Condition(side.Condition, valuation), signs.CloseSide),
            Goal.Once once => new Layout.Enclosed("once (", () => Part(once.Body), ")"),
            Goal.Absent absent => new Layout.Marked("¬", () => Atom(valuation.Of(absent.Term))),
            Goal.Write write => Writer(write, valuation),
            _ => Word("output"),
        };
    }

    private static Layout.Binding Quantifier(string pattern, int slot, Valuation valuation, Func<Layout> body) =>
        new(Connectives.Binding(pattern, valuation.NameOf(slot)), body);

    private Layout Writer(Goal.Write write, Valuation valuation)
    {
        string name = write.Kind switch
        {
            WriteKind.Term => "write",
            WriteKind.NewLine => "nl",
            WriteKind.Context => "write_ctx",
            WriteKind.LinearContext => "write_lctx",
            _ => "write_pred",
        };
        return write.Term is { } term ? new Layout.Enclosed($"{name} (", () => Atom(valuation.Of(term)), ")") : Word(name);
    }

    /// <summary>Only the operands of comparisons are given their values, since the whole would be evaluated to `true` or `false`.</summary>
    private Layout Condition(Term condition, Valuation valuation)
    {
        Fixity? sign = condition is { Symbol: { } symbol, Args.Length: 2 } ? dialect.FixityOf(symbol) : null;
        if (sign is not null && condition.Operator.IsComparison())
        {
            return new Layout.Leaf(() => WriteComparison(condition, sign, valuation));
        }

        if (sign is not null)
        {
            return Chain(sign with { Sign = $" {sign.Sign} " }, condition.Args, part => Condition(part, valuation));
        }

        return condition.Operator == Operator.Not
            ? new Layout.Enclosed("~(", () => Condition(condition.Args[0], valuation), ")")
            : Atom(valuation.Of(condition));
    }

    private void WriteComparison(Term comparison, Fixity sign, Valuation valuation)
    {
        SimpleType? type = valuation.TypeOf(comparison.Args[0]) ?? valuation.TypeOf(comparison.Args[1]);
        printer.WriteOperand(valuation.Of(comparison.Args[0]), type, sign);
        page.Write($" {sign.Sign} ");
        printer.WriteOperand(valuation.Of(comparison.Args[1]), type, sign);
    }
}
