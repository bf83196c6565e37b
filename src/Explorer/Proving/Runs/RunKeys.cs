using Ssos.Explorer.States;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Proving.Runs;

/// <summary>Equal for two snapshots of one `{ }` only if the run and the proof go on from them in the same way.</summary>
internal readonly record struct RunKey(StateKey State, Term? Rest);

/// <summary>Makes the keys of one `{ }`. Only the names that its runs made may be renamed: the proof around it knows the others.</summary>
internal sealed class RunKeys
{
    private static readonly Symbol Known = new("known", SymbolKind.Predicate, SimpleType.Any, salt: -1);
    private static readonly Symbol Sees = new("sees", SymbolKind.Predicate, SimpleType.Any, salt: -1);
    private static readonly Symbol Tuple = new("tuple", SymbolKind.Constructor, SimpleType.Any, salt: -1);

    private readonly RunSpace space;
    private readonly TermTable terms;
    private readonly Departure departure;
    private readonly int firstOwnName;
    private readonly CountedFact[] pins;

    public RunKeys(RunSpace space, Departure departure)
    {
        (this.space, this.departure) = (space, departure);
        terms = space.Facts.Terms;
        firstOwnName = departure.Start.State.NextName;
        pins = [.. NamesOf(departure.Start.State).Select(name => Mark(Known, name, name))];
    }

    public RunKey Of(Snapshot snapshot)
    {
        State state = snapshot.State;
        if (pins.Length > 0 || snapshot.Levels.Length > 0)
        {
            state = State.OfDistinct([.. state.Counted, .. pins, .. Scopes(snapshot)], state.NextName);
        }

        return new RunKey(space.KeyOf(state), RestOf(snapshot));
    }

    private static IEnumerable<int> NamesOf(State state) => state.Counted.SelectMany(entry => entry.Fact.Names).Distinct();

    private CountedFact Mark(Symbol predicate, int number, int name) =>
        new(space.Facts.FactOf(terms.Apply(predicate, terms.Integer(number), terms.Name(name)), FactKind.Persistent), 1);

    /// <summary>Which of the run's own names each variable may hold. Its level cannot say so once the names are renamed.</summary>
    private IEnumerable<CountedFact> Scopes(Snapshot snapshot) => snapshot.Levels.SelectMany((level, variable) => level <= firstOwnName
        ? []
        : NamesOf(snapshot.State).Where(name => name >= firstOwnName && name < level).Select(name => Mark(Sees, variable, name)));

    private Term? RestOf(Snapshot snapshot)
    {
        if (departure.IsClosed && snapshot is { Levels: [], Bindings: [], StepsLeft: null })
        {
            return null;
        }

        IEnumerable<int> numbers =
        [
            snapshot.StepsLeft ?? -1,
            snapshot.Levels.Length,
            .. snapshot.Levels.Select(level => Math.Min(level, firstOwnName)),
            .. snapshot.Outer.Where(entry => entry.Fact.Kind != FactKind.Persistent).Select(entry => entry.Count),
            .. snapshot.Places?.SelectMany(place => new[] { place.Outer, place.Heir }) ?? [],
        ];
        return terms.Apply(Tuple, [.. snapshot.Bindings, .. numbers.Select(number => terms.Integer(number))]);
    }
}
