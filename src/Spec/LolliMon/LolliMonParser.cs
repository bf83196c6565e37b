using Ssos.Spec.Core;
using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;

namespace Ssos.Spec.LolliMon;

/// <summary>`#linear F.` or `#affine F.`</summary>
internal sealed record ResourceStatement(Lexeme At, FactKind Kind, Phrase Formula) : Statement(At);

/// <summary>`#include`, `#load` or `#clear`.</summary>
internal sealed record FileStatement(Lexeme At, Lexeme? File, bool Clears) : Statement(At);

internal sealed class LolliMonParser(LolliMonScanner scanner, Budget budget) : PhraseParser(scanner, budget, Connectives)
{
    private const int TypeLevel = 10;

    private static readonly Dictionary<string, Precedence> Connectives = new()
    {
        ["o-"] = new(1, Connective.Lolli, Reversed: true),
        [":-"] = new(1, Connective.Lolli, Reversed: true),
        ["@-"] = new(1, Connective.AffineLolli, Reversed: true),
        ["<="] = new(1, Connective.Arrow, Reversed: true),
        ["-o"] = new(2, Connective.Lolli),
        ["-@"] = new(2, Connective.AffineLolli),
        ["=>"] = new(2, Connective.Arrow),
        [";"] = new(3, Connective.Plus),
        [","] = new(4, Connective.Tensor),
        ["&"] = new(4, Connective.With),
        ["="] = new(5, Connective.Equal),
        ["is"] = new(5, Connective.Is),
        [">"] = new(5, Connective.Greater),
        ["+"] = new(6, Connective.Add),
        ["-"] = new(6, Connective.Subtract),
        ["*"] = new(7, Connective.Multiply),
        ["::"] = new(8, Connective.Cons),
        [":"] = new(9, Connective.HasType),
        ["->"] = new(TypeLevel, Connective.Arrow),
    };

    /// <summary>In the type of a λ's variable, the last name stands before a `\` but binds nothing.</summary>
    private bool inBinderType;

    protected override Statement? ReadStatement() => Next.Kind == LexemeKind.Directive ? ReadDirective(Take()) : ReadDeclarationOrClause();

    protected override Phrase ReadOperand()
    {
        if (Next.Is("-") && Ahead(1).Kind == LexemeKind.Number)
        {
            Lexeme sign = Take();
            return new Phrase.Leaf(sign with { Kind = LexemeKind.Number, Text = "-" + Take().Text });
        }

        return Next.Is("!") ? ReadModal(Modality.Bang, TypeLevel)
            : Next.Is("@") ? ReadModal(Modality.Affine, TypeLevel)
            : ReadApplication();
    }

    protected override Phrase? ReadAtom() => Next.Kind switch
    {
        LexemeKind.Word when !inBinderType && (Ahead(1).Is("\\") || HasBinderType(1, "\\")) => ReadLambda(),
        LexemeKind.Word or LexemeKind.Number or LexemeKind.Quoted => new Phrase.Leaf(Take()),
        _ when Next.Is("(") && !inBinderType && Ahead(1).Kind == LexemeKind.Word && HasBinderType(2, ")") => ReadLambda(),
        _ when Next.Is("(") || Next.Is("{") => ReadBracketed(),
        _ => null,
    };

    /// <summary>Whether `: TYPE \` stands this far ahead, or `: TYPE ) \`.</summary>
    private bool HasBinderType(int by, string closer)
    {
        if (!Ahead(by++).Is(":"))
        {
            return false;
        }

        for (int open = 0; Ahead(by).Kind == LexemeKind.Word || Ahead(by).Text is "->" or "(" || (Ahead(by).Is(")") && open > 0); by++)
        {
            open += Ahead(by).Is("(") ? 1 : Ahead(by).Is(")") ? -1 : 0;
        }

        return Ahead(by).Is(closer) && Ahead(closer == ")" ? by + 1 : by).Is("\\");
    }

    private Phrase.Binder ReadLambda()
    {
        bool bracketed = Accept("(");
        Lexeme variable = Take();
        inBinderType = true;
        Phrase? type = Accept(":") ? ReadPhrase(TypeLevel) : null;
        inBinderType = false;
        if (bracketed)
        {
            Expect(")");
        }

        Expect("\\");
        return new Phrase.Binder(variable, Binding.Lambda, type, ReadPhrase());
    }

    private Statement ReadDeclarationOrClause()
    {
        Lexeme first = Next;
        if (first.Kind != LexemeKind.Word || !Ahead(1).Is(":"))
        {
            return new RuleStatement(first, null, ReadUpTo("."));
        }

        Take();
        Take();
        return new ConstantStatement(first, ReadUpTo("."));
    }

    private Statement? ReadDirective(Lexeme directive) => directive.Text switch
    {
        "#query" => ReadQuery(directive),
        "#linear" => new ResourceStatement(directive, FactKind.Linear, ReadUpTo(".")),
        "#affine" => new ResourceStatement(directive, FactKind.Affine, ReadUpTo(".")),
        "#include" or "#load" or "#clear" => ReadFile(directive),
        "#mode" => ReadMode(directive),
        "#fair" or "#unordered" or "#ordered" => SkipSearchOrder(directive),
        _ => throw Refused(directive),
    };

    private QueryStatement ReadQuery(Lexeme directive)
    {
        int? expected = ReadCount("the number of solutions");
        int? limit = ReadCount("the limit on solutions");
        ReadCount("the number of attempts");
        return new QueryStatement(directive, ReadUpTo("."), expected, Skipped: limit == 0);
    }

    private FileStatement ReadFile(Lexeme directive)
    {
        Lexeme? file = directive.Text == "#clear" ? null
            : Next.Kind == LexemeKind.Quoted ? Take()
            : throw Expected("a file name in quotes");
        Accept(".");
        return new FileStatement(directive, file, Clears: directive.Text != "#include");
    }

    /// <summary>Modes are only a promise about how the clauses are called. They end at a full stop, or with their last line.</summary>
    private HintStatement ReadMode(Lexeme directive)
    {
        Accept("(");
        Lexeme predicate = ExpectName("a predicate");
        while (!Accept(".") && !AtEnd && (Next.Location.Line == Ahead(-1).Location.Line || Next.Text is "+" or "-" or "*"))
        {
            Take();
        }

        return new HintStatement(directive, predicate);
    }

    /// <summary>
    /// These stand alone, or list predicates up to a full stop on their line. Anything else after one is a statement of its own,
    /// so that no clause is ever taken for an option.
    /// </summary>
    private Statement? SkipSearchOrder(Lexeme directive)
    {
        int count = 0;
        while (Ahead(count).Kind is LexemeKind.Word or LexemeKind.Number || Ahead(count).Is(","))
        {
            count++;
        }

        if (Ahead(count).Is(".") && Ahead(count).Location.Line == directive.Location.Line)
        {
            for (; count >= 0; count--)
            {
                Take();
            }
        }

        return null;
    }
}
