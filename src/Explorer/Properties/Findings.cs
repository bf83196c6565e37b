using Ssos.Explorer.Search;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Properties;

/// <summary>What the search looks for in single states, and the first state in which it has seen each thing.</summary>
internal sealed class Findings
{
    public Findings(Model model, Term?[] arguments)
    {
        Observed = model.System.Observed;
        List<Watch> invariants = [];
        foreach (Property property in model.System.Properties)
        {
            switch (property)
            {
                case Property.Invariant invariant:
                    invariants.Add(new Watch(property, [BoundClaim.Of(invariant.Claim, model, arguments)]));
                    break;
                case Property.Progress progress:
                    Stuck = new Watch(property, [.. progress.Finals.Select(final => BoundClaim.Of(final, model, arguments))]);
                    break;
                case Property.Sequential:
                    Branching = new Watch(property, []);
                    break;
                case Property.Deterministic:
                    WantsOneOutcome = true;
                    break;
            }
        }

        Invariants = [.. invariants];
    }

    public IReadOnlySet<Symbol>? Observed { get; }

    public Watch[] Invariants { get; }

    public Watch? Stuck { get; }

    public Watch? Branching { get; }

    public Watch Undefined { get; } = new(null, []);

    public Outcomes Outcomes { get; } = new();

    public bool AnyViolation =>
        (Stuck?.First ?? Branching?.First ?? Undefined.First) is not null
        || Array.Exists(Invariants, watch => watch.First is not null)
        || (WantsOneOutcome && Outcomes.Count > 1);

    private bool WantsOneOutcome { get; }
}

/// <summary>The first state that violates one property. Any thread may offer one.</summary>
/// <param name="claims">A state is in order if one of these is true.</param>
internal sealed class Watch(Property? property, BoundClaim[] claims)
{
    private readonly Lock offering = new();
    private volatile int depth = int.MaxValue;

    public Property? Property { get; } = property;

    public BoundClaim[] Claims { get; } = claims;

    public Witness? First { get; private set; }

    /// <summary>Whether a state this far from the start could still be the first.</summary>
    public bool IsOpenAt(int stateDepth) => stateDepth <= depth;

    public void Offer(Witness state)
    {
        lock (offering)
        {
            if (First is not { } first || state.IsBefore(first))
            {
                (First, depth) = (state, state.Depth);
            }
        }
    }
}
