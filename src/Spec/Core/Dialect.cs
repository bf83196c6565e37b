using Ssos.Spec.Terms;

namespace Ssos.Spec.Core;

/// <summary>The concrete syntax of one loaded specification: how it reads what a user adds, and how its terms print.</summary>
internal abstract class Dialect
{
    /// <summary>Reads a closed term, as `--with` gives it.</summary>
    /// <param name="terms">A child of the specification's table.</param>
    /// <param name="origin">Stands for the file name in diagnostics.</param>
    /// <exception cref="Diagnostics.SpecificationException">It is no term of that type.</exception>
    public abstract Term ReadTerm(string text, SimpleType type, TermTable terms, string origin);

    /// <summary>Reads a goal as a query that sees all the rules.</summary>
    /// <exception cref="Diagnostics.SpecificationException">It is no goal.</exception>
    public abstract QueryJob ReadGoal(string text, TermTable terms);

    /// <summary>
    /// Prints a term, an atom or a side condition as source text that reads back; a very long one is cut, and marked so.
    /// A fresh name's spelling depends on its number and type alone. A variable prints by its name in
    /// <paramref name="variables"/>, and as `_1`, `_2` and so on without one.
    /// </summary>
    /// <param name="type">Needed only to spell a term that is itself a fresh name.</param>
    public abstract string Print(Term term, IReadOnlyList<Variable>? variables = null, SimpleType? type = null);

    /// <summary>Prints a fact with the mark of its kind. A stored rule prints as its formula, with the values that it captured.</summary>
    public abstract string PrintFact(Term atom, FactKind kind, TermTable terms);

    /// <summary>Prints a goal, with the values that its variables have so far.</summary>
    public abstract string PrintGoal(Goal goal, IReadOnlyList<Variable> variables, Term?[] values, TermTable terms);
}
