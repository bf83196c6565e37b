using Ssos.Explorer.Properties;
using Ssos.Explorer.Reduction;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;

namespace Ssos.Explorer.Search;

/// <summary>All that one thread needs to step and judge the states of a model.</summary>
internal sealed class Kit
{
    private readonly Model model;

    public Kit(Model model)
    {
        this.model = model;
        Firings = new long[model.Rules.All.Length];
        Ticks = model.Options.Statistics ? new long[Firings.Length] : null;
        Stepper = new Stepper(model.System, model.Facts) { Ticks = Ticks };
        Net = new Net(Stepper, model.Molecules, Ticks);
        Marking = new Marking(model.Molecules, model.Backdrop);
        Batch = new SuccessorBatch(model.Molecules);
        Canonicaliser = new Canonicaliser(model.Molecules);
        Claims = new ClaimCache(Stepper, model.Molecules);
    }

    /// <summary>How often each rule has been enabled, by its index, over all explorations.</summary>
    public long[] Firings { get; }

    /// <summary>The time spent on each rule, if statistics were asked for.</summary>
    public long[]? Ticks { get; }

    public Stepper Stepper { get; }

    public Net Net { get; }

    public Marking Marking { get; }

    public SuccessorBatch Batch { get; }

    public Canonicaliser Canonicaliser { get; }

    public ClaimCache Claims { get; }

    public Reducer Reducer => field ??= new Reducer(model.System, Stepper);

    public ReductionCache Reductions => field ??= new ReductionCache(Reducer, Net, model.Rules, model.Molecules);
}
