using Ssos.Spec.Foreign;

namespace Ssos.Spec.Celf;

/// <summary>
/// The families that proof search can meet as predicates: those in a query, a trace or a forward rule, and those in their clauses.
/// To Celf, `Pi x:A` also assumes `A`. For any other family that assumption could never be used, and would only clutter states.
/// </summary>
internal sealed class AskedFamilies
{
    private readonly Dictionary<string, List<Phrase>> clauses = [];
    private HashSet<string> asked = [];

    public AskedFamilies(IEnumerable<Statement> statements)
    {
        List<Phrase> roots = [];
        foreach (Statement statement in statements)
        {
            switch (statement)
            {
                case QueryStatement query:
                    roots.Add(query.Goal);
                    break;
                case TraceStatement trace:
                    roots.Add(trace.Initial);
                    break;
                case AbbreviationStatement abbreviation:
                    ClausesOf(abbreviation.At.Text).Add(abbreviation.Body);
                    break;
                case ConstantStatement constant when !CelfResolver.IsKind(constant.Type):
                    foreach (Phrase head in Atoms(constant.Type, headsOnly: true))
                    {
                        (head is Phrase.Modal ? roots : ClausesOf(head.At.Text)).Add(constant.Type);
                    }

                    break;
            }
        }

        Ask(roots);
    }

    public bool Contains(string family) => asked.Contains(family);

    /// <summary>Whether it is a forward rule, or a clause of such a family.</summary>
    public bool CanUse(ConstantStatement constant) =>
        Atoms(constant.Type, headsOnly: true).Any(head => head is Phrase.Modal || asked.Contains(head.At.Text));

    /// <summary>These, and those that one more goal asks for.</summary>
    public AskedFamilies With(Phrase goal)
    {
        if (Atoms(goal, headsOnly: false).All(atom => asked.Contains(atom.At.Text)))
        {
            return this;
        }

        var more = (AskedFamilies)MemberwiseClone();
        more.asked = [.. asked];
        more.Ask([goal]);
        return more;
    }

    /// <summary>The atoms of a formula, or only its heads, where `{ S }` is one.</summary>
    private static IEnumerable<Phrase> Atoms(Phrase formula, bool headsOnly)
    {
        Stack<Phrase> open = new([formula]);
        while (open.TryPop(out Phrase? part))
        {
            switch (part)
            {
                case Phrase.Infix infix:
                    open.Push(infix.Right);
                    if (!headsOnly || infix.Connective == Connective.With)
                    {
                        open.Push(infix.Left);
                    }

                    break;
                case Phrase.Binder binder:
                    open.Push(binder.Body);
                    break;
                case Phrase.Modal modal when !headsOnly:
                    open.Push(modal.Body);
                    break;
                default:
                    yield return part;
                    break;
            }
        }
    }

    private List<Phrase> ClausesOf(string family) => clauses.TryGetValue(family, out List<Phrase>? known) ? known : clauses[family] = [];

    private void Ask(List<Phrase> formulas)
    {
        HashSet<Phrase> seen = new(ReferenceEqualityComparer.Instance);
        for (int i = 0; i < formulas.Count; i++)
        {
            foreach (Phrase atom in seen.Add(formulas[i]) ? Atoms(formulas[i], headsOnly: false) : [])
            {
                if (asked.Add(atom.At.Text) && clauses.TryGetValue(atom.At.Text, out List<Phrase>? its))
                {
                    formulas.AddRange(its);
                }
            }
        }
    }
}
