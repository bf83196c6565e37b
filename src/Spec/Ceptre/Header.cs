using System.Globalization;
using Ssos.Spec.Foreign;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Ceptre;

/// <summary>
/// The types, constructors, predicates and stage names of a Ceptre file. They are gathered before any rule is read,
/// since Ceptre knows a name by its spelling alone, wherever it is declared.
/// </summary>
internal sealed class Header
{
    /// <summary>Each unit of a numeral is a term of its own.</summary>
    private const int LargestNumeral = 1_000_000;

    private readonly Reading reading;
    private readonly HashSet<string> nullaryPredicates = [];
    private readonly Dictionary<string, Lexeme> builtins = [];

    /// <summary>The numerals up to the largest of the file so far, so that each is built once.</summary>
    private readonly List<Term> numerals = [];

    public Header(Reading reading, IEnumerable<Statement> statements)
    {
        this.reading = reading;
        Qui = BuiltIn("qui", Sort.Proposition);
        Stage = BuiltIn("stage", Sort.Function(new Sort(), Sort.Proposition));
        foreach (AscriptionStatement declaration in statements.OfType<AscriptionStatement>().Where(item => item.Left is Phrase.Leaf))
        {
            if (declaration.Right.At.IsWord("type"))
            {
                Signature.DeclareType(declaration.At.Text);
            }
            else if (IsPredicateClass(declaration.Right))
            {
                nullaryPredicates.Add(declaration.At.Text);
            }
        }
    }

    /// <summary>The fact that says that a stage has ended.</summary>
    public Symbol Qui { get; }

    /// <summary>The predicate of the fact that says which stage runs.</summary>
    public Symbol Stage { get; }

    /// <summary>The constructors that numerals are short for, if the file names both.</summary>
    public (Constant Zero, Constant Successor)? Naturals { get; private set; }

    /// <summary>The predicates that Ceptre answers from the keyboard.</summary>
    public HashSet<string> Sensed { get; } = [];

    private Signature Signature => reading.Signature;

    /// <summary>The key of a name that is used with another number of arguments than it was declared with.</summary>
    public static string Key(string name, int arguments) => $"{name} {arguments}";

    public static int Arity(Constant constant) => constant.Term.Symbol!.Type.Uncurried().Parameters.Count;

    /// <summary>`r : p.` is a clause if `p` is a predicate, and else declares a constant.</summary>
    public bool Declares(AscriptionStatement statement) =>
        statement.Right is Phrase.Leaf { At.Text: var right }
        && (statement.Left is not Phrase.Leaf || Signature.Types.ContainsKey(right) || !nullaryPredicates.Contains(right));

    public void Read(Statement statement)
    {
        if (statement is AscriptionStatement declaration && Declares(declaration))
        {
            Declare(declaration);
        }
        else if (statement is BuiltinStatement builtin)
        {
            builtins[builtin.At.Text] = builtin.At.Text is "NAT" or "NAT_ZERO" or "NAT_SUCC"
                ? builtin.Name
                : throw builtin.At.Error($"the built-in {builtin.At} is not supported");
        }
    }

    /// <summary>Once every declaration is read, settles what the stages' names and the numerals stand for.</summary>
    public void Complete(IEnumerable<Lexeme> stages)
    {
        foreach (Lexeme stage in stages)
        {
            var sort = new Sort(Signature.DeclareType("stage"));
            if (!Signature.Terms.TryGetValue(stage.Text, out Constant? namesake))
            {
                Signature.Declare(stage, SymbolKind.Constructor, sort, reading.Terms);
            }
            else if (Arity(namesake) > 0)
            {
                Signature.Terms.TryAdd(Key(stage.Text, 0), Signature.Add(stage.Text, SymbolKind.Constructor, sort, reading.Terms));
            }
        }

        Constant? zero = Constructor("NAT_ZERO", 0);
        Constant? successor = Constructor("NAT_SUCC", 1);
        if (zero is not null && successor is not null)
        {
            Naturals = (zero, successor);
            numerals.Add(zero.Term);
        }
    }

    /// <summary>The numeral in its `z` and `s` form; null if the file has none.</summary>
    public Constant? Numeral(Lexeme digits, TermTable terms)
    {
        if (Naturals is not var (zero, successor))
        {
            return null;
        }

        if (!int.TryParse(digits.Text, CultureInfo.InvariantCulture, out int value) || value > LargestNumeral)
        {
            throw digits.Error($"a numeral can be at most {LargestNumeral}");
        }

        Term term = numerals[Math.Min(value, numerals.Count - 1)];
        for (int i = numerals.Count; i <= value; i++)
        {
            terms.Budget.Check();
            term = terms.Apply(successor.Term.Symbol!, term);

            // A goal's terms live only as long as its own table.
            if (terms == reading.Terms)
            {
                numerals.Add(term);
            }
        }

        return zero with { Term = term };
    }

    /// <summary>A game may well have a type of its own that is called `action`.</summary>
    private bool IsPredicateClass(Phrase phrase) =>
        phrase is Phrase.Leaf { At.Text: "pred" or "bwd" or "sense" or "action" } && !Signature.Types.ContainsKey(phrase.At.Text);

    private Symbol BuiltIn(string name, Sort sort) =>
        (Signature.Predicates[name] = Signature.Add(name, SymbolKind.Predicate, sort, reading.Terms)).Term.Symbol!;

    private Constant? Constructor(string role, int arity)
    {
        if (!builtins.TryGetValue(role, out Lexeme? name))
        {
            return null;
        }

        return Signature.Terms.TryGetValue(name.Text, out Constant? constant) && Arity(constant) == arity
            ? constant
            : throw name.Error($"`{role}` has to be a declared constructor with {(arity == 0 ? "no" : "one")} argument");
    }

    private void Declare(AscriptionStatement declaration)
    {
        (Phrase head, IReadOnlyList<Phrase> parameters) = declaration.Left.Spine();
        Lexeme name = head is Phrase.Leaf ? head.At : throw head.At.Error($"expected a name to declare, but found {head.At}");
        Lexeme result = declaration.Right.At;
        bool isPredicate = IsPredicateClass(declaration.Right);
        if (result.IsWord("type") || (isPredicate && name.Text is "qui" or "stage"))
        {
            return;
        }

        if (isPredicate && result.IsWord("sense"))
        {
            Sensed.Add(name.Text);
        }
        else if (isPredicate && result.IsWord("action"))
        {
            reading.Diagnostics.Warning(name.Location, $"the action {name} is not carried out; it stays in the state as a fact");
        }

        var sort = Sort.Function(parameters.Select(TypeNamed), isPredicate ? Sort.Proposition : TypeNamed(declaration.Right));
        Signature.Declare(name, isPredicate ? SymbolKind.Predicate : SymbolKind.Constructor, sort, reading.Terms);
    }

    private Sort TypeNamed(Phrase type)
    {
        if (type is not Phrase.Leaf { At: var name })
        {
            throw type.At.Error("a type is a single name here");
        }

        if (!Signature.Types.ContainsKey(name.Text))
        {
            Undeclared.Warn(reading.Diagnostics, name, "type", Signature.Types.Keys);
        }

        return new Sort(Signature.DeclareType(name.Text));
    }
}
