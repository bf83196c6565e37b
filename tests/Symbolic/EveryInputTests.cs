using FsCheck;
using FsCheck.Fluent;
using Ssos.Explorer;
using Ssos.Explorer.Induction;
using Ssos.Explorer.Reports;
using Ssos.Explorer.Symbolic;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Tests.Solving;
using Invariant = Ssos.Spec.Core.Property.Invariant;

namespace Ssos.Tests.Symbolic;

/// <summary>Compares what is said of all inputs at once with what the ordinary explorer says of each.</summary>
public sealed class EveryInputTests
{
    private const int Cases = 20;

    private static readonly CheckOptions Small = new() { MaxStates = 120, Threads = 1 };

    private static readonly Gen<string> WithEveryProperty =
        from system in NumericSpecs.Systems
        from claims in NumericSpecs.Claims.ArrayOf(6)
        from observed in Gen.Elements("", "observe p.", "observe q, at.")
        select $"""
            {system}{observed}
            invariant i in s: {claims[0]}.
            final in s: {claims[1]}.
            check deterministic. check sequential. check terminates.
            check e in s: eventually {claims[2]}.
            check r in s: reachable {claims[3]}.
            check ar in s: always reachable {claims[4]}.
            check ae in s: always ({claims[5]} => eventually {claims[0]}).
            """;

    private static readonly Gen<string> WithInvariants =
        from system in NumericSpecs.Systems
        from claims in NumericSpecs.Claims.ArrayOf(6)
        select system + string.Concat(claims.Select((claim, number) => $"invariant i{number} in s: {claim}.\n"));

    [Fact]
    public void The_symbolic_verdict_is_that_of_trying_each_value()
    {
        int compared = 0;
        ForAll(WithEveryProperty, text =>
        {
            Specification specification = Specification.Parse(text);
            List<SystemReport> each = EachValue(specification);
            if (each.TrueForAll(report => report.Complete))
            {
                SystemReport symbolic = Checker.Check(specification, Small with { MaxStates = 250 }).Systems[0];
                bool isSymbolic = symbolic.Complete && symbolic.Notes[0].StartsWith("states are symbolic", StringComparison.Ordinal);
                compared += isSymbolic ? 1 : 0;
                IEnumerable<string> open = symbolic.Complete
                    ? []
                    : symbolic.Properties.Where(IsUnknown).Select(property => property.Name).Append("defined");
                Assert.Equal(Violated(each).Except(open), Violated([symbolic]).Except(open));
                Assert.DoesNotContain(symbolic.Properties, property => symbolic.Complete && IsUnknown(property));
            }
        });

        Assert.InRange(compared, Cases / 2, Cases);
    }

    [Fact]
    public void Covering_finds_the_same_violations_of_invariants()
    {
        int compared = 0;
        ForAll(WithInvariants, text =>
        {
            Specification specification = Specification.Parse(text);
            List<SystemReport> each = EachValue(specification);
            var inquiry = new Inquiry(specification, specification.Systems[0], [null, null], TermsFor(specification), Small);
            if (each.TrueForAll(report => report.Complete) && Covering.Search(inquiry, 40) is not null)
            {
                compared++;
                Assert.Equal(Violated(each), Violated([new SystemReport("s") { Properties = inquiry.Verdicts.Reports(null) }]));
            }
        });

        Assert.InRange(compared, Cases / 2, Cases);
    }

    [Fact]
    public void What_is_proved_is_never_violated()
    {
        int proved = 0;
        ForAll(WithInvariants, text =>
        {
            Specification specification = Specification.Parse(text);
            SystemJob system = specification.Systems[0];
            var proof = new InductiveProof(new Subject(specification, system, [null, null], TermsFor(specification), Small));
            List<Claim> claims = proof.Run();
            List<string> holding =
                [.. system.Properties.OfType<Invariant>().Where(each => claims.Contains(each.Claim)).Select(each => each.Name)];
            proved += holding.Count;

            Assert.Empty(holding.Intersect(Violated(EachValue(specification))));
            Assert.DoesNotContain(proof.Failures, failure => failure.Report.Reason!.Contains("solver failed", StringComparison.Ordinal));
        });

        Assert.InRange(proved, Cases, Cases * 6);
    }

    private static TermTable TermsFor(Specification specification) => new(Budget.Unlimited(), specification.Terms);

    private static bool IsUnknown(PropertyReport property) => property.Verdict == Verdict.Unknown;

    private static void ForAll(Gen<string> specs, Action<string> test) =>
        Prop.ForAll(specs.ToArbitrary(), test)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(Cases).WithReplay(41, 43).WithQuietOnSuccess(true));

    private static List<string> Violated(IEnumerable<SystemReport> reports) =>
    [
        .. reports.SelectMany(report => report.Properties).Where(property => property.Verdict == Verdict.Violated)
            .Select(property => property.Name).Distinct().Order(),
    ];

    private static List<SystemReport> EachValue(Specification specification)
    {
        IEnumerable<int> range = Enumerable.Range(NumericSpecs.Least, NumericSpecs.Most - NumericSpecs.Least + 1);
        return
        [
            .. from n in range
               from m in range
               let values = new Dictionary<string, string> { ["N"] = $"{n}", ["M"] = $"{m}" }
               select Checker.Check(specification, Small with { With = values }).Systems[0],
        ];
    }
}
