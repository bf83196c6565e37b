using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Tests.Proving;

/// <summary>Queries with open integer parameters.</summary>
public class ParameterTests
{
    private const string Rules = """
        pred abs int int. pred purse int. pred price int. pred bought. pred refused. pred down int.
        rule plus: abs N N <- [N >= 0].
        rule minus: abs N (0 - N) <- [N < 0].
        rule buy: purse N * price P * [P <= N] -o { purse (N - P) * bought }.
        rule refuse: $purse N * price P * [P > N] -o { refused }.
        rule zero: down 0.
        rule down: down N <- [N > 0] <- down (N - 1).
        """;

    [Theory]
    [InlineData("query q (N: int): exists m. abs N m * [m >= 0].", Provability.Always)]
    [InlineData("refute q (N: int): exists m. abs N m * [m < 0].", Provability.Never)]
    [InlineData("query q (N: int) where [0 <= N /\\ N <= 9]: down N.", Provability.Always)]
    [InlineData(
        "query q (N: int) (P: int) where [N >= 0]: purse N * price P -o { exists m. purse m * [m >= 0] * top }.",
        Provability.Always)]
    [InlineData("query q (N: int) where [N != 0]: [N / N = 1].", Provability.Always)]
    [InlineData("query q (N: int): exists m. [m > N].", Provability.Always)]
    [InlineData("query q (N: int): exists m. [N = 2 * m \\/ N = 2 * m + 1].", Provability.Always)]
    [InlineData("refute q (N: int): exists m. [N < m /\\ m < N + 1].", Provability.Never)]
    public void A_verdict_covers_every_value(string query, Provability answer)
    {
        QueryReport report = Check(query);
        Assert.Equal((Verdict.Holds, answer), (report.Verdict, report.Provable));
    }

    [Theory]
    [InlineData("query q (N: int): exists m. abs N m * [m != 77777].", "77777", "-77777")]
    [InlineData("refute q (N: int): abs N 0.", "0")]
    [InlineData("query q (N: int) where [N >= 499]: purse N * price 500 -o { bought * top }.", "499")]
    [InlineData("query q (N: int) where [N >= 0]: exists m. [N = 2 * m].", "1")]
    public void A_violation_comes_with_its_arguments(string query, params string[] possible)
    {
        QueryReport report = Check(query);
        Assert.Equal(Verdict.Violated, report.Verdict);
        Assert.Contains(report.Arguments["N"], possible);
    }

    [Theory]
    [InlineData("query q (N: int): [N / N = 1].")]
    [InlineData("query q (N: int): exists m. [m = 1 / N].")]
    [InlineData("query q (N: int) where [N > N]: 1.")]
    public void What_is_not_established_is_unknown(string query) => Assert.Equal(Verdict.Unknown, Check(query).Verdict);

    [Fact]
    public void A_recursion_on_the_parameter_is_unknown()
    {
        var options = new CheckOptions { MaxDepth = 8 };
        Assert.Equal(Verdict.Unknown, Check("query q (N: int) where [N >= 0]: down N.", options).Verdict);
    }

    private static QueryReport Check(string query, CheckOptions? options = null) =>
        Assert.Single(Checker.Check(Specification.Parse($"{Rules}\n{query}"), options).Queries);
}
