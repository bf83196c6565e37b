using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Instructions;

internal sealed class CompiledClause
{
    private readonly Procedures rules;
    private readonly (int Place, object Key)[] keys;

    public CompiledClause(Procedures rules, Clause clause)
    {
        this.rules = rules;
        Source = clause;
        SlotCount = clause.Variables.Count;
        Procedure = rules.ProcedureOf(clause.Head.Symbol!);
        keys = [.. clause.Head.Args.Select((arg, place) => (place, Key: Value.KeyOf(arg)!)).Where(entry => entry.Key is not null)];
    }

    public Clause Source { get; }

    public int SlotCount { get; }

    /// <summary>That of its head.</summary>
    public Procedure Procedure { get; }

    /// <summary>Compiled when the head first matches: each query of another tool's file has its own rules, and uses few.</summary>
    public CompiledGoal Body =>
        field ??= new GoalCompiler(rules, Source.Variables, isPremise: false).Compile(Source.Premise, [Source.Head, Source.StoredAs]);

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
