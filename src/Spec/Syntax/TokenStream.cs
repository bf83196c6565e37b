using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Text;

namespace Ssos.Spec.Syntax;

/// <summary>The parsers' place in a text. A syntax error is thrown as a <see cref="SpecificationException"/>.</summary>
internal sealed class TokenStream
{
    public static readonly string[] DeclarationKeywords =
    [
        "import", "type", "infixl", "infixr", "infix", "def", "pred", "ordered", "rule", "system", "invariant", "final", "observe",
        "check", "query", "refute",
    ];

    private const int LongestQuoted = 40;

    private readonly Lexer lexer;
    private readonly Budget budget;
    private readonly NestingGauge nesting;

    public TokenStream(SourceText source, Notations notations, Budget budget)
    {
        Source = source;
        Notations = notations;
        this.budget = budget;
        lexer = new Lexer(source.Text, notations);
        nesting = new NestingGauge((place, message) => Error(lexer.At(place), message), BracketsFrom);
        Current = lexer.At(0);
    }

    public SourceText Source { get; }

    public Notations Notations { get; }

    public Token Current { get; private set; }

    public Token Previous { get; private set; }

    public TokenKind Kind => Current.Kind;

    public Token Next => lexer.At(Current.End);

    /// <summary>
    /// Whether a line starts here like a declaration. Keywords are not reserved, so this is what tells a forgotten full stop
    /// from one more argument, unless the keyword has been declared as something that can be one.
    /// </summary>
    public bool IsAtDeclaration =>
        Current.Start > 0 && Source.Text[Current.Start - 1] == '\n' && IsAtKeyword && !Notations.DeclaredKeywords.Contains(Current.Text)
        && Next is var next
        && next.Kind is TokenKind.Name or TokenKind.Variable or TokenKind.String or TokenKind.Integer or TokenKind.Colon
        && !Source.Text.AsSpan(Current.End, next.Start - Current.End).Contains('\n');

    public bool IsAtKeyword => Kind == TokenKind.Name && Array.IndexOf(DeclarationKeywords, Current.Text) >= 0;

    public Token Take()
    {
        budget.Check();
        Source.CodePage?.Check(Source, Current.Start, Current.End);
        Previous = Current;
        Current = lexer.At(Current.End);
        return Previous;
    }

    public bool TryTake(TokenKind kind)
    {
        bool isThere = Kind == kind;
        if (isThere)
        {
            Take();
        }

        return isThere;
    }

    public Token Take(TokenKind kind, string expected) => Kind == kind ? Take() : throw Expected(expected);

    /// <summary>Takes a closing bracket.</summary>
    public Token Close(Token open, TokenKind kind, string sign)
    {
        if (Kind == kind)
        {
            return Take();
        }

        SourceLocation opened = Locate(open);
        throw Kind == TokenKind.Comma
            ? Error(Current, "`,` means nothing here: arguments stand side by side, as in `p a (f b)`, and `*` joins facts")
            : Expected($"`{sign}` to close the `{open.Text}` at {opened.Line}:{opened.Column}");
    }

    /// <summary>Reads the `&lt;-` of `X&lt;-1` as two tokens.</summary>
    public void SplitArrow()
    {
        if (Kind == TokenKind.ReverseArrow && Source.Text[Current.Start] == '<')
        {
            Current = new Token(TokenKind.Less, "<", Current.Start, Current.Start + 1);
        }
    }

    /// <summary>Goes back to a token, at the top level.</summary>
    public void Rewind(Token token)
    {
        Current = token;
        nesting.Reset();
    }

    /// <summary>Counts one more level of nesting, until <see cref="Leave"/>.</summary>
    public void Enter() => nesting.Enter(Current.Start, followsBracket: ChangeOfDepth(Previous) > 0);

    public void Leave() => nesting.Leave();

    public SourceLocation Locate(Token token) => Source.Locate(token.Start, token.End - token.Start);

    public SpecificationException Error(Token token, string message) => new(Locate(token), message);

    public SpecificationException Expected(string what)
    {
        if (Kind == TokenKind.Invalid)
        {
            return Error(Current, Current.Text);
        }

        if (Kind == TokenKind.End || IsAtDeclaration)
        {
            string found = Kind == TokenKind.End ? "the end of the text" : "the next declaration";
            return new SpecificationException(Source.Locate(Previous.End), $"expected {what} before {found}");
        }

        string written = Source.Text.Substring(Current.Start, Math.Min(Current.End - Current.Start, LongestQuoted));
        return Error(Current, $"expected {what}, but found {(Current.IsReserved ? "the reserved word " : "")}`{written}`");
    }

    private static int ChangeOfDepth(Token token) => token.Kind switch
    {
        TokenKind.OpenParenthesis or TokenKind.OpenBracket or TokenKind.OpenBrace => 1,
        TokenKind.CloseParenthesis or TokenKind.CloseBracket or TokenKind.CloseBrace => -1,
        _ => 0,
    };

    private IEnumerable<(int Place, int Change)> BracketsFrom(int place)
    {
        for (Token token = lexer.At(place); token.Kind is not (TokenKind.End or TokenKind.Invalid); token = lexer.At(token.End))
        {
            budget.Check();
            yield return (token.Start, ChangeOfDepth(token));
        }
    }
}
