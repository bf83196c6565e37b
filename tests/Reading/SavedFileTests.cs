using System.Diagnostics;
using System.Text;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Text;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Reading;

public sealed class SavedFileTests : IDisposable
{
    private const string Clean = "% Prices in €.\ntype dish = crème | waffle'.\npred fill dish int.\n"
        + "rule r: fill crème N * [N > -1] -o { fill waffle' N }.\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12000, false)]
    [InlineData(12001, true)]
    [InlineData(12001, false)]
    [InlineData(1252, false)]
    public void Any_encoding_reads_the_same(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        AssertReadsClean([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
    }

    [Fact]
    public void UTF16_without_a_mark_may_be_mostly_another_script() =>
        AssertReadsClean(Encoding.Unicode.GetBytes(Clean + Sources.Repeat("% длинное примечание\n", 50)));

    [Theory]
    [InlineData(1251, ".ssos", "pred a.\npred счёт.")]
    [InlineData(20866, ".ssos", "pred a.\npred дом.")]
    [InlineData(1253, ".cep", "a : pred.\nπόρτα : pred.")]
    [InlineData(1250, ".ssos", "pred a.\npred mały.")]
    [InlineData(1250, ".clf", "a : type.\nwąż : type.")]
    [InlineData(10000, ".lo", "a : o.\ncafé : o.")]
    [InlineData(437, ".olf", "r : a ->> b.\ns : café ->> b.")]
    [InlineData(932, ".ssos", "pred a.\npred あいう.")]
    public void A_name_in_another_code_page_gets_one_warning(int codePage, string extension, string text)
    {
        Diagnostic warning = Assert.Single(DiagnosticsOf(codePage, extension, text), IsAboutCodePage);

        Assert.Equal((Severity.Warning, 2), (warning.Severity, warning.Location!.Line));
    }

    [Theory]
    [InlineData(1251, ".ssos", "pred a. % примечание")]
    [InlineData(1251, ".lolf", "Примечание.\n> r : a ->> b.")]
    [InlineData(1252, ".ssos", "type t = été | größe | ação | hääyö | þýðing | œuf | grandÉcran | à. pred p. rule r: p×p•p -o { p }.")]
    [InlineData(1252, ".olf", "r : é•è·¡à•¬ù ->> x² • §.")]
    [InlineData(1252, ".lo", "p : string -> o. p “¿qué? 5€ ½ £3”.")]
    public void Western_names_and_any_comments_get_no_warning(int codePage, string extension, string text) =>
        Assert.Empty(DiagnosticsOf(codePage, extension, text));

    [Theory]
    [InlineData("pipe.ssos", "")]
    [InlineData("main.ssos", "import \"pipe.ssos\".")]
    [InlineData("main.lo", "#include \"pipe.ssos\".")]
    public void A_read_that_blocks_is_stopped_by_the_limits(string name, string text)
    {
        string pipe = scratch.PathOf("pipe.ssos");
        using (Process made = Process.Start("mkfifo", [pipe]))
        {
            made.WaitForExit();
        }

        // While this is open the pipe has no end, and once it is closed the readers that were left behind get one.
        using var writer = new FileStream(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        string path = text.Length > 0 ? scratch.Write(name, text) : pipe;
        using var interrupt = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        StopKind Stop(Action load) => Assert.Throws<LimitReachedException>(load).Reason.Kind;

        Assert.Equal(StopKind.Interrupt, Stop(() => Specification.Load(path, cancellation: interrupt.Token)));
        Assert.Equal(StopKind.Time, Stop(() => Specification.Load(path, TimeSpan.FromMilliseconds(50))));
    }

    [Fact]
    public void A_stray_legacy_byte_does_not_spoil_a_UTF8_file() => AssertReadsClean([.. Encoding.UTF8.GetBytes(Clean + "% caf"), 0xE9]);

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", "\r\r\n")]
    [InlineData("\n", "\u2028")]
    [InlineData("}.\n", "}.")]
    [InlineData("}.\n", "}.\n\u001A")]
    [InlineData(" ", "\t")]
    [InlineData(" ", "\u00A0")]
    [InlineData(" ", "\u200B\u2009")]
    [InlineData("fill crème", "fill cre\u0300me")]
    [InlineData("fill c", "ﬁ\u00ADll c")]
    [InlineData("waffle' N", "waﬄe′ 𝑁")]
    [InlineData("' N", "’ N")]
    [InlineData("-", "−")]
    [InlineData("-", "–")]
    [InlineData("*", "∗")]
    [InlineData("-o", "−◦")]
    [InlineData(":", "∶")]
    [InlineData("' N", "´ N")]
    [InlineData("fill crème N * [N > -1]", "𝖿𝗂𝗅𝗅 crème 𝐍 * [𝙽 > -𝟏]")]
    public void Typography_changes_nothing(string clean, string saved) =>
        AssertReadsClean(Encoding.UTF8.GetBytes(Clean.Replace(clean, saved, StringComparison.Ordinal)));

    [Theory]
    [InlineData("e\u0302\u0323", "\u1EC7")]
    [InlineData("\u00EA\u0323", "\u1EC7")]
    [InlineData("a\u0301\u0301", "\u00E1\u0301")]
    [InlineData("a\u0305\u0301", "a\u0305\u0301")]
    [InlineData("=\u0338", "≠")]
    [InlineData("\u2126 \u212B", "\u03A9 \u00C5")]
    [InlineData("\u1112\u1161\u11AB\u1100\u1173\u11AF", "\uD55C\uAE00")]
    [InlineData("\u304B\u3099", "\u304C")]
    [InlineData("\u0958", "\u0915\u093C")]
    public void Text_is_composed(string written, string composed) => Assert.Equal(composed, Composition.Composed(written));

    [Fact]
    public void What_is_no_text_file_gets_one_error()
    {
        File.WriteAllBytes(scratch.PathOf("image.ssos"), [0x89, .. "PNG\r\n\u001A\n\0\0\0\rIHDR"u8]);
        using (FileStream huge = File.Create(scratch.PathOf("huge.ssos")))
        {
            huge.SetLength(InputLimits.FileBytes + 1L);
        }

        AssertRefused(scratch.PathOf("image.ssos"), "binary");
        AssertRefused(scratch.PathOf("huge.ssos"), "limit of 64 MiB");
        AssertRefused(scratch.PathOf("absent.ssos"), "no such file");
        AssertRefused(scratch.Folder, "folder");
        AssertRefused("", "no such file");
        AssertRefused("a\0b", "no such file");
    }

    private static void AssertRefused(string path, string reason)
    {
        Diagnostic error = Assert.Single(Assert.Throws<SpecificationException>(() => Specification.Load(path)).Diagnostics);

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
    }

    private static bool IsAboutCodePage(Diagnostic diagnostic) => diagnostic.Message.Contains("code page", StringComparison.Ordinal);

    private IReadOnlyList<Diagnostic> DiagnosticsOf(int codePage, string extension, string text)
    {
        string path = scratch.PathOf("legacy" + extension);
        File.WriteAllBytes(path, CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text));
        try
        {
            return Specification.Load(path).Warnings;
        }
        catch (SpecificationException refusal)
        {
            return refusal.Diagnostics;
        }
    }

    private void AssertReadsClean(byte[] bytes)
    {
        File.WriteAllBytes(scratch.PathOf("Saved.SSOS"), bytes);
        Specification specification = Specification.Load(scratch.PathOf("Saved.SSOS"));

        Assert.Equal("fill crème N * [N > -1] -o { fill waffle' N }", specification.ShowRules());
        Assert.Empty(specification.Warnings);
        Assert.Equal((4, 6), (specification.Rules.Rules[0].Location.Line, specification.Rules.Rules[0].Location.Column));
    }
}
