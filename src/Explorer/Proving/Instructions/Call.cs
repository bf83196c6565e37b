using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Unification;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>An atom. It leaves a choice behind only if a second way to meet it looks possible.</summary>
internal sealed class Call(Term atom, Procedure procedure, FactKind kinds, UseKind use, Instruction? next) : Instruction(next)
{
    public Procedure Procedure { get; } = procedure;

    public FactKind Kinds { get; } = kinds;

    public override bool Run(Machine machine)
    {
        machine.Effort.Spend();
        Value[] args = machine.Unifier.BuildArguments(atom, machine.Slots);
        var way = new Way(this, machine.Context, args);
        if (!way.MoveNext(this, machine.Context, args))
        {
            return false;
        }

        if (machine.Steering is { } steering)
        {
            return Steer(machine, steering, way, args);
        }

        Way second = way;
        if (second.MoveNext(this, machine.Context, args))
        {
            machine.Push(new OtherWays(this, args, second));
        }

        return Try(machine, way, args);
    }

    private bool Steer(Machine machine, Steering steering, Way way, Value[] args)
    {
        List<(Way Way, double Rank)> ranked = [];
        do
        {
            bool isTooDeep = way.Clause is not null && machine.Depth >= steering.MaxDepth;
            ranked.Add((way, isTooDeep ? double.PositiveInfinity : steering.Rank?.Invoke(way.Clause?.Source, machine.Depth) ?? 0));
        }
        while (way.MoveNext(this, machine.Context, args));

        Way[] ways = [.. ranked.Where(each => each.Rank < double.PositiveInfinity).OrderBy(each => each.Rank).Select(each => each.Way)];
        return machine.Branch(ways.Length, index => Try(machine, ways[index], args) && TermSize.Fits(machine, steering));
    }

    private bool Try(Machine machine, in Way way, Value[] args)
    {
        if (way.Clause is { } clause)
        {
            return TryClause(machine, clause, way.Resource, args);
        }

        Resource fact = way.Resource!;
        if (!machine.Unifier.UnifyAll(args, machine.Context.ArgumentsOf(fact)))
        {
            return false;
        }

        if (fact.Kind == FactKind.Ordered)
        {
            machine.Context.TakeOrdered(way.Place, use);
        }
        else
        {
            machine.Context.Take(fact, use);
        }

        if (machine.RecordsDerivation)
        {
            machine.Record(new ProofEvent.ByFact(Procedure.Symbol, args, fact.Kind));
        }

        return true;
    }

    /// <param name="stored">The fact that stands for the clause, if it was assumed.</param>
    private bool TryClause(Machine machine, CompiledClause clause, Resource? stored, Value[] args)
    {
        var slots = new Value[clause.SlotCount];
        if (stored is not null)
        {
            machine.Context.ArgumentsOf(stored).CopyTo(slots, 0);
        }

        Constraints constraints = machine.Unifier.Constraints;
        Stacked<Suspension>? suspended = constraints.Suspended;
        if (!machine.Unifier.MatchAll(clause.Source.Head.Args, slots, args))
        {
            return false;
        }

        if (constraints.Suspended != suspended)
        {
            constraints.Blame(suspended, clause.Source.Location);
        }

        machine.Effort.OnClause?.Invoke(clause.Source);
        if (use != UseKind.Taken)
        {
            machine.Enter(null, new PuttingBack(machine, use));
        }

        if (stored is not null)
        {
            machine.Context.Take(stored);
        }

        if (machine.RecordsDerivation)
        {
            machine.Record(new ProofEvent.ByClause(Procedure.Symbol, args, clause.Source));
            machine.Enter(null, new Closing(machine));
        }

        if (clause.Body.Code is { } body)
        {
            clause.Body.Fill(slots, machine.Unifier);
            machine.Enter(body, slots);
            if (++machine.Depth > machine.MaxDepth)
            {
                throw machine.TooDeep();
            }
        }

        return true;
    }

    private sealed class OtherWays(Call call, Value[] args, Way next) : Choice
    {
        private Way next = next;

        public override bool Retry(Machine machine)
        {
            Way way = next;
            if (!next.MoveNext(call, machine.Context, args))
            {
                machine.Pop();
            }

            return call.Try(machine, way, args);
        }
    }

    /// <summary>A `$` that a clause meets puts back whatever the clause's proof took.</summary>
    private sealed class PuttingBack(Machine machine, UseKind kind) : Frame(machine)
    {
        private readonly Ledger before = machine.Context.Ledger;
        private readonly long started = machine.Context.Stamp();

        public override bool IsIndifferent => false;

        public override bool Leave(Machine machine)
        {
            Context context = machine.Context;
            List<Use> uses = context.Ledger.Uses.Since(before.Uses).FindAll(use => use.Resource.Id < started);
            context.Ledger = kind == UseKind.Read ? before : context.Ledger with { Uses = before.Uses };
            foreach (Use use in uses)
            {
                context.Adjust(use.Resource, use.Kind == UseKind.Read ? 0 : 1);
                context.Take(use.Resource, use.Kind == UseKind.Read ? UseKind.Read : kind);
            }

            return true;
        }
    }
}

/// <summary>Ends a node of the derivation.</summary>
internal sealed class Closing(Machine machine) : Frame(machine)
{
    public override bool Leave(Machine machine)
    {
        machine.Record(new ProofEvent.Closed());
        return true;
    }
}
