using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Tests.Reading;

/// <summary>Small specifications over one vocabulary, and what they read as.</summary>
internal static class Sources
{
    /// <summary>It stands after a test's text, but for its notations, so the text starts on line 2.</summary>
    private const string Vocabulary = """

        type hue = red | green.
        type tree = leaf | num int | pair tree tree | join tree tree | same tree tree | fn (tree -> tree) | at port | paint hue tree.
        type port.
        pred a. pred b. pred c.
        pred n int. pred t tree. pred h hue. pred link port port. pred sent tree port.
        ordered pred left. ordered pred right.
        """;

    private const string Notations = "infixr 2 \"::\" = pair. infixl 6 \"++\" = join. infix 2 \"==\" = same.\n";

    public static string Text(string text) => Notations + text + Vocabulary;

    public static Specification Read(string text) => Specification.Parse(Text(text));

    public static IReadOnlyList<Diagnostic> Errors(string text) => Assert.Throws<SpecificationException>(() => Read(text)).Diagnostics;

    public static TermTable Table(this Specification specification) => new(Budget.Unlimited(), specification.Terms);

    public static BaseType Type(this Specification specification, string name) =>
        name == "int" ? SimpleType.Int : specification.Types.Single(type => type.Name == name);

    public static Symbol Symbol(this Specification specification, string name) =>
        specification.Symbols.Single(symbol => symbol.Name == name);

    public static string Show(this Specification specification, Rule rule)
    {
        var holder = new Symbol("holder", SymbolKind.Stored, SimpleType.Proposition) { Rules = { rule } };
        TermTable terms = specification.Table();
        return specification.Dialect.PrintFact(terms.Apply(holder), FactKind.Linear, terms);
    }

    public static string Reprint(this Specification specification, string tree) =>
        specification.Dialect.Print(specification.Dialect.ReadTerm(tree, specification.Type("tree"), specification.Table(), "tree"));

    /// <summary>All the rules, as they print from the core language.</summary>
    public static string ShowRules(this Specification specification) =>
        string.Join(" | ", specification.Rules.Rules.Select(rule => specification.Show(rule)));

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
