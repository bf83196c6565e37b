using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Unification;

/// <summary>
/// Makes a term fit to be the value of a pattern: the cell applied to the parameters. A variable in the term loses the arguments
/// that the pattern cannot supply, and is narrowed to the names that the cell may hold; it gets the others that both know as arguments.
/// </summary>
internal sealed class Pruning(PatternUnifier unifier, Readback readback, Cell cell, Term[] parameters)
{
    private HashSet<(Term, int)>? seen;

    public Match Fit(Term term) => Fit(term, 0, isRigid: true);

    /// <param name="isRigid">False in the argument of a variable that is no pattern, which may yet discard it.</param>
    private Match Fit(Term term, int depth, bool isRigid)
    {
        if (!term.HasVariables && term.LooseLimit <= depth && term.NameLimit <= cell.Level)
        {
            return Match.Matched;
        }

        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Fit, term, depth, isRigid);
        }

        if (term.Size > Unifier.Small && !(seen ??= []).Add((term, isRigid ? depth : ~depth)))
        {
            return Match.Matched;
        }

        if (term.Kind == TermKind.Variable)
        {
            return FitVariable(term, depth, isRigid);
        }

        if (!IsSupplied(term, depth))
        {
            return isRigid ? Match.Failed : Match.Deferred;
        }

        return FitArguments(term, term.Kind == TermKind.Lambda ? depth + 1 : depth, isRigid);
    }

    private Match FitArguments(Term term, int depth, bool isRigid)
    {
        Match all = Match.Matched;
        for (int i = 0; i < term.Args.Length && all != Match.Failed; i++)
        {
            Match one = Fit(term.Args[i], depth, isRigid);
            all = one < all ? one : all;
        }

        return all;
    }

    private Match FitVariable(Term term, int depth, bool isRigid)
    {
        Cell inner = readback.Cells[term.Index];
        if (inner.Binding is not null)
        {
            return Fit(readback.Again(term), depth, isRigid);
        }

        if (inner == cell)
        {
            return isRigid ? Match.Failed : Match.Deferred;
        }

        int arity = term.Args.Length;
        bool isPattern = unifier.PatternCell(term) is not null;
        int[] kept = [.. Enumerable.Range(0, arity).Where(i => !isPattern || IsSupplied(term.Args[i], depth))];
        if (kept.Length < arity || inner.Level > cell.Level)
        {
            if (!isRigid)
            {
                return Match.Deferred;
            }

            IEnumerable<Term> raised = parameters.Where(parameter => parameter.Kind == TermKind.Name && parameter.Index < inner.Level);
            unifier.Restrict(inner, Math.Min(inner.Level, cell.Level), arity, kept, raised);
        }

        return isPattern ? Match.Matched : FitArguments(term, depth, isRigid: false);
    }

    /// <summary>Whether the head of a term can stand in the pattern's value.</summary>
    private bool IsSupplied(Term term, int depth) => term.Kind switch
    {
        TermKind.Bound => term.Index < depth || IsParameter(TermKind.Bound, term.Index - depth),
        TermKind.Name or TermKind.Unknown => term.Index < cell.Level || IsParameter(TermKind.Name, term.Index),
        _ => true,
    };

    private bool IsParameter(TermKind kind, int index) =>
        Array.Exists(parameters, parameter => parameter.Kind == kind && parameter.Index == index);
}
