using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Printing;

/// <summary>The printing half of a dialect. A subclass says how its names, infix signs and connectives are spelt.</summary>
internal abstract class PrintingDialect : Dialect
{
    private HashSet<string>? declared;

    public virtual Connectives Connectives => field ??= new Connectives();

    public FreshNames FreshNames => field ??= new FreshNames(Types, TermNames);

    protected abstract IEnumerable<BaseType> Types { get; }

    /// <summary>Every declared name that can stand in a term.</summary>
    protected abstract IEnumerable<string> TermNames { get; }

    public virtual string Spelling(Symbol symbol) => symbol.Name;

    /// <summary>The infix sign of a binary constructor or operator, if it has one.</summary>
    public abstract Fixity? FixityOf(Symbol symbol);

    /// <summary>A word for a whole term, such as a numeral for `s (s z)`; null to print it part by part.</summary>
    public virtual string? Literal(Term term) => null;

    /// <summary>Whether a bound variable of this name could be mistaken for something else.</summary>
    public virtual bool IsTaken(string name) => (declared ??= [.. TermNames]).Contains(name) || FreshNames.CouldBe(name);

    public override string Print(Term term, IReadOnlyList<Variable>? variables = null, SimpleType? type = null)
    {
        if (term.Symbol?.Kind == SymbolKind.Stored && variables is null && !term.HasVariables)
        {
            return PrintFact(term, FactKind.Linear, new TermTable(Budget.Unlimited()));
        }

        var page = new Page();
        new TermPrinter(this, page, variables ?? []).Write(term, type);
        return page.ToString();
    }

    public override string PrintFact(Term atom, FactKind kind, TermTable terms)
    {
        var page = new Page();
        new FormulaPrinter(this, page, terms).WriteFact(atom, kind);
        return page.ToString();
    }

    public override string PrintGoal(Goal goal, IReadOnlyList<Variable> variables, Term?[] values, TermTable terms)
    {
        var page = new Page();
        new FormulaPrinter(this, page, terms).WriteGoal(goal, variables, values);
        return page.ToString();
    }
}
