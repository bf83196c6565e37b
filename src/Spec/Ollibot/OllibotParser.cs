using Ssos.Spec.Foreign;
using Ssos.Spec.Limits;

namespace Ssos.Spec.Ollibot;

internal sealed class OllibotParser(OllibotScanner scanner, Budget budget) : PhraseParser(scanner, budget, Connectives)
{
    private const int FuseLevel = 2;

    private static readonly Dictionary<string, Precedence> Connectives = new()
    {
        ["->>"] = new(1, Connective.RightArrow),
        [">->"] = new(1, Connective.LeftArrow),
        ["*"] = new(FuseLevel, Connective.Tensor),
    };

    protected override Statement ReadStatement() => Next.Kind == LexemeKind.Directive ? ReadDirective(Take()) : ReadRule();

    protected override Phrase ReadOperand() => (Next.Kind == LexemeKind.Mark ? Next.Text : "") switch
    {
        "!" => ReadModal(Modality.Bang, FuseLevel),
        "¡" => ReadModal(Modality.Mobile, FuseLevel),
        "¬" => ReadModal(Modality.Not, FuseLevel),
        "∃" => ReadBinder(Binding.Exists),
        "∀" => ReadBinder(Binding.Forall),
        _ => ReadApplication(),
    };

    protected override Phrase? ReadAtom()
    {
        if (Next.Is("(") && Ahead(1).Is(")"))
        {
            Take();
            return new Phrase.One(Take());
        }

        // There is no arithmetic: `0` is a name like any other.
        return Next.Kind is LexemeKind.Word or LexemeKind.Number ? new Phrase.Leaf(Take() with { Kind = LexemeKind.Word })
            : Next.Is("(") ? ReadBracketed()
            : Next.Is("λ") ? ReadBinder(Binding.Lambda)
            : null;
    }

    private Phrase ReadBinder(Binding binding)
    {
        Take();
        Stack<Lexeme> variables = [];
        do
        {
            variables.Push(ExpectName("a variable"));
        }
        while (Next.Kind == LexemeKind.Word);
        Expect(".");
        return variables.Aggregate(ReadPhrase(), (body, variable) => new Phrase.Binder(variable, binding, null, body));
    }

    private RuleStatement ReadRule()
    {
        Lexeme first = Next;
        string? name = Ahead(1).Is(":") ? ExpectName("the name of a rule").Text : null;
        if (name is not null)
        {
            Take();
        }

        return new RuleStatement(first, name, ReadUpTo("."));
    }

    private TraceStatement ReadDirective(Lexeme directive)
    {
        if (directive.Text is not ("%trace" or "%exec"))
        {
            throw Refused(directive);
        }

        int? bound = Next.Kind == LexemeKind.Number || Next.Is("*") ? ReadCount("the number of steps") : null;
        return new TraceStatement(directive, ReadUpTo("."), bound);
    }
}
