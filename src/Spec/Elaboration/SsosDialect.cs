using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Printing;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Ssos.Spec.Text;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Elaboration;

/// <summary>The syntax of `.ssos`, with one specification's names and notations.</summary>
internal sealed class SsosDialect(Vocabulary vocabulary, RuleSet rules) : PrintingDialect
{
    protected override IEnumerable<BaseType> Types => vocabulary.Types.Values;

    protected override IEnumerable<string> TermNames => vocabulary.TermNames;

    public override Term ReadTerm(string text, SimpleType type, TermTable terms, string origin)
    {
        var source = new SourceText(origin, text);
        Expression expression = Parse(source, terms, tokens => new TermParser(tokens).Whole());
        var workspace = new Workspace(vocabulary, terms, new DiagnosticList());
        Term term = new TermElaborator(new Scope(workspace, source), TermPlace.Closed).Term(expression, type);
        workspace.Diagnostics.ThrowIfErrors();
        return term.IsUndefined ? throw new SpecificationException(source.Locate(0, text.Length), "this term divides by zero") : term;
    }

    public override QueryJob ReadGoal(string text, TermTable terms)
    {
        var source = new SourceText("goal", text);
        Expression expression = Parse(source, terms, tokens => new FormulaParser(tokens).Whole());
        var workspace = new Workspace(vocabulary, terms, new DiagnosticList());
        QueryJob? query = new LogicElaborator(workspace, new StoredSymbols(StoredSymbols.GoalSalt)).Goal(source, expression, rules);
        workspace.Diagnostics.ThrowIfErrors();
        return query!;
    }

    /// <summary>Only a declared name can be in backticks; one that was made while running prints as it is.</summary>
    public override string Spelling(Symbol symbol)
    {
        string name = symbol.Name;
        bool readsBack = Words.Is(TokenKind.Name, name) && vocabulary.Notations.Find(name) is null;
        bool isDeclared = symbol.Kind == SymbolKind.Predicate || vocabulary.Constructors.GetValueOrDefault(name) == symbol;
        return readsBack || !isDeclared ? name : $"`{name}`";
    }

    public override Fixity? FixityOf(Symbol symbol) =>
        symbol.Kind == SymbolKind.Operator ? Notations.FixityOf(symbol.Operator) : vocabulary.Fixities.GetValueOrDefault(symbol);

    public override bool IsTaken(string name) => base.IsTaken(name) || vocabulary.Notations.Find(name) is not null;

    private Expression Parse(SourceText source, TermTable terms, Func<TokenStream, Expression> parse)
    {
        var tokens = new TokenStream(source, vocabulary.Notations, terms.Budget);
        Expression expression = parse(tokens);
        tokens.TryTake(TokenKind.Dot);
        tokens.Take(TokenKind.End, "nothing more");
        return expression;
    }
}
