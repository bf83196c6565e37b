namespace Ssos.Bench.Peers;

/// <summary>
/// The benchmark's programming languages, in destination-passing style. Maude cannot make fresh names, so there a destination
/// is the path to it from the root; that gives the same states.
/// </summary>
internal static class Semantics
{
    /// <summary>Three threads that each add 1 to a shared counter so many times, with no lock. Its molecules recur.</summary>
    public static Sources Counter(int rounds)
    {
        string program = Enumerable.Range(0, rounds).Aggregate("(lit 0)", (rest, _) => $"(after (write (plus read (lit 1))) {rest})");
        string inMaude = Enumerable.Range(0, rounds).Aggregate("lit(0)", (rest, _) => $"after(write(plus(read, lit(1))), {rest})");
        int[] threads = [1, 2, 3];
        return new Sources(
            $$"""
            type place.
            type code = lit int | read | write code | plus code code | after code code.
            type hole = writing | adding code | adding_to int | before code.
            pred cell int. pred run code place. pred got int place. pred wait place hole place. pred owns int place.
            rule lit:   run (lit N) P -o { got N P }.
            rule read:  run read P * $cell N -o { got N P }.
            rule write: run (write C) P -o { exists q. run C q * wait q writing P }.
            rule store: got N Q * wait Q writing P * cell _ -o { cell N * got 0 P }.
            rule plus:  run (plus C D) P -o { exists q. run C q * wait q (adding D) P }.
            rule right: got N Q * wait Q (adding D) P -o { exists q. run D q * wait q (adding_to N) P }.
            rule sum:   got M Q * wait Q (adding_to N) P -o { got (N + M) P }.
            rule after: run (after C D) P -o { exists q. run C q * wait q (before D) P }.
            rule next:  got _ Q * wait Q (before D) P -o { run D P }.
            system threads: cell 0 {{string.Concat(threads.Select(thread => $"* (exists p. owns {thread} p * run {program} p) "))}}.
            """,
            Sources.MaudeModule(
                """
                subsort Nat < Tree .
                ops read writing : -> Tree [ctor] .
                ops lit write adding addingTo before below : Tree -> Tree [ctor] .
                ops plus after : Tree Tree -> Tree [ctor] .
                op cell : Nat -> Soup [ctor] .
                ops run got : Tree Tree -> Soup [ctor] .
                op wait : Tree Tree Tree -> Soup [ctor] .
                vars M N : Nat . vars C D P Q : Tree .
                rl run(lit(N), P) => got(N, P) .
                rl run(read, P) | cell(N) => got(N, P) | cell(N) .
                rl run(write(C), P) => run(C, below(P)) | wait(below(P), writing, P) .
                rl got(N, Q) | wait(Q, writing, P) | cell(M) => cell(N) | got(0, P) .
                rl run(plus(C, D), P) => run(C, below(P)) | wait(below(P), adding(D), P) .
                rl got(N, Q) | wait(Q, adding(D), P) => run(D, Q) | wait(Q, addingTo(N), P) .
                rl got(M, Q) | wait(Q, addingTo(N), P) => got(N + M, P) .
                rl run(after(C, D), P) => run(C, below(P)) | wait(below(P), before(D), P) .
                rl got(N, Q) | wait(Q, before(D), P) => run(D, P) .
                """,
                $"cell(0) {string.Concat(threads.Select(thread => $"| run({inMaude}, {thread}) "))}"));
    }

    /// <summary>Sums a range of numbers by halves, in parallel. Each state is one molecule, so none recurs.</summary>
    public static Sources Halves(int numbers) => new(
        $$"""
        type place.
        pred sum int int place. pred got int place. pred both place place place.
        rule one:   sum N N P -o { got N P }.
        rule halve: sum L H P * [L < H] * [M = (L + H) / 2] -o { exists a b. sum L M a * sum (M + 1) H b * both a b P }.
        rule merge: both A B P * got M A * got N B -o { got (M + N) P }.
        system range: exists p. sum 1 {{numbers}} p.
        """,
        Sources.MaudeModule(
            """
            op root : -> Tree [ctor] .
            ops low high : Tree -> Tree [ctor] .
            op sum : Nat Nat Tree -> Soup [ctor] .
            op got : Nat Tree -> Soup [ctor] .
            op both : Tree Tree Tree -> Soup [ctor] .
            vars L H M N : Nat . vars A B P : Tree .
            rl sum(N, N, P) => got(N, P) .
            crl sum(L, H, P) => sum(L, M, low(P)) | sum(M + 1, H, high(P)) | both(low(P), high(P), P) if L < H /\ M := (L + H) quo 2 .
            rl both(A, B, P) | got(M, A) | got(N, B) => got(M + N, P) .
            """,
            $"sum(1, {numbers}, root)"));
}
