using Ssos.Explorer.Proving.Resources;
using Ssos.Spec.Core;

namespace Ssos.Explorer.Proving.Instructions;

/// <summary>`+`, or `0` if it has no parts. Each part goes on to what follows the whole.</summary>
internal sealed class Either(Instruction?[] parts) : Instruction(null)
{
    public override bool Run(Machine machine) => machine.Branch(parts.Length, part =>
    {
        machine.Code = parts[part];
        return true;
    });
}

/// <summary>`top` takes no linear fact itself: it only excuses those that nothing else takes.</summary>
internal sealed class Top(Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        Context context = machine.Context;
        context.Ledger = context.Ledger with { Slack = context.Stamp() };
        Sequence sequence = context.Ledger.Sequence;
        if (sequence.Facts.Length == 0)
        {
            return true;
        }

        // Ordered facts go side by side, so there it is a matter of how many: it takes one more and starts again, or stops.
        List<int> places = [];
        for (int place = sequence.NextPlace(0); place >= 0; place = sequence.NextPlace(place + 1))
        {
            if (sequence.Facts[place] is { Fact: null } fact && context.IsVisible(fact))
            {
                places.Add(place);
            }
        }

        return machine.Branch(places.Count + 1, way =>
        {
            if (way < places.Count)
            {
                context.TakeOrdered(places[way]);
                machine.Code = this;
            }

            return true;
        });
    }
}

/// <summary>`&amp;`: both parts start from the same facts, and have to use the same ones, but for what a `top` in one excuses.</summary>
internal sealed class Both(Instruction? left, Instruction? right, Instruction? next) : Instruction(next)
{
    public override bool Run(Machine machine)
    {
        var afterLeft = new AfterLeft(machine, right);
        machine.Context.Ledger = machine.Context.Ledger with { PartStart = afterLeft.Started, IsPartClosed = false };
        return machine.Enter(left, afterLeft);
    }

    /// <summary>What one part did with the facts that were there before it.</summary>
    private sealed class Share
    {
        public Share(Ledger before, long started, Ledger after)
        {
            After = after;
            HasSlack = after.Slack > started && !after.IsPartClosed;
            Uses = after.Uses == before.Uses ? [] : after.Uses.Since(before.Uses).FindAll(use => use.Resource.Id < started);
            foreach (Use use in Uses)
            {
                Taken[use.Resource] = Taken.GetValueOrDefault(use.Resource) + (use.Kind == UseKind.Read ? 0 : 1);
            }
        }

        public Ledger After { get; }

        public bool HasSlack { get; }

        public List<Use> Uses { get; }

        public Dictionary<Resource, int> Taken { get; } = [];

        /// <summary>Whether it accounts for all that the other part took.</summary>
        public bool Covers(Share other) => other.Taken.All(entry =>
            entry.Value <= Taken.GetValueOrDefault(entry.Key)
            || entry.Key.Kind == FactKind.Affine
            || (entry.Key.Kind == FactKind.Linear && HasSlack));
    }

    private sealed class AfterLeft(Machine machine, Instruction? right) : Frame(machine)
    {
        private readonly Ledger before = machine.Context.Ledger;

        public long Started { get; } = machine.Context.Stamp();

        public override bool IsIndifferent => false;

        public override bool Leave(Machine machine)
        {
            Context context = machine.Context;
            var left = new Share(before, Started, context.Ledger);
            Quota? quota = left.HasSlack ? before.Quota : new Quota(Started, left.Taken.Keys.ToDictionary(fact => fact, fact => fact.Left));
            foreach ((Resource fact, int count) in left.Taken)
            {
                context.Adjust(fact, count);
            }

            context.Ledger = before with { Quota = quota, PartStart = Started, IsPartClosed = false };
            return machine.Enter(right, new AfterRight(machine, before, Started, left));
        }
    }

    private sealed class AfterRight(Machine machine, Ledger before, long started, Share left) : Frame(machine)
    {
        public override bool IsIndifferent => false;

        public override bool Leave(Machine machine)
        {
            Context context = machine.Context;
            var right = new Share(before, started, context.Ledger);
            if (!left.Covers(right) || !right.Covers(left))
            {
                return false;
            }

            context.Ledger = right.After with
            {
                Uses = right.Uses.Aggregate(before.Uses, (uses, use) => uses.Push(use)),
                Quota = before.Quota,
                Slack = left.HasSlack && right.HasSlack ? right.After.Slack : before.Slack,
                LinearFence = before.LinearFence,
                PartStart = before.PartStart,
                IsPartClosed = before.IsPartClosed,
            };
            foreach (Use use in left.Uses)
            {
                // What the right part took too is taken already.
                if (use.Kind == UseKind.Read || (right.Taken[use.Resource] = right.Taken.GetValueOrDefault(use.Resource) - 1) < 0)
                {
                    context.Take(use.Resource, use.Kind);
                }
            }

            return Math.Max(left.After.LinearFence, right.After.LinearFence) < started || RepeatOutput(context, right);
        }

        /// <summary>An `output` may have counted on a `top` of its own part, which takes no more than the other part does.</summary>
        private bool RepeatOutput(Context context, Share right)
        {
            if (!context.CloseLinear())
            {
                return false;
            }

            // A `top` that came too late for the linear facts can still take the affine ones.
            if (Math.Min(left.After.Slack, right.After.Slack) > started)
            {
                context.Ledger = context.Ledger with { Slack = right.After.Slack };
            }

            return true;
        }
    }
}
