using System.Globalization;
using FsCheck;
using FsCheck.Fluent;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Tests.Reference;

namespace Ssos.Tests.Engine;

/// <summary>
/// Runs a property on generated specifications, and shrinks a failure. The seed is fixed. For a longer hunt, set SSOS_TEST_SEED to
/// another, and SSOS_TEST_SCALE to how many times more cases to try.
/// </summary>
internal static class Generated
{
    public static void ForAll<T>(Arbitrary<T> values, int cases, Action<T> property)
    {
        var config = Config.QuickThrowOnFailure
            .WithMaxTest(cases * Setting("SSOS_TEST_SCALE"))
            .WithReplay((ulong)Setting("SSOS_TEST_SEED"), 0x9E3779B97F4A7C15)
            .WithQuietOnSuccess(true);
        Prop.ForAll(values, property).Check(config);
    }

    public static Gen<int> Seeds => Gen.Choose(0, int.MaxValue - 1);

    public static Arbitrary<Source> Sources(bool concurrent = false) =>
        Arb.From(Seeds.Select(seed => new SourceGenerator(seed, concurrent).Generate()), Smaller);

    public static SystemReport Explore(Source source, CheckOptions options) =>
        Assert.Single(Checker.Check(Specification.Parse(source.ToString()), options).Systems);

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1", CultureInfo.InvariantCulture);

    private static IEnumerable<Source> Smaller(Source source) =>
    [
        .. source.Rules.Select(rule => source with { Rules = source.Rules.Remove(rule) }),
        .. source.Claims.Select(claim => source with { Claims = source.Claims.Remove(claim) }),
        .. source.Finals.Select(final => source with { Finals = source.Finals.Remove(final) }),
        .. source.Checks.Select(check => source with { Checks = source.Checks.Remove(check) }),
        .. source.Observed.Select(name => source with { Observed = source.Observed.Remove(name) }),
        .. Smaller(source.Initial).Select(initial => source with { Initial = initial }),
    ];

    private static IEnumerable<Conclusion> Smaller(Conclusion conclusion) => conclusion switch
    {
        Fresh(var name, var body) => Smaller(body).Select(smaller => new Fresh(name, smaller)),
        Both(var parts) => parts.Select((_, dropped) => new Both([.. parts.Where((_, index) => index != dropped)])),
        _ => [],
    };
}
