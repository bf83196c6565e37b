using FsCheck;
using FsCheck.Fluent;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;

namespace Ssos.Tests.Proving;

/// <summary>The prover against slower ways to the same answer, on generated goals.</summary>
public class AgreementTests
{
    private static readonly string[] Facts = ["p", "q", "r", "s"];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Passing_facts_along_proves_what_trying_every_split_does(bool withOrder)
    {
        const int Cases = 1000;
        Specification atoms = Specification.Parse(Proposition.Declarations);
        int provable = 0;
        Run(Cases, Prop.ForAll(Proposition.Goals(withOrder).ToArbitrary(), goal =>
        {
            bool expected = PlainProver.Empty.Proves(goal);
            provable += expected ? 1 : 0;
            Assert.Equal(expected ? "always" : "never", atoms.Answer(goal.ToString()));
        }));
        Assert.InRange(provable, Cases / 10, Cases * 9 / 10);
    }

    /// <summary>The second query has something left to prove after its `{ }`, and so its steps are the prover's own.</summary>
    [Fact]
    public void A_run_to_quiescence_ends_where_the_system_does()
    {
        HashSet<Provability> seen = [];
        Run(120, Prop.ForAll(Nets().ToArbitrary(), text =>
        {
            Report report = Checker.Check(Specification.Parse(text), new CheckOptions { Threads = 1 });
            Dictionary<string, Verdict> verdicts = report.Systems[0].Properties.ToDictionary(each => each.Name, each => each.Verdict);
            bool alwaysEnds = verdicts["ends"] == Verdict.Holds && verdicts["progress"] == Verdict.Holds;
            bool mayWin = report.Systems[0].Outcomes.Any(outcome => outcome.Count > 0);
            Provability expected = alwaysEnds ? Provability.Always : mayWin ? Provability.Sometimes : Provability.Never;
            seen.Add(expected);
            Assert.All(report.Queries, query => Assert.Equal(expected, query.Provable));
        }));
        Assert.Equal(3, seen.Count);
    }

    private static void Run(int cases, Property property) =>
        property.Check(Config.QuickThrowOnFailure.WithMaxTest(cases).WithReplay(7, 11).WithQuietOnSuccess(true));

    /// <summary>No rule gives more than it takes, so the states are finitely many.</summary>
    private static Gen<string> Nets()
    {
        Gen<(string Premise, string Conclusion, string Enabled)> rule =
            from size in Gen.Choose(1, 2)
            from taken in Gen.Elements(Facts).ListOf(size)
            from count in Gen.Choose(0, size)
            from given in Gen.Elements(Facts).ListOf(count)
            from learns in Gen.Elements("1", "1", "!k")
            from needs in Gen.Elements("1", "1", "k")
            let enabled = taken.CountBy(fact => fact).Select(each => $"#({each.Key}) >= {each.Value}").Append(needs == "k" ? "k" : "true")
            select (string.Join(" * ", taken.Append(needs)), string.Join(" * ", given.Append(learns)), string.Join(" /\\ ", enabled));
        return from rules in rule.ListOf(4)
               from start in Gen.Elements(Facts).ListOf(4)
               select $$"""
                   pred p. pred q. pred r. pred s. pred k. pred unit.
                   rule unit: unit.
                   {{string.Join("\n", rules.Select((each, i) => $"rule r{i}: {each.Premise} -o {{ {each.Conclusion} }}."))}}
                   system net: {{string.Join(" * ", start)}}.
                   observe p.
                   final: p.
                   check ends: always reachable ({{string.Join(" /\\ ", rules.Select(each => $"~({each.Enabled})"))}}).
                   query closed: {{string.Join(" * ", start)}} -o { p * top }.
                   query open: {{string.Join(" * ", start)}} -o { p * top } * unit.
                   """;
    }
}
