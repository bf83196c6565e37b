using System.Globalization;
using System.Text.RegularExpressions;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Reading;

/// <summary>
/// Runs the examples of docs/language.md against their comments: `% N states`, `% violated`, `% error: ...` and `% file: ...`.
/// </summary>
public class LanguageManualTests
{
    private static readonly string[] Examples =
        Captures(File.ReadAllText(Checkout.PathOf("docs/language.md")), @"(?s)```ssos\r?\n(.*?)```");

    public static TheoryData<int> Runnable => [.. Enumerable.Range(0, Examples.Length).Where(i => Comments(Examples[i], "file") is [])];

    [Theory]
    [MemberData(nameof(Runnable))]
    public void An_example_does_what_its_comments_say(int number)
    {
        using var scratch = new Scratch();
        foreach (string other in Examples)
        {
            Array.ForEach(Comments(other, "file"), name => scratch.Write(name, other));
        }

        string example = Examples[number];
        string path = scratch.Write("example.ssos", example);
        if (Comments(example, "error") is [var message])
        {
            var refusal = Assert.Throws<SpecificationException>(() => Specification.Load(path));
            Assert.Contains(message, refusal.Message, StringComparison.Ordinal);
            return;
        }

        Specification specification = Specification.Load(path);
        Assert.Empty(specification.Warnings);
        AssertAgrees(example, Checker.Check(specification, new CheckOptions { Threads = 1 }));
    }

    private static void AssertAgrees(string example, Report report)
    {
        IEnumerable<(string Name, Verdict Verdict)> verdicts = report.Systems.SelectMany(system => system.Properties)
            .Select(property => (property.Name, property.Verdict))
            .Concat(report.Queries.Select(query => (query.Name, query.Verdict)));
        Assert.Equal(
            Captures(example, @"(?m)^\w+ (\w+).*% violated").Select(name => (name, Verdict.Violated)),
            verdicts.Where(found => found.Verdict != Verdict.Holds));
        Assert.NotEmpty(verdicts);

        foreach (SystemReport system in report.Systems)
        {
            Assert.True(system.Complete);
            Assert.All(
                Captures(example, $@"system {system.Name}\b.*% (\d+) states"),
                count => Assert.Equal(long.Parse(count, CultureInfo.InvariantCulture), system.States));
        }
    }

    private static string[] Comments(string example, string kind) => Captures(example, $@"% {kind}: ([^\r\n]*)");

    private static string[] Captures(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
