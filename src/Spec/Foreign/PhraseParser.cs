using System.Globalization;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Foreign;

/// <summary>How an infix mark reads. A higher level binds tighter.</summary>
/// <param name="Reversed">An implication written head first. These alone group to the left.</param>
internal readonly record struct Precedence(int Level, Connective Connective, bool Reversed = false);

/// <summary>Precedence climbing over a table of connectives. Each language adds its operands and its statements.</summary>
internal abstract class PhraseParser(Scanner scanner, Budget budget, IReadOnlyDictionary<string, Precedence> connectives)
{
    private readonly List<Lexeme> lexemes = scanner.Read(budget);
    private int position;

    protected Lexeme Next => Ahead(0);

    protected bool AtEnd => Next.Kind == LexemeKind.End;

    private NestingGauge Nesting => field ??= new NestingGauge((place, message) => LexemeAt(place).Error(message), BracketsFrom);

    /// <summary>The whole text as one phrase, with or without a full stop.</summary>
    public Phrase ReadAlone()
    {
        Phrase phrase = ReadPhrase();
        Accept(".");
        return AtEnd ? phrase : throw Expected("the end of the text");
    }

    public List<Statement> ReadStatements()
    {
        List<Statement> statements = [];
        while (!AtEnd)
        {
            if (ReadStatement() is { } statement)
            {
                statements.Add(statement);
            }
        }

        return statements;
    }

    /// <summary>Null for one that says nothing.</summary>
    protected abstract Statement? ReadStatement();

    /// <summary>An operand of the infix connectives.</summary>
    protected abstract Phrase ReadOperand();

    /// <summary>One part of an application, or null if none starts here.</summary>
    protected abstract Phrase? ReadAtom();

    protected Lexeme Ahead(int by) => LexemeAt(position + by);

    protected Lexeme Take()
    {
        budget.Check();
        Lexeme taken = Next;
        position++;
        return taken;
    }

    protected bool Accept(string mark)
    {
        bool found = Next.Is(mark);
        position += found ? 1 : 0;
        return found;
    }

    protected Lexeme Expect(string mark) => Next.Is(mark) ? Take() : throw Expected($"`{mark}`");

    protected Lexeme ExpectName(string what) => Next.Kind is LexemeKind.Word or LexemeKind.Number ? Take() : throw Expected(what);

    protected SpecificationException Expected(string what) => Next.Error($"expected {what}, but found {Next}");

    protected static SpecificationException Refused(Lexeme directive) => directive.Error($"the directive {directive} is not supported");

    /// <summary>A number of a directive, or null for `*`.</summary>
    protected int? ReadCount(string what)
    {
        if (Accept("*"))
        {
            return null;
        }

        Lexeme count = Next.Kind == LexemeKind.Number ? Take() : throw Expected($"{what}, a number or `*`");
        return int.TryParse(count.Text, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw count.Error($"{what} can be at most {int.MaxValue}");
    }

    /// <summary>A phrase and the mark that ends it.</summary>
    protected Phrase ReadUpTo(string closer)
    {
        Phrase phrase = ReadPhrase();
        Expect(closer);
        return phrase;
    }

    protected Phrase ReadPhrase(int level = 0)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(ReadPhrase, level);
        }

        Descend();
        Phrase left = ReadOperand();
        while (NextInfix() is { } infix && infix.Level >= level)
        {
            left = infix.Reversed
                ? new Phrase.Infix(Take(), infix.Connective, ReadPhrase(infix.Level + 1), left)
                : ReadChain(left, infix.Level);
        }

        Ascend();
        return left;
    }

    protected void Descend() => Nesting.Enter(position, followsBracket: ChangeOfDepth(Ahead(-1)) > 0);

    protected void Ascend() => Nesting.Leave();

    protected Phrase ReadApplication()
    {
        Phrase head = ReadAtom() ?? throw Expected("a term or a formula");
        List<Phrase> arguments = [];
        while (ReadAtom() is { } argument)
        {
            arguments.Add(argument);
        }

        return arguments.Count == 0 ? head : new Phrase.Apply(head, arguments);
    }

    /// <summary>The mark that is next, and its operand, which binds tighter than <paramref name="level"/>.</summary>
    protected Phrase ReadModal(Modality modality, int level) => new Phrase.Modal(Take(), modality, ReadPhrase(level + 1));

    protected Phrase ReadBracketed()
    {
        Lexeme opener = Take();
        return opener.Is("{") ? new Phrase.Modal(opener, Modality.Monad, ReadUpTo("}")) : ReadUpTo(")");
    }

    private static int ChangeOfDepth(Lexeme lexeme) => lexeme switch
    {
        { Kind: LexemeKind.Mark, Text: "(" or "[" or "{" } => 1,
        { Kind: LexemeKind.Mark, Text: ")" or "]" or "}" } => -1,
        _ => 0,
    };

    private Lexeme LexemeAt(int place) => lexemes[Math.Clamp(place, 0, lexemes.Count - 1)];

    private IEnumerable<(int Place, int Change)> BracketsFrom(int start)
    {
        for (int place = start; place < lexemes.Count; place++)
        {
            yield return (place, ChangeOfDepth(lexemes[place]));
        }
    }

    private Precedence? NextInfix() =>
        Next.Kind == LexemeKind.Mark && connectives.TryGetValue(Next.Text, out Precedence infix) ? infix : null;

    /// <summary>Groups the connectives of one level to the right. A long list of facts is not deep, so this is a loop.</summary>
    private Phrase ReadChain(Phrase operand, int level)
    {
        Stack<(Phrase Left, Lexeme Mark, Connective Connective)> waiting = [];
        int levels = 0;
        while (NextInfix() is { } infix && infix.Level == level)
        {
            if (infix.Connective is not (Connective.Tensor or Connective.Plus or Connective.With))
            {
                Descend();
                levels++;
            }

            waiting.Push((operand, Take(), infix.Connective));
            operand = ReadPhrase(level + 1);
        }

        Nesting.Leave(levels);
        return waiting.Aggregate(operand, (right, link) => new Phrase.Infix(link.Mark, link.Connective, link.Left, right));
    }
}
