using System.Runtime.CompilerServices;
using Ssos.Explorer.Proving.Instructions;
using Ssos.Explorer.Proving.Resources;
using Ssos.Explorer.Proving.Runs;
using Ssos.Explorer.Proving.Unification;
using Ssos.Explorer.States;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving;

/// <summary>
/// Searches for proofs depth first, with goals from left to right.
/// <para>
/// A goal is compiled to a chain of <see cref="Instruction"/>s over an array of slots. What comes after the goal is a chain of
/// <see cref="Frame"/>s, and what else could have been tried is a stack of <see cref="Choice"/>s. Bindings and the counts of facts
/// change in place, and the <see cref="Trail"/> takes them back. All else is immutable, and is saved with each choice.
/// </para>
/// </summary>
internal sealed class Machine
{
    /// <summary>A loop of last calls needs no memory, so this is what ends one where there is no time limit.</summary>
    public const int DeepestProof = 100_000_000;

    private readonly List<Choice> choices = [];
    private long bottomBarrier;

    public Machine(Procedures rules, FactTable facts, Effort effort)
    {
        Rules = rules;
        Facts = facts;
        Effort = effort;
        Unifier = new Unifier(facts.Terms);
        Context = new Context(rules, facts, Unifier);
    }

    public Procedures Rules { get; }

    public FactTable Facts { get; }

    public TermTable Terms => Facts.Terms;

    public Effort Effort { get; }

    public Unifier Unifier { get; }

    public Context Context { get; }

    public Instruction? Code { get; set; }

    public Value[] Slots { get; set; } = [];

    public Frame? Frame { get; set; }

    /// <summary>How many clauses deep the present goal is.</summary>
    public int Depth { get; set; }

    public Stacked<ProofEvent>? Events { get; set; }

    /// <summary>The slots of the goal that the proof started from.</summary>
    public Value[] Root { get; private set; } = [];

    /// <summary>The most clauses that a proof, and the most steps that a run, may go deep before the answer is unknown.</summary>
    public int MaxDepth { get; set; } = DeepestProof;

    public Steering? Steering { get; set; }

    public required Scheduler Scheduler { get; init; }

    /// <summary>Whether to keep the events that make up a derivation.</summary>
    public bool RecordsDerivation { get; set; }

    /// <summary>Gets what goals write as they write it. Without it, that goes among the events.</summary>
    public Action<Written>? Writer { get; set; }

    public int ChoiceCount => choices.Count;

    /// <summary>Forgets the last proof, and makes a state's facts the context.</summary>
    /// <param name="cells">The state's logic variables.</param>
    public void Reset(State state, Value[] cells)
    {
        choices.Clear();
        Unifier.Trail.UndoTo(0);
        Unifier.Constraints.Reset(default);
        Unifier.NextName = state.NextName;
        Context.Load(state, cells);
        bottomBarrier = Unifier.Trail.RaiseBarrier();
        (Code, Frame, Depth, Events) = (null, null, 0, null);
    }

    /// <summary>Sets the goal to prove. Its free slots that are unset become logic variables.</summary>
    public void Start(CompiledGoal goal, Value[] slots)
    {
        goal.Fill(slots, Unifier);
        Root = Slots = slots;
        Frame = new Enumeration(this);
        Code = goal.Code;
    }

    /// <summary>Goes on to a proof, and stops there. False if there is none.</summary>
    public bool Run()
    {
        while (true)
        {
            bool holds;
            if (Code is { } instruction)
            {
                Code = instruction.Next;
                holds = instruction.Run(this);
            }
            else if (Frame is { } frame)
            {
                (Code, Slots, Depth, Frame) = (frame.Code, frame.Slots, frame.Depth, frame.Parent);
                holds = frame.Leave(this);
            }
            else
            {
                return true;
            }

            if (!(holds && Propagate()) && !Backtrack())
            {
                return false;
            }
        }
    }

    /// <summary>Goes from one proof, or from an exception, to the next proof.</summary>
    public bool RunAgain() => Backtrack() && Run();

    /// <summary>Proves a goal over these slots, then goes on as before.</summary>
    public bool Enter(Instruction? body, Value[] slots)
    {
        if (body is not null)
        {
            Frame = Code is null ? Frame : new Frame(this);
            (Code, Slots) = (body, slots);
        }

        return true;
    }

    /// <summary>Proves a goal over the present slots, then leaves a frame that was just made.</summary>
    public bool Enter(Instruction? body, Frame after)
    {
        (Code, Frame) = (body, after);
        return true;
    }

    /// <summary>Tries so many ways to go on, one after another.</summary>
    public bool Branch(int count, Func<int, bool> attempt) =>
        count > 1 ? Push(new Branches(count, attempt)).Retry(this) : count == 1 && attempt(0);

    public Choice Push(Choice choice)
    {
        Trail trail = Unifier.Trail;
        Stacked<Suspension>? suspended = Unifier.Constraints.Suspended;
        choice.Saved = new Registers(
            Code, Slots, Frame, Depth, Unifier.NextName, Context.Ledger, suspended, Events, trail.Height, trail.RaiseBarrier());
        choices.Add(choice);
        return choice;
    }

    public void Pop() => CutTo(choices.Count - 1);

    public void CutTo(int count)
    {
        choices.RemoveRange(count, choices.Count - count);
        Unifier.Trail.Barrier = count == 0 ? bottomBarrier : choices[^1].Saved.Barrier;
    }

    public Choice ChoiceAt(int index) => choices[index];

    public void Record(ProofEvent happened) => Events = Events.Push(happened);

    public void Write(Written written) => (Writer ?? Record)(written);

    public LimitReachedException TooDeep() => new(Stops.TooDeep(MaxDepth));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Propagate() => !Unifier.Constraints.HasWoken || Unifier.Constraints.Propagate();

    private bool Backtrack()
    {
        while (choices.Count > 0)
        {
            Terms.Budget.Check();
            Choice choice = choices[^1];
            Restore(in choice.Saved);
            if (choice.IsCutOff)
            {
                Pop();
            }
            else if (choice.Retry(this) && Propagate())
            {
                return true;
            }
        }

        return false;
    }

    private void Restore(in Registers saved)
    {
        Unifier.Trail.UndoTo(saved.TrailHeight);
        Unifier.Trail.Barrier = saved.Barrier;
        Unifier.NextName = saved.NextName;
        Unifier.Constraints.Reset(new Constraints.Mark(saved.Suspended, null));
        Context.Ledger = saved.Ledger;
        (Code, Slots, Frame, Depth, Events) = (saved.Code, saved.Slots, saved.Frame, saved.Depth, saved.Events);
    }
}
