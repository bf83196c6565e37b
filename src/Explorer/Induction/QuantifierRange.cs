using Ssos.Explorer.Solving;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>
/// The values that a quantified variable takes: its enumeration's constants, and those where the body's atoms match facts.
/// <see cref="Offers"/> gives no value outside the range and <see cref="Sources"/> leaves out none within it.
/// </summary>
/// <param name="outer">The values of the variables that are bound already.</param>
internal sealed class QuantifierRange(Problem problem, Claim claim, int slot, Condition body, Term?[] outer)
{
    private readonly TermTable terms = problem.Terms;
    private readonly List<Term> atoms = [.. body.Atoms().Where(atom => atom.Slots().Contains(slot)).Distinct()];

    public Condition Body { get; } = body;

    public SimpleType Type => claim.Variables[slot].Type;

    public IReadOnlyList<Term> Constants =>
        field ??= Type is BaseType { IsEnumeration: true } type ? type.Constructors.ConvertAll(constant => terms.Apply(constant)) : [];

    /// <summary>Whether the constants are all the values of the type.</summary>
    public bool IsAllConstants => Type is BaseType { IsEnumeration: true } type && problem.Vocabulary.IsClosed(type);

    public string IsConstant(Term value) => Smt.Or(Constants.Select(constant => problem.Equal(value, constant)));

    public Term?[] With(Term value)
    {
        Term?[] values = [.. outer];
        values[slot] = value;
        return values;
    }

    /// <summary>Each value is in range if its fact is there and matches its pattern.</summary>
    /// <param name="isStrict">Whether to leave out a fact that does not spell the outer variables' values as they are spelt.</param>
    public IEnumerable<(Term Value, Term Pattern, Term Fact)> Offers(IEnumerable<Term> facts, bool isStrict = false)
    {
        foreach ((Term fact, Term atom) in facts.Join(atoms, fact => fact.Symbol, atom => atom.Symbol, (fact, atom) => (fact, atom)))
        {
            terms.Budget.Check();
            Term?[] values = [.. outer];
            Bind(atom, fact, values);
            bool counts = atom.Contains(part => part.Operator == Operator.Count, part => part.HasOperators);
            if (!counts && atom.Slots().All(each => values[each] is not null))
            {
                Term pattern = terms.Instantiate(atom, values);
                if (isStrict && HasOuterVariable(atom) ? pattern == fact : !Problem.Clash(pattern, fact))
                {
                    yield return (values[slot]!, pattern, fact);
                }
            }
        }
    }

    /// <summary>Patterns of which one matches a fact if the value is in range and is no constant.</summary>
    public IEnumerable<Term> Sources(Term value) => atoms.Select(atom => Loosen(atom, value)).Distinct();

    private static void Bind(Term pattern, Term term, Term?[] values)
    {
        Stack<(Term Pattern, Term Term)> open = new([(pattern, term)]);
        while (open.TryPop(out (Term Pattern, Term Term) pair))
        {
            if (pair.Pattern is { Kind: TermKind.Variable, Args: [] })
            {
                values[pair.Pattern.Index] ??= pair.Term;
            }
            else if (pair.Pattern.HasVariables && Problem.IsRigid(pair.Pattern) && pair.Pattern.HasSameHead(pair.Term))
            {
                foreach ((Term, Term) args in pair.Pattern.Args.Zip(pair.Term.Args))
                {
                    open.Push(args);
                }
            }
        }
    }

    private bool HasOuterVariable(Term atom) => atom.Slots().Any(each => each >= claim.Parameters && outer[each] is not null);

    /// <summary>Keeps the constructors and the variable itself; all else that is not known becomes a wildcard.</summary>
    private Term Loosen(Term pattern, Term value)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Loosen, pattern, value);
        }

        return pattern switch
        {
            { HasVariables: false, HasOperators: false } => pattern,
            { Kind: TermKind.Variable, Args: [] } when pattern.Index == slot => value,
            _ when Problem.IsRigid(pattern) => terms.WithArgs(pattern, Array.ConvertAll(pattern.Args, arg => Loosen(arg, value))),
            _ => problem.Wildcard,
        };
    }
}
