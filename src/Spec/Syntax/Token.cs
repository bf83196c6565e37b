namespace Ssos.Spec.Syntax;

internal enum TokenKind
{
    End,

    /// <summary>Text that is no token. Its <see cref="Token.Text"/> says why.</summary>
    Invalid,
    Name,

    /// <summary>A name in backticks: never a keyword or a variable.</summary>
    QuotedName,
    Variable,
    Wildcard,
    Integer,
    String,

    /// <summary>A declared notation that is no other token.</summary>
    Notation,

    Forall,
    Exists,
    Where,
    Mod,
    Always,
    Eventually,
    Reachable,

    OpenParenthesis,
    CloseParenthesis,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Dot,
    Lambda,
    Hash,
    Star,
    Plus,
    Minus,
    Slash,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Not,
    And,
    Or,
    Implies,

    // The rest mean nothing inside a term, so a notation may use them there.
    Comma,
    Colon,
    Bar,
    PlusEqual,
    Lolli,
    ReverseLolli,
    Arrow,
    ReverseArrow,
    Ampersand,
    Bang,
    At,
    Dollar,
}

/// <param name="Text">A name or a string without its quotes, or the ASCII form of a sign.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End)
{
    public bool IsName => Kind is TokenKind.Name or TokenKind.QuotedName;

    public bool IsReserved => Kind is >= TokenKind.Forall and <= TokenKind.Reachable;

    public bool IsKeyword(string word) => Kind == TokenKind.Name && Text == word;
}
