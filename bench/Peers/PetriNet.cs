namespace Ssos.Bench.Peers;

/// <summary>A place/transition net that writes itself for each of the four checkers.</summary>
/// <param name="bound">The most tokens that any place can come to hold; the compiled checkers size their fields by it.</param>
internal sealed class PetriNet(int bound)
{
    private readonly OrderedDictionary<string, int> places = [];
    private readonly List<Transition> transitions = [];

    public void Place(string name, int tokens = 0) => places.Add(name, tokens);

    /// <summary>Each side lists places between spaces; a place that is listed twice has an arc of weight 2.</summary>
    public void Move(string from, string to) => transitions.Add(new Transition(from.Split(' '), to.Split(' ')));

    public Sources Write() => new(Ssos(), Maude(), Promela(), Murphi());

    private static string Lines<T>(IEnumerable<T> items, Func<T, int, string> line) => string.Join('\n', items.Select(line));

    private IEnumerable<string> Tokens() => places.SelectMany(place => Enumerable.Repeat(place.Key, place.Value));

    private string Ssos() => $$"""
        {{Lines(places.Keys, (place, _) => $"pred {place}.")}}
        {{Lines(transitions, (move, i) => $"rule move{i}: {string.Join(" * ", move.From)} -o {{ {string.Join(" * ", move.To)} }}.")}}
        system net: {{string.Join(" * ", Tokens())}}.
        """;

    private string Maude() => Sources.MaudeModule(
        $"""
        ops {string.Join(' ', places.Keys)} : -> Soup [ctor] .
        {Lines(transitions, (move, _) => $"rl {string.Join(" | ", move.From)} => {string.Join(" | ", move.To)} .")}
        """,
        string.Join(" | ", Tokens()));

    private string Promela() => $$"""
        {{Lines(places, (place, _) => $"{(bound == 1 ? "bit" : "byte")} {place.Key} = {place.Value};")}}
        active proctype tokens() {
        end_anywhere:
          do
        {{Lines(transitions, (move, _) => $"  :: d_step {{ {move.Guard("&&")} -> {move.Updates("=")} }}")}}
          od
        }
        """;

    private string Murphi() => $"""
        var
        {Lines(places.Keys, (place, _) => $"  {place}: 0 .. {bound};")}
        startstate begin
        {Lines(places, (place, _) => $"  {place.Key} := {place.Value};")}
        end;
        {Lines(transitions, (move, i) => $"rule \"move{i}\" {move.Guard("&")} ==> begin {move.Updates(":=")} end;")}
        """;

    private sealed record Transition(string[] From, string[] To)
    {
        public string Guard(string and) => string.Join($" {and} ", From.CountBy(place => place).Select(arc => $"{arc.Key} >= {arc.Value}"));

        public string Updates(string becomes) => string.Join(' ', From.Union(To).Select(place => Update(place, becomes)));

        private string Update(string place, string becomes)
        {
            int change = To.Count(place.Equals) - From.Count(place.Equals);
            return $"{place} {becomes} {place} {(change < 0 ? '-' : '+')} {Math.Abs(change)};";
        }
    }
}
