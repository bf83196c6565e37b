using Ssos.Explorer.Properties;
using Ssos.Explorer.Reduction;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Search;

/// <summary>
/// A system made ready for search, with all that has been learnt about its molecules. It serves one exploration at a time, and
/// any number in turn, so that trying many arguments pays for setting up only once.
/// </summary>
internal sealed class Model
{
    private readonly Kit?[] kits;

    /// <param name="terms">A child of the specification's table, with the job's budget.</param>
    public Model(Specification specification, SystemJob system, TermTable terms, CheckOptions options)
    {
        Specification = specification;
        System = system;
        Options = options;
        Facts = new FactTable(terms);
        Molecules = new MoleculeTable(Facts);
        Backdrop = new Backdrop(Molecules);
        Rules = RuleIndex.For(system);
        kits = new Kit?[options.Threads];
        HeapAtStart = options.Statistics ? GC.GetTotalMemory(forceFullCollection: true) : 0;
    }

    public Specification Specification { get; }

    public SystemJob System { get; }

    public CheckOptions Options { get; }

    public FactTable Facts { get; }

    public TermTable Terms => Facts.Terms;

    public MoleculeTable Molecules { get; }

    public Backdrop Backdrop { get; }

    public RuleIndex Rules { get; }

    public Dictionary<Claim, BoundClaim> Claims { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>What keeps reduction from applying, as a clause; null if it can.</summary>
    public string? WhyNotReduced => Reducer.Obstacle(System, Rules);

    /// <summary>The size of the collected heap before the search, if statistics were asked for.</summary>
    public long HeapAtStart { get; }

    public bool Reduces => Options.Reduce && WhyNotReduced is null;

    /// <summary>The kit of the thread that called the search, for use between searches.</summary>
    public Kit Own => KitOf(0);

    public IEnumerable<Kit> Kits => kits.OfType<Kit>();

    public long FiringsOf(CompiledRule rule) => Kits.Sum(kit => kit.Firings[rule.Index]);

    public Kit KitOf(int thread) => kits[thread] ??= new Kit(this);
}
