using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Ceptre;

/// <summary>
/// `LEFT : RIGHT.`: a type, a constructor, a predicate, or a rule with its name.
/// Only the other declarations tell which.
/// </summary>
internal sealed record AscriptionStatement(Phrase Left, Phrase Right) : Statement(Left.At);

/// <summary>Its token is the name.</summary>
internal sealed record StageStatement(Lexeme At, IReadOnlyList<Statement> Body) : Statement(At);

/// <summary>Its token is the name.</summary>
internal sealed record ContextStatement(Lexeme At, Phrase Facts) : Statement(At);

/// <param name="IsNamed">Whether it names a context, and does not list its facts in braces.</param>
internal sealed record StagedTraceStatement(Lexeme At, Lexeme Stage, bool IsNamed, Phrase Facts) : Statement(At);

/// <summary>`#builtin ROLE NAME.` Its token is the role.</summary>
internal sealed record BuiltinStatement(Lexeme At, Lexeme Name) : Statement(At);

internal sealed class CeptreParser(CeptreScanner scanner, Budget budget) : PhraseParser(scanner, budget, Connectives)
{
    private const int TensorLevel = 4;

    private static readonly Dictionary<string, Precedence> Connectives = new()
    {
        [","] = new(1, Connective.Tensor),
        ["o-"] = new(2, Connective.Lolli, Reversed: true),
        ["<-"] = new(2, Connective.Arrow, Reversed: true),
        ["-o"] = new(3, Connective.Lolli),
        ["->"] = new(3, Connective.Arrow),
        ["*"] = new(TensorLevel, Connective.Tensor),
        ["=="] = new(5, Connective.Equal),
        ["<>"] = new(5, Connective.NotEqual),
        ["!="] = new(5, Connective.NotEqual),
    };

    protected override Statement? ReadStatement() => Opens("stage") ? ReadStage() : ReadStatement(inStage: false);

    protected override Phrase ReadOperand() =>
        Next.Is("!") ? ReadModal(Modality.Bang, TensorLevel)
        : Next.Is("$") ? ReadModal(Modality.Kept, TensorLevel)
        : Next.Is("}") && Ahead(-1).Is(",") ? new Phrase.One(Next)
        : ReadApplication();

    protected override Phrase? ReadAtom()
    {
        if (Next.Kind is LexemeKind.Word or LexemeKind.Number or LexemeKind.Quoted)
        {
            return new Phrase.Leaf(Take());
        }

        if (!Next.Is("(") && !Next.Is("{"))
        {
            return null;
        }

        Lexeme opener = Take();
        string closer = opener.Is("(") ? ")" : "}";
        return Accept(closer) ? new Phrase.One(opener) : ReadUpTo(closer);
    }

    /// <summary>Whether a block starts here; a rule may start with `stage` too.</summary>
    private bool Opens(string keyword) => Next.IsWord(keyword) && (Ahead(2).Is("=") || Ahead(2).Is("{"));

    private Lexeme ReadBlockName()
    {
        Take();
        Lexeme name = ExpectName("a name");
        Accept("=");
        return Next.Is("{") ? name : throw Expected("`{`");
    }

    private StageStatement ReadStage()
    {
        Lexeme name = ReadBlockName();
        Take();
        List<Statement> body = [];
        while (!Accept("}"))
        {
            if (AtEnd || Opens("stage"))
            {
                throw Expected($"`}}` to close the stage {name}");
            }

            if (ReadStatement(inStage: true) is { } statement)
            {
                body.Add(statement);
            }
        }

        return new StageStatement(name, body);
    }

    private Statement? ReadStatement(bool inStage)
    {
        // The full stop after a block is optional.
        if (Accept("."))
        {
            return null;
        }

        if (Opens("context"))
        {
            return new ContextStatement(ReadBlockName(), ReadAtom()!);
        }

        if (Next.Kind == LexemeKind.Directive)
        {
            return ReadDirective(Take());
        }

        Lexeme first = Next;
        Phrase left = ReadPhrase();
        Statement statement = Accept(":") ? new AscriptionStatement(left, ReadPhrase()) : new RuleStatement(first, null, left);
        if (!inStage || !Next.Is("}"))
        {
            Expect(".");
        }

        return statement;
    }

    private Statement ReadDirective(Lexeme directive)
    {
        Statement statement = directive.Text switch
        {
            "#trace" => ReadTrace(directive),
            "#interactive" => new HintStatement(directive, ExpectName("a stage")),
            "#builtin" => new BuiltinStatement(ExpectName("`NAT`, `NAT_ZERO` or `NAT_SUCC`"), ExpectName("a name")),
            _ => throw Refused(directive),
        };
        Expect(".");
        return statement;
    }

    private StagedTraceStatement ReadTrace(Lexeme directive)
    {
        // Ceptre ignores the limit.
        if (!Accept("*"))
        {
            ExpectName("a limit or `_`");
        }

        Lexeme stage = ExpectName("a stage");
        bool isNamed = Next.Kind == LexemeKind.Word;
        return new StagedTraceStatement(directive, stage, isNamed, ReadAtom() ?? throw Expected("a context"));
    }
}
