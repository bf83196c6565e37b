using System.Text;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Printing;
using Ssos.Spec.Text;
using Word = Ssos.Spec.Syntax.Expression.Word;

namespace Ssos.Spec.Syntax;

/// <summary>Parses a `.ssos` file one declaration at a time. After a syntax error it goes on at the next.</summary>
internal sealed class DeclarationParser(TokenStream tokens, DiagnosticList diagnostics)
{
    private readonly TypeParser types = new(tokens);
    private readonly TermParser terms = new(tokens);
    private readonly FormulaParser formulas = new(tokens);

    private SourceText Source => tokens.Source;

    /// <summary>The next declaration, or null at the end.</summary>
    public Declaration? Next()
    {
        Token first = tokens.Current;
        if (first.Kind == TokenKind.End)
        {
            return null;
        }

        Declaration? declaration = null;
        Diagnostic error;
        try
        {
            declaration = Body();
            tokens.Take(TokenKind.Dot, "`.` to end the declaration");
            return declaration;
        }
        catch (SpecificationException failure)
        {
            error = failure.Diagnostics[0];
        }

        diagnostics.Error(error.Location, error.Message);
        bool lacksOnlyItsStop = declaration is not null && (tokens.Kind == TokenKind.End || tokens.IsAtKeyword);
        return lacksOnlyItsStop ? declaration : Skip(first);
    }

    private Declaration.Broken Skip(Token first)
    {
        int failedAt = tokens.Current.Start;
        tokens.Rewind(first);
        List<string> words = [];
        do
        {
            words.Add(tokens.Take().Text);
        }
        while (tokens.Kind != TokenKind.End && (tokens.Current.Start < failedAt || !IsAtFreshStart));

        bool declaresNoName = first.Text is "rule" or "invariant" or "final" or "check" or "observe";
        bool declaresOneName = first.Text is "system" or "query" or "refute" or "def";
        return new Declaration.Broken(Source, new Word(first), declaresNoName ? [] : declaresOneName ? [.. words.Take(2)] : words);
    }

    private bool IsAtFreshStart => tokens.IsAtDeclaration || (tokens.Previous.Kind == TokenKind.Dot && tokens.IsAtKeyword);

    private Declaration Body()
    {
        if (!tokens.IsAtKeyword)
        {
            throw tokens.Current.IsName || tokens.Kind == TokenKind.Variable
                ? tokens.Error(tokens.Current, NoKeyword(tokens.Current.Text))
                : tokens.Expected("a declaration");
        }

        Token keyword = tokens.Take();
        return keyword.Text switch
        {
            "import" => new Declaration.Import(Source, new Word(tokens.Take(TokenKind.String, "a file name in double quotes"))),
            "type" => Type(),
            "infixl" => Notation(Associativity.Left),
            "infixr" => Notation(Associativity.Right),
            "infix" => Notation(Associativity.None),
            "def" => Definition(),
            "pred" => new Declaration.Predicate(Source, Signature("predicate"), IsOrdered: false),
            "ordered" => OrderedPredicate(),
            "rule" => Rule(),
            "system" => Job(JobKind.System),
            "query" => Job(JobKind.Query),
            "refute" => Job(JobKind.Refute),
            "invariant" => Property(Label("invariant"), PropertyKind.Invariant),
            "final" => Property(new Word(keyword), PropertyKind.Final),
            "check" => Property(Label("check"), PropertyKind.Check),
            _ => new Declaration.Observe(Source, new Word(keyword), Names("predicate")),
        };
    }

    private static string NoKeyword(string word) =>
        "a declaration starts with a keyword such as `type`, `pred`, `rule` or `system`"
        + Suggestion.DidYouMean(word, TokenStream.DeclarationKeywords);

    private Declaration.Type Type()
    {
        Word name = Constant("type");
        bool extends = tokens.Kind == TokenKind.PlusEqual;
        List<Signature> constructors = [];
        if (tokens.TryTake(TokenKind.Equal) || tokens.TryTake(TokenKind.PlusEqual))
        {
            tokens.TryTake(TokenKind.Bar);
            do
            {
                constructors.Add(Signature("constructor"));
            }
            while (tokens.TryTake(TokenKind.Bar));
        }

        return new Declaration.Type(Source, name, extends, constructors);
    }

    private Declaration.Predicate OrderedPredicate()
    {
        if (!tokens.Current.IsKeyword("pred"))
        {
            throw tokens.Expected("`pred`");
        }

        tokens.Take();
        return new Declaration.Predicate(Source, Signature("predicate"), IsOrdered: true);
    }

    private Signature Signature(string what) => new(Constant(what), types.Arguments());

    private Declaration.Notation Notation(Associativity associativity)
    {
        Token level = tokens.Take(TokenKind.Integer, "a level from 1 to 9");
        if (level.Text is not [>= '1' and <= '9'])
        {
            throw tokens.Error(level, "a notation's level is from 1 to 9");
        }

        Token sign = tokens.Take(TokenKind.String, "the sign in double quotes");
        string token = TokenOf(sign);
        tokens.Take(TokenKind.Equal, "`=` and a constructor");
        var notation = new Declaration.Notation(Source, Constant("constructor"), new Fixity(sign.Text, level.Text[0] - '0', associativity));
        if (tokens.Notations.Find(token) is { } earlier && (earlier.Name.Text != notation.Name.Text || earlier.Fixity != notation.Fixity))
        {
            throw tokens.Error(sign, $"`{sign.Text}` is already the notation for `{earlier.Name.Text}`");
        }

        tokens.Notations.Add(token, notation);
        return notation;
    }

    /// <summary>The text of the token that a notation's sign will be read as.</summary>
    private string TokenOf(Token sign)
    {
        Token read = new Lexer(sign.Text, new Notations()).At(0);
        if (read is { Start: 0, Kind: not TokenKind.Invalid } && read.End == sign.Text.Length)
        {
            return read.Kind is TokenKind.Name or >= TokenKind.Comma
                ? read.Text
                : throw tokens.Error(sign, $"`{sign.Text}` already has a meaning in terms; choose another sign");
        }

        foreach (Rune rune in sign.Text.EnumerateRunes())
        {
            if (!(Rune.IsSymbol(rune) || Rune.IsPunctuation(rune)) || (rune.IsAscii && "()[]{}%`_'".Contains((char)rune.Value)))
            {
                throw tokens.Error(sign, "a notation is a name or a run of symbols, without spaces, brackets, quotes, `_` or `%`");
            }
        }

        return sign.Text;
    }

    private Declaration.Definition Definition()
    {
        Word name = Constant("definition");
        tokens.Take(TokenKind.Equal, "`=`");
        return new Declaration.Definition(Source, name, terms.Whole());
    }

    private Declaration.Rule Rule()
    {
        Word name = Label("rule");
        tokens.Take(TokenKind.Colon, "`:` after the rule's name");
        return new Declaration.Rule(Source, name, formulas.Whole());
    }

    private Declaration.Job Job(JobKind kind)
    {
        Word name = Label(kind == JobKind.System ? "system" : "query");
        List<Binder> parameters = [];
        while (tokens.Kind == TokenKind.OpenParenthesis)
        {
            parameters.AddRange(types.Group());
        }

        Expression? where = tokens.TryTake(TokenKind.Where) ? formulas.Whole() : null;
        tokens.Take(TokenKind.Colon, "`:`");
        return new Declaration.Job(Source, name, kind, parameters, where, formulas.Whole());
    }

    private Declaration.Property Property(Word name, PropertyKind kind)
    {
        List<Word> systems = [];
        if (tokens.Current.IsKeyword("in"))
        {
            tokens.Take();
            systems = Names("system");
        }

        if (kind == PropertyKind.Check && tokens.Kind != TokenKind.Colon)
        {
            return new Declaration.Property(Source, name, kind, systems, null);
        }

        tokens.Take(TokenKind.Colon, "`:` and a condition");
        return new Declaration.Property(Source, name, kind, systems, terms.Whole());
    }

    private List<Word> Names(string what)
    {
        List<Word> names = [Label(what)];
        while (tokens.TryTake(TokenKind.Comma))
        {
            names.Add(Label(what));
        }

        return names;
    }

    /// <summary>A name that no term can hold, so it may start with a capital.</summary>
    private Word Label(string what) =>
        tokens.Current.IsName || tokens.Kind == TokenKind.Variable ? new Word(tokens.Take()) : throw tokens.Expected($"the {what}'s name");

    private Word Constant(string what)
    {
        if (tokens.Kind == TokenKind.Variable)
        {
            throw tokens.Error(tokens.Current, $"`{tokens.Current.Text}` is spelt like a variable; a {what}'s name starts in lower case");
        }

        if (tokens.IsAtKeyword && what != "predicate")
        {
            tokens.Notations.DeclaredKeywords.Add(tokens.Current.Text);
        }

        return Label(what);
    }
}
