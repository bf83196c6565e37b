namespace Ssos.Bench.Peers;

/// <summary>One state space in each checker's language. SPIN and Rumur have no terms, so they get only the nets.</summary>
internal sealed record Sources(string Ssos, string Maude, string? Promela = null, string? Murphi = null)
{
    /// <summary>Wraps rules on a multiset in a search for something that never comes, so that Maude visits every state.</summary>
    public static string MaudeModule(string body, string initial) => $"""
        mod SPACE is
        protecting NAT .
        sorts Soup Tree .
        ops empty unreachable : -> Soup [ctor] .
        op _|_ : Soup Soup -> Soup [ctor assoc comm id: empty] .
        {body}
        endm
        search {initial} =>! unreachable .
        quit
        """;
}
