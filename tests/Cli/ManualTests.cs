using System.Text.RegularExpressions;
using Ssos.Explorer;
using Ssos.Spec;

namespace Ssos.Tests.Cli;

/// <summary>
/// Runs the examples of the manual. In a `console` block, each `$` line is run, `step>` lines are its input, and `...` stands for any
/// lines. A `ssos` block that names a file is an excerpt of that file if it is in specs/, and else the whole of a new file.
/// </summary>
public partial class ManualTests
{
    private const string Prompt = "step> ";

    public static TheoryData<string> PagesWithExamples =>
    [
        .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md")
            .Where(page => File.ReadAllText(Checkout.PathOf(page)).Contains("```console", StringComparison.Ordinal)),
    ];

    [Theory]
    [MemberData(nameof(PagesWithExamples))]
    public void The_examples_do_what_the_page_shows(string page)
    {
        using var scratch = new Scratch();
        Directory.CreateSymbolicLink(scratch.PathOf("specs"), Checkout.PathOf("specs"));
        MatchCollection blocks = Block().Matches(File.ReadAllText(Checkout.PathOf(page)));
        Assert.NotEmpty(blocks);
        foreach (Match block in blocks)
        {
            (string file, string body) = (block.Groups["file"].Value, block.Groups["body"].Value);
            if (file.StartsWith("specs/", StringComparison.Ordinal))
            {
                Assert.Contains(body, File.ReadAllText(scratch.PathOf(file)));
            }
            else if (file.Length > 0)
            {
                scratch.Write(file, body);
            }
            else
            {
                Array.ForEach(("\n" + body).Split("\n$ ")[1..], example => Try(example.TrimEnd().Split('\n'), scratch.Folder));
            }
        }
    }

    [Fact]
    public void The_readme_lists_every_page_and_no_link_is_broken()
    {
        string readme = File.ReadAllText(Checkout.PathOf("README.md"));
        string[] pages = Directory.GetFiles(Checkout.PathOf("docs"), "*.md");
        Assert.All(pages, page => Assert.Contains($"(docs/{Path.GetFileName(page)})", readme));
        foreach (string page in pages.Append(Checkout.PathOf("README.md")))
        {
            IEnumerable<string> targets = Link().Matches(File.ReadAllText(page)).Select(link => link.Groups[1].Value);
            Assert.All(
                targets, target => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, target)), $"{page}: {target}"));
        }
    }

    [Fact]
    public void The_page_on_the_libraries_names_every_public_type()
    {
        string page = File.ReadAllText(Checkout.PathOf("docs/api.md"));
        Type[] types = [.. typeof(Specification).Assembly.GetExportedTypes(), .. typeof(Checker).Assembly.GetExportedTypes()];
        Assert.All(types, type => Assert.Matches($"`{type.Name}[`.]", page));
    }

    private static void Try(string[] example, string folder)
    {
        string[] shown = example[1..];
        IEnumerable<string> typed =
            shown.Where(line => line.StartsWith(Prompt, StringComparison.Ordinal)).Select(line => line[Prompt.Length..]);
        string printed = Shell.Run($"exec 2>&1; {example[0]}", folder, string.Concat(typed.Select(line => line + "\n"))).Out;
        string pattern = string.Concat(shown.Select(line => line.Trim() == "..." ? @"(?:.*\n)*?" : Regex.Escape(line) + @"\n"));
        Assert.True(Regex.IsMatch(printed, $@"\A{pattern}\z"), $"$ {example[0]}\n{printed}");
    }

    [GeneratedRegex(@"^```(?:console|ssos (?<file>\S+))\n(?<body>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\(([\w./-]+)(?:#[\w-]*)?\)")]
    private static partial Regex Link();
}
