using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Celf;

/// <summary>`NAME : TYPE = BODY.` Its token is the name.</summary>
internal sealed record AbbreviationStatement(Lexeme At, Phrase Type, Phrase Body) : Statement(At);

/// <summary>
/// Parses Celf. Tuples are curried away as they are read: `f [a, b]` is `f a b`, and `\[x, y]. M` is `\x. \y. M`.
/// The marks `!` and `@` on arguments and on the variables of a λ are dropped.
/// </summary>
internal sealed class CelfParser(CelfScanner scanner, Budget budget) : PhraseParser(scanner, budget, Connectives)
{
    private const int TensorLevel = 3;

    // A `&` joins only formulas that are no tensors and have no modality, so it has to bind tighter than both.
    private static readonly Dictionary<string, Precedence> Connectives = new()
    {
        ["o-"] = new(1, Connective.Lolli, Reversed: true),
        ["@-"] = new(1, Connective.AffineLolli, Reversed: true),
        ["<-"] = new(1, Connective.Arrow, Reversed: true),
        ["-o"] = new(2, Connective.Lolli),
        ["-@"] = new(2, Connective.AffineLolli),
        ["->"] = new(2, Connective.Arrow),
        ["*"] = new(TensorLevel, Connective.Tensor),
        ["&"] = new(4, Connective.With),
    };

    protected override Statement ReadStatement()
    {
        Lexeme first = ExpectName("a declaration");
        return first.Text.StartsWith('#') && !Next.Is(":") ? ReadDirective(first) : ReadDeclaration(first);
    }

    protected override Phrase ReadOperand() => (Next.Kind == LexemeKind.Mark ? Next.Text : "") switch
    {
        "!" => ReadModal(Modality.Bang, TensorLevel),
        "@" => ReadModal(Modality.Affine, TensorLevel),
        "Pi" or "Exists" => ReadQuantifier(),
        "PI" or "EXISTS" => ReadLinearQuantifier(),
        _ => ReadProjections(),
    };

    protected override Phrase? ReadAtom()
    {
        if (Next.Is("!") || Next.Is("@"))
        {
            Take();
            return ReadUnmarkedAtom() ?? throw Expected("a term");
        }

        return ReadUnmarkedAtom();
    }

    private Phrase? ReadUnmarkedAtom() => Next switch
    {
        { Kind: LexemeKind.Word or LexemeKind.Number } => new Phrase.Leaf(Take()),
        { Kind: not LexemeKind.Mark } => null,
        { Text: "(" } => ReadAscription(),
        { Text: "{" } => Ahead(1).IsWord("let") && HasLetBinding() ? SkipLet() : ReadBracketed(),
        { Text: "\\" } => ReadLambda(),
        { Text: "[" } => ReadPair(Connective.Tensor, "]"),
        { Text: "<" } => ReadPair(Connective.With, ">"),
        _ => null,
    };

    private Phrase ReadProjections()
    {
        Phrase phrase = ReadApplication();
        while (Next.Is("#1") || Next.Is("#2"))
        {
            Lexeme projection = Take();
            phrase = new Phrase.Unsupported(projection, $"the projection {projection}");
            while (ReadAtom() is not null)
            {
                // The arguments of what is refused play no part.
            }
        }

        return phrase;
    }

    private Phrase ReadAscription()
    {
        Take();
        Phrase phrase = ReadPhrase();
        phrase = Next.Is(":") ? new Phrase.Infix(Take(), Connective.HasType, phrase, ReadPhrase()) : phrase;
        Expect(")");
        return phrase;
    }

    private Phrase.Infix ReadPair(Connective connective, string closer) => new(Take(), connective, ReadUpTo(","), ReadUpTo(closer));

    private bool HasLetBinding() => Ahead(2).Is("{") || Ahead(3).Is("=");

    private Phrase.Unsupported SkipLet()
    {
        Take();
        Lexeme let = Next;
        for (int depth = 1; depth > 0; Take())
        {
            depth += AtEnd ? throw Expected("`}`") : Next.Is("{") ? 1 : Next.Is("}") ? -1 : 0;
        }

        return new Phrase.Unsupported(let, "a proof term with `let`, used as data,");
    }

    private Phrase ReadLambda()
    {
        Take();
        List<Bound> variables = [];
        ReadPattern(variables);
        if (Accept(":") && ReadPhrase() is var type && variables is [var only])
        {
            variables[0] = only with { Type = type };
        }

        Expect(".");
        Phrase body = ReadPhrase();
        return variables.AsEnumerable().Reverse()
            .Aggregate(body, (inner, variable) => new Phrase.Binder(variable.Name, Binding.Lambda, variable.Type, inner));
    }

    private Phrase.Binder ReadQuantifier()
    {
        Binding binding = Take().Is("Pi") ? Binding.Forall : Binding.Exists;
        Accept("!");
        Lexeme variable = ExpectName("a variable");
        Phrase? type = Accept(":") ? ReadPhrase() : null;
        Expect(".");
        return new Phrase.Binder(variable, binding, type, ReadPhrase());
    }

    /// <summary>
    /// `PI p : S. A` is `S -o A`, where `A` may mention the variables that `p` marks with `!`.
    /// `EXISTS` is the same with `*`.
    /// </summary>
    private Phrase ReadLinearQuantifier()
    {
        Lexeme quantifier = Take();
        List<Bound> variables = [];
        ReadPattern(variables);
        Expect(":");
        List<Phrase> types = [.. ReadUpTo(".").Operands(Connective.Tensor).Where(type => type is not Phrase.Leaf { At.Text: "1" })];
        Phrase body = ReadPhrase();
        if (types.Count != variables.Count)
        {
            return new Phrase.Unsupported(quantifier, $"{quantifier} with a pattern that does not follow the `*` of its type");
        }

        bool universal = quantifier.Is("PI");
        for (int i = types.Count - 1; i >= 0; i--)
        {
            body = types[i] is Phrase.Modal { Modality: Modality.Bang } bang
                ? new Phrase.Binder(variables[i].Name, universal ? Binding.Forall : Binding.Exists, bang.Body, body)
                : new Phrase.Infix(quantifier, universal ? Connective.Lolli : Connective.Tensor, types[i], body);
        }

        return body;
    }

    private void ReadPattern(List<Bound> variables)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(ReadPattern, variables);
        }
        else if (Accept("["))
        {
            Descend();
            do
            {
                ReadPattern(variables);
            }
            while (Accept(","));
            Ascend();
            Expect("]");
        }
        else
        {
            _ = Accept("!") || Accept("@");
            if (ExpectName("a variable") is { Text: not "1" } name)
            {
                variables.Add(new Bound(name, null));
            }
        }
    }

    private Statement ReadDeclaration(Lexeme name)
    {
        Expect(":");
        Phrase type = ReadPhrase();
        if (Accept("="))
        {
            return new AbbreviationStatement(name, type, ReadUpTo("."));
        }

        Expect(".");
        return new ConstantStatement(name, type);
    }

    private Statement ReadDirective(Lexeme directive) => directive.Text switch
    {
        "#query" => ReadQuery(directive),
        "#trace" or "#exec" => ReadTrace(directive),
        "#mode" => ReadMode(directive),
        _ => throw Refused(directive),
    };

    private TraceStatement ReadTrace(Lexeme directive)
    {
        int? bound = ReadCount("the number of steps");
        return new TraceStatement(directive, ReadUpTo("."), bound);
    }

    private HintStatement ReadMode(Lexeme directive)
    {
        Lexeme family = ExpectName("a type family");
        while (Next.Kind == LexemeKind.Word || Next.Is("*") || Next.Is("{") || Next.Is("}"))
        {
            Take();
        }

        Expect(".");
        return new HintStatement(directive, family);
    }

    private QueryStatement ReadQuery(Lexeme directive)
    {
        int? bound = ReadCount("the number of steps");
        int? expected = ReadCount("the number of solutions");
        int? limit = ReadCount("the limit on solutions");
        int? attempts = ReadCount("the number of attempts");
        return new QueryStatement(directive, ReadUpTo("."), expected, Skipped: limit == 0 || attempts == 0, bound);
    }

    private sealed record Bound(Lexeme Name, Phrase? Type);
}
