using Ssos.Spec.Printing;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Syntax;

/// <summary>The infix signs of terms and conditions: the built-in ones, and those declared so far.</summary>
internal sealed class Notations
{
    /// <summary>The level of `~` and the temporal operators: between the connectives and everything else.</summary>
    public const int PrefixLevel = 0;

    public const int LowestLevel = -3;
    public const int HighestLevel = 9;

    private static readonly Fixity?[] BuiltInFixities = MakeBuiltIn();

    private readonly Dictionary<string, Declaration.Notation> declared = [];
    private readonly HashSet<string> signs = [];
    private readonly List<int> signLengths = [];

    /// <summary>The keywords of declarations that also name a type, a constructor or a definition.</summary>
    public HashSet<string> DeclaredKeywords { get; } = [];

    public static Fixity? FixityOf(Operator op) => BuiltInFixities[(int)op];

    /// <summary>The binary operator that a token stands for in a term or a condition, if any.</summary>
    public static Operator OperatorOf(TokenKind kind) => kind switch
    {
        TokenKind.Plus => Operator.Add,
        TokenKind.Minus => Operator.Subtract,
        TokenKind.Star => Operator.Multiply,
        TokenKind.Slash => Operator.Divide,
        TokenKind.Mod => Operator.Modulo,
        TokenKind.Equal => Operator.Equal,
        TokenKind.NotEqual => Operator.NotEqual,
        TokenKind.Less => Operator.Less,
        TokenKind.LessOrEqual => Operator.LessOrEqual,
        TokenKind.Greater => Operator.Greater,
        TokenKind.GreaterOrEqual => Operator.GreaterOrEqual,
        TokenKind.And => Operator.And,
        TokenKind.Or => Operator.Or,
        TokenKind.Implies => Operator.Implies,
        _ => Operator.None,
    };

    public Declaration.Notation? Find(string sign) => declared.GetValueOrDefault(sign);

    public Declaration.Notation? Find(Token token) =>
        declared.Count > 0 && token.Kind is TokenKind.Notation or TokenKind.Name or >= TokenKind.Comma ? Find(token.Text) : null;

    /// <param name="token">What the sign is read as: `→` is the token `->`.</param>
    public void Add(string token, Declaration.Notation notation)
    {
        declared[token] = notation;
        signs.Add(notation.Fixity.Sign);
        if (!signLengths.Contains(notation.Fixity.Sign.Length))
        {
            signLengths.Add(notation.Fixity.Sign.Length);
        }
    }

    public string? LongestSign(ReadOnlySpan<char> text)
    {
        string? longest = null;
        foreach (int length in signLengths)
        {
            if (length > (longest?.Length ?? 0) && length <= text.Length
                && signs.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text[..length], out string? sign))
            {
                longest = sign;
            }
        }

        return longest;
    }

    private static Fixity?[] MakeBuiltIn()
    {
        var fixities = new Fixity?[(int)Operator.False + 1];
        for (var op = Operator.Add; op <= Operator.False; op++)
        {
            string sign = Operators.SymbolOf(op).Name;
            fixities[(int)op] = op switch
            {
                Operator.Implies => new Fixity(sign, LowestLevel, Associativity.Right),
                Operator.Or => new Fixity(sign, -2, Associativity.Left),
                Operator.And => new Fixity(sign, -1, Associativity.Left),
                Operator.Add or Operator.Subtract => new Fixity(sign, 6, Associativity.Left),
                Operator.Multiply or Operator.Divide or Operator.Modulo => new Fixity(sign, 7, Associativity.Left),
                _ => op.IsComparison() ? new Fixity(sign, 4, Associativity.None) : null,
            };
        }

        return fixities;
    }
}
