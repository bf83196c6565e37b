using System.Runtime.CompilerServices;
using Ssos.Explorer.Proving;
using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.Reports;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Queries;

/// <summary>
/// Answers a query for one choice of its arguments. Beside the search of every run, it tries single runs with a share of the
/// work: one that leads to a proof gives a solution and one that leads to none rules out `always`, however many others there are.
/// </summary>
internal sealed class QuerySearch(Question question, Term?[] arguments, Listing listing, Region? region = null)
{
    private const long FirstSampling = 20_000;

    /// <summary>Single runs store no states, so they get this much more when the limit on states has ended the search.</summary>
    private const long LastSampling = 200_000;

    /// <summary>A premise that takes more may never end. From then on the prover finds the steps, where its work is watched.</summary>
    private const long LongestPremise = 2_000;

    private static readonly ConditionalWeakTable<QueryJob, Repertoire> Repertoires = [];
    private static readonly State Nothing = State.Of(Array.Empty<Fact>());

    private readonly QueryJob job = question.Job;
    private readonly Solutions solutions = new(question, region);
    private Worth sampled = Worth.Unknown(null);
    private long nextSampling;
    private int seed;
    private Stepper? stepper;

    /// <summary>The work of the search of every run.</summary>
    public long Inferences { get; private set; }

    public Worth Run() => Run(lot: null);

    /// <summary>Each `{ }` makes just one run, which the lot picks.</summary>
    public Worth RunOnce(Random lot) => Run(lot);

    private Worth Run(Random? lot)
    {
        nextSampling = lot is null ? FirstSampling : long.MaxValue;
        var effort = new Effort(question.Terms.Budget) { MaxStates = question.Options.MaxStates, OnClause = question.Settings.OnClause };
        effort.Restart(question.Settings.MaxInferences);
        RunSpace space = NewSpace(effort);
        space.SystemSteps = region is null ? state => StepsOf(state, space) : null;
        var game = new Game(space, listing, lot);
        if (question.Settings.OnText is { } write)
        {
            // Once the last solution is listed, the other runs would only repeat the text.
            game.Machine.Writer = written => write(listing.IsFull ? "" : written.Text(question.Specification, question.Terms));
        }

        effort.Checkpoint = () => Supervise(game, space);
        Worth worth = Play(game);
        if (lot is null && worth is { Low: Provability.Never, Doubt.Kind: StopKind.States } && space.HasBranched)
        {
            Sample(LastSampling);
        }

        worth = worth.And(sampled);
        Inferences = effort.Count;
        return worth.Answer == Provability.Unknown && solutions.Error is { } error && worth.Doubt?.Kind == StopKind.Undecided
            ? throw error
            : worth;
    }

    private static Repertoire RepertoireOf(QueryJob query) => new(query.Rules, query.Goal.Assumed().Select(fact => fact.Term.Symbol!));

    private static bool IsPlain(Step step) =>
        step is { Kind: not StepKind.Undefined, Guard: null } && !step.Given.Any(fact => fact.Shape.Atom.IsSymbolic);

    private RunSpace NewSpace(Effort effort) => new(Procedures.Of(job.Rules), question.Terms, effort)
    {
        MaxDepth = question.Options.MaxDepth ?? Machine.DeepestProof,
        Oracle = region is null ? null : region.Decide,
        OnFiring = question.Settings.OnFiring,
        Repertoire = () => Repertoires.GetValue(job, RepertoireOf),
    };

    private Worth Play(Game game)
    {
        Machine machine = game.Machine;
        machine.RecordsDerivation = question.Settings.ShowsProofs;
        machine.Reset(Nothing, []);
        var slots = new Value[job.Variables.Count];
        for (int slot = 0; slot < job.ParameterCount; slot++)
        {
            slots[slot] = arguments[slot]!;
        }

        machine.Start(machine.Rules.QueryOf(job.Goal, job.Variables), slots);
        return game.Play(solutions.At);
    }

    /// <summary>A step that is undefined or symbolic in a system may only leave a variable unbound, which a query allows.</summary>
    private List<Step>? StepsOf(State state, RunSpace space)
    {
        if (stepper is null)
        {
            stepper = new Stepper(job, space.Facts);
            stepper.Firing.Prover.MaxInferences = LongestPremise;
        }

        try
        {
            List<Step> steps = stepper.Steps(state);
            return steps.TrueForAll(IsPlain) ? steps : null;
        }
        catch (LimitReachedException limit) when (limit.Reason.Kind == StopKind.Size)
        {
            space.SystemSteps = null;
            return null;
        }
    }

    private void Supervise(Game game, RunSpace space)
    {
        Effort effort = space.Effort;
        question.Options.Progress?.Invoke(effort.States > 0
            ? new JobProgress(job.Name, effort.States, "states")
            : new JobProgress(job.Name, effort.Count, "inferences"));
        game.Watch();
        bool hasManyRuns = space.HasBranched || effort.Count - space.MovingSince > FirstSampling;
        if (effort.Count < nextSampling || game.IsWon || !hasManyRuns)
        {
            return;
        }

        nextSampling = effort.Count * 2;
        Worth known = game.SoFar(null).And(sampled);
        if (known.Answer == Provability.Unknown)
        {
            Sample(effort.Count / (known.Low == Provability.Never ? 1 : 8));
            known = game.SoFar(null).And(sampled);
        }

        bool isViolated = question.VerdictOn(known) == Verdict.Violated && !question.Options.KeepGoing;
        bool isListed = listing.IsFull || effort.Count > question.Settings.Allowance;
        if ((isViolated && effort.States > Properties.Judge.StatesAfterViolation) || (isListed && known.Answer != Provability.Unknown))
        {
            throw new LimitReachedException(StopKind.Violation, "the verdict was clear, and the search had grown large");
        }
    }

    private void Sample(long work)
    {
        var effort = new Effort(question.Terms.Budget);
        effort.Restart(work);
        RunSpace space = NewSpace(effort);
        bool wasComplete = listing.IsComplete;
        bool GoesOn() => effort.Count < work && sampled.Answer == Provability.Unknown && question.Terms.Budget.Stopped is null;

        // A tested case that is out of work stops each run before it has counted any.
        for (long before = -1; effort.Count > before && GoesOn();)
        {
            before = effort.Count;
            var game = new Game(space, listing, new Random(seed++));
            effort.Checkpoint = game.Watch;
            sampled = sampled.And(Play(game) with { Doubt = null });
        }

        listing.IsComplete = wasComplete;
    }
}
