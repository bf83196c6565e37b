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
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    public void Any_encoding_reads_the_same(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

        AssertReadsClean([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);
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

    private void AssertReadsClean(byte[] bytes)
    {
        File.WriteAllBytes(scratch.PathOf("Saved.SSOS"), bytes);
        Specification specification = Specification.Load(scratch.PathOf("Saved.SSOS"));

        Assert.Equal("fill crème N * [N > -1] -o { fill waffle' N }", specification.ShowRules());
        Assert.Equal((4, 6), (specification.Rules.Rules[0].Location.Line, specification.Rules.Rules[0].Location.Column));
    }
}
