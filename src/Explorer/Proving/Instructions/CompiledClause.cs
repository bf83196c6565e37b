using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Instructions;

internal sealed class CompiledClause
{
    private readonly (int Place, object Key)[] keys;

    public CompiledClause(Procedures rules, Clause clause)
    {
        Source = clause;
        SlotCount = clause.Variables.Count;
        Procedure = rules.ProcedureOf(clause.Head.Symbol!);
        Body = new GoalCompiler(rules, clause.Variables, isPremise: false).Compile(clause.Premise, [clause.Head, clause.StoredAs]);
        keys = [.. clause.Head.Args.Select((arg, place) => (place, Key: Value.KeyOf(arg)!)).Where(entry => entry.Key is not null)];
    }

    public Clause Source { get; }

    public int SlotCount { get; }

    /// <summary>That of its head.</summary>
    public Procedure Procedure { get; }

    public CompiledGoal Body { get; }

    public object? FirstKey => keys is [(0, var key), ..] ? key : null;

    /// <summary>A quick look at the outermost constructors, which spares most calls a choice to come back to.</summary>
    public bool MayMatch(Value[] args)
    {
        foreach ((int place, object key) in keys)
        {
            if (place >= args.Length || (args[place].Key is { } other && other != key))
            {
                return false;
            }
        }

        return true;
    }
}
