using System.Text.Json;
using System.Text.RegularExpressions;
using Ssos.Tests.Cli;
using TextMateSharp.Grammars;
using TextMateSharp.Internal.Grammars.Reader;
using TextMateSharp.Internal.Themes.Reader;
using TextMateSharp.Internal.Types;
using TextMateSharp.Registry;
using TextMateSharp.Themes;

namespace Ssos.Tests.Editors;

public class ExtensionTests
{
    private static readonly JsonElement Contributions =
        JsonDocument.Parse(File.ReadAllText(InExtension("package.json"))).RootElement.GetProperty("contributes");

    private static readonly IGrammar Grammar = new Registry(new OneGrammar()).LoadGrammar("source.ssos");

    [Theory]
    [InlineData("rule go: a X -o { b 12 }.", "rule", "keyword.other.declaration")]
    [InlineData("rule go: a X -o { b 12 }.", "go", "entity.name.function")]
    [InlineData("rule go: a X -o { b 12 }.", "X", "variable.other")]
    [InlineData("rule go: a X -o { b 12 }.", "-o", "keyword.control.connective")]
    [InlineData("rule go: a X -o { b 12 }.", "12", "constant.numeric")]
    [InlineData("rule go: p o- q.", "o-", "keyword.control.connective")]
    [InlineData("rule go: a ⊸ { ∃d. b d }. pred later.", "pred", "keyword.other.declaration")]
    [InlineData("def id = lam λv. v. pred later.", "pred", "keyword.other.declaration")]
    [InlineData("ordered pred stack int.", "stack", "entity.name.function")]
    [InlineData("final in one: ~ a \\/ b.", "in", "keyword.other")]
    [InlineData("final in one: ~ a \\/ b.", "\\/", "keyword.control.connective")]
    [InlineData("infixl 5 \"%.\" = add.", "\"%.\"", "string.quoted")]
    [InlineData("%{ a %{ b }%\nrule }% pred p.", "rule ", "comment.block")]
    [InlineData("%{ a %{ b }%\nrule }% pred p.", "pred", "keyword.other.declaration")]
    public void A_token_has_its_scope(string source, string token, string scope) =>
        Assert.StartsWith(scope, Tokens(source).First(found => found.Text == token).Scope);

    [Theory]
    [InlineData("rule go: exists d. check d * type in -o { a }.")]
    [InlineData("def d = lam \\v. check type in v.")]
    public void Keywords_count_only_in_their_place(string source) =>
        Assert.DoesNotContain(Tokens(source), token => token.Text is "check" or "type" or "in" && token.Scope.Contains("keyword"));

    [Fact]
    public void Every_declaration_of_the_tutorial_is_recognised()
    {
        foreach (string path in Directory.GetFiles(Checkout.PathOf("specs"), "*.ssos", SearchOption.AllDirectories))
        {
            // Only a declaration starts at the left margin with a letter.
            var atMargin = Tokens(File.ReadAllText(path)).Where(token => token is { Column: 0, Text: [>= 'a' and <= 'z', ..] }).ToList();
            Assert.NotEmpty(atMargin);
            Assert.All(atMargin, token => Assert.Equal("keyword.other.declaration.ssos", token.Scope));
        }
    }

    [Fact]
    public void The_problem_matcher_reads_a_real_diagnostic()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("bad.ssos", "pred ready.\nsystem s: redy.\n");
        JsonElement pattern = Contributions.GetProperty("problemMatchers")[0].GetProperty("pattern");
        var regex = new Regex(pattern.GetProperty("regexp").GetString()!, RegexOptions.ECMAScript);

        Match match = Assert.Single(Ran.Command("check", path).Error.Split('\n').Select(line => regex.Match(line)), line => line.Success);
        string Group(string name) => match.Groups[pattern.GetProperty(name).GetInt32()].Value;
        Assert.Equal([path, "2", "11", "error"], [Group("file"), Group("line"), Group("column"), Group("severity")]);
        Assert.Contains("ready", Group("message"));
    }

    private static string InExtension(string name) => Checkout.PathOf($"editors/vscode/{name}");

    private static IEnumerable<(string Text, string Scope, int Column)> Tokens(string source)
    {
        IStateStack? stack = null;
        foreach (string line in source.Split('\n'))
        {
            ITokenizeLineResult result = Grammar.TokenizeLine(line, stack, TimeSpan.MaxValue);
            stack = result.RuleStack;
            foreach (IToken token in result.Tokens)
            {
                yield return (line[token.StartIndex..Math.Min(token.EndIndex, line.Length)], token.Scopes[^1], token.StartIndex);
            }
        }
    }

    private sealed class OneGrammar : IRegistryOptions
    {
        public IRawGrammar GetGrammar(string scopeName)
        {
            using var reader = new StreamReader(InExtension(Contributions.GetProperty("grammars")[0].GetProperty("path").GetString()!));
            return GrammarReader.ReadGrammarSync(reader);
        }

        public IRawTheme GetDefaultTheme()
        {
            using var reader = new StreamReader(new MemoryStream("{}"u8.ToArray()));
            return ThemeReader.ReadThemeSync(reader);
        }

        public IRawTheme? GetTheme(string scopeName) => null;

        public ICollection<string>? GetInjections(string scopeName) => null;
    }
}
