namespace Ssos.Tests.Pictures;

internal static class Samples
{
    /// <summary>Ten positions on each of three dials: 1,000 states, and one outcome 27 steps from the start.</summary>
    public const string Dials = """
        type name = a | b | c.
        pred dial name int.
        rule turn: dial X N * [N < 9] -o { dial X (N + 1) }.
        system dials: dial a 0 * dial b 0 * dial c 0.
        """;

    /// <summary>Text that means something in HTML or DOT.</summary>
    public const string Markup = """
        type t = a | pair t t | lam (t -> t).
        infixl 5 "</>" = pair.
        pred p t.
        rule go: p (a </> a) -o { p (lam \n. n </> a) }. % </script><b>bold</b> <!-- /*DATA*/
        system s: p (a </> a).
        """;
}
