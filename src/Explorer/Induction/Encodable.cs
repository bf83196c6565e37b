using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>The limits of what <see cref="ClaimEncoding"/> can say.</summary>
internal static class Encodable
{
    /// <summary>A clause that says why a claim cannot be encoded; null if it can.</summary>
    public static string? Obstacle(Claim claim, Vocabulary vocabulary, TermTable terms)
    {
        List<Condition> parts = [.. claim.Body.Parts()];
        List<Term> asked = [.. parts.OfType<Condition.Atom>().Select(atom => atom.Term)];

        // A count is of facts alone, but a quantifier may take its values from the clauses of what is counted.
        IEnumerable<Term> open = parts.Where(part => part is Condition.Forall or Condition.Exists).SelectMany(part => part.Atoms());
        if (asked.Concat(open).FirstOrDefault(atom => vocabulary.IsDerivable(atom.Symbol!)) is { } derived)
        {
            return $"clauses can prove `{derived.Symbol}`, and induction covers facts only";
        }

        if (claim.Body.Atoms().Any(atom => !new Definedness(terms).WhenDefined(atom).IsTrue))
        {
            return "an atom in it may divide by zero";
        }

        HashSet<int> bound =
        [
            .. Enumerable.Range(0, claim.Parameters),
            .. parts.OfType<Condition.Forall>().Select(forall => forall.Slot),
            .. parts.OfType<Condition.Exists>().Select(exists => exists.Slot),
        ];
        List<Term> tests = [.. parts.OfType<Condition.Test>().Select(test => test.Term)];
        if (asked.Exists(atom => IsTangled(atom, bound, inAtom: true)) || tests.Exists(test => IsTangled(test, bound, inAtom: false)))
        {
            return "it has a `_` or a count under a binder, or a `_` in arithmetic or in a comparison";
        }

        IEnumerable<Term> withVariables = asked.Concat(tests).SelectMany(term => term.Parts(part => part.HasVariables));
        return withVariables.Any(part => part is { Kind: TermKind.Variable, Args: [_, ..] }) ? "it applies a variable to arguments" : null;
    }

    /// <summary>Whether some wildcard is not simply an argument of constructors in an atom, or some count is under a binder.</summary>
    private static bool IsTangled(Term term, HashSet<int> bound, bool inAtom)
    {
        HashSet<int> wildcards = [];
        Stack<(Term Term, bool IsPlain, bool InBinder)> open = new([(term, inAtom, false)]);
        while (open.TryPop(out (Term Term, bool IsPlain, bool InBinder) next))
        {
            (Term part, bool isPlain, bool inBinder) = next;
            bool isCount = part.Operator == Operator.Count;
            bool isWildcard = part.Kind == TermKind.Variable && !bound.Contains(part.Index);
            if ((isCount && inBinder) || (isWildcard && !(isPlain && wildcards.Add(part.Index))))
            {
                return true;
            }

            foreach (Term arg in part.Args.Where(arg => arg.HasVariables || arg.HasOperators))
            {
                open.Push((arg, isCount || (isPlain && Problem.IsRigid(part)), inBinder || part.Kind == TermKind.Lambda));
            }
        }

        return false;
    }
}
