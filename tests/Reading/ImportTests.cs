using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Reading;

public sealed class ImportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_import_brings_all_but_its_jobs_and_their_lines()
    {
        scratch.Write("base.ssos", """
            type list = nil | cons int list. infixr 5 "::" = cons. pred p list. rule first: p nil.
            system own: p nil. query asked: p nil. invariant kept: true. invariant dropped in own: false.
            """);
        Specification specification = Load("rule early: p nil. import \"base.ssos\". rule late: p (1 :: nil). system own: p nil.");

        Assert.Equal(["early", "first", "late"], specification.Rules.Rules.Select(rule => rule.Name));
        Assert.Equal("kept", Assert.Single(Assert.Single(specification.Systems).Properties).Name);
        Assert.Empty(specification.Queries);
    }

    [Fact]
    public void A_file_is_read_once_by_whatever_path()
    {
        Directory.CreateDirectory(scratch.PathOf("more"));
        Directory.CreateSymbolicLink(scratch.PathOf("linked"), scratch.PathOf("more"));
        scratch.Write("more/one.ssos", "import \"../main.ssos\". import \"./one.ssos\". pred p.");
        Specification specification = Load("import \"more/one.ssos\". import \"linked/one.ssos\". import \"more\\one.ssos\". system s: p.");

        Assert.Equal([scratch.PathOf("main.ssos"), scratch.PathOf("more/one.ssos")], specification.Files);
        Assert.Single(specification.Systems);
    }

    [Theory]
    [InlineData("re\u0300gles de base.SSOS")]
    [InlineData("Ada’s rules.ssos")]
    public void A_path_is_found_however_its_letters_are_encoded(string name)
    {
        scratch.Write(name, "pred p.");

        Assert.Equal(2, Load($"import \"{name}\".").Files.Count);
    }

    [Fact]
    public void An_error_in_an_import_names_that_file()
    {
        string path = scratch.Write("base.ssos", "\npred p nope.");
        var refusal = Assert.Throws<SpecificationException>(() => Load("import \"base.ssos\"."));

        Assert.Equal((path, 2), (refusal.Diagnostics[0].Location!.File, refusal.Diagnostics[0].Location!.Line));
    }

    [Fact]
    public void A_missing_import_suggests_its_neighbour()
    {
        scratch.Write("base.ssos", "");
        var refusal = Assert.Throws<SpecificationException>(() => Load("import \"bsae.ssos\"."));

        Assert.EndsWith("there is no such file; did you mean `base.ssos`?", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_endless_path_is_refused()
    {
        var refusal = Assert.Throws<SpecificationException>(() => Load($"import \"{Sources.Repeat("deep/", 50_000)}\"."));

        Assert.EndsWith("its path is too long", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Imported_rules_that_go_unused_get_no_warning()
    {
        scratch.Write("base.ssos", "pred p. pred q. rule r: q -o { p }.");

        Assert.Empty(Load("import \"base.ssos\". system s: p.").Warnings);
    }

    private Specification Load(string text) => Specification.Load(scratch.Write("main.ssos", text));
}
