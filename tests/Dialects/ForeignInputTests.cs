using System.Text;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Dialects;

/// <summary>What holds of any text, in all four languages.</summary>
public class ForeignInputTests
{
    private const int Depth = 5_000;

    /// <summary>Each uses most of its language, and has spaces between all tokens, so that it can be cut up.</summary>
    private static readonly ForeignFile[] Samples =
    [
        new(".lo", """
            t : type . thé : t . s : t -> t . f : ( t -> t ) -> t . p' : T -> o . q : list int -> o . (* note *)
            #mode p' + .
            #linear p' thé . #affine q nil .
            p' ( s X ) :- p' X , ! ( q ( 1 :: L ) ; top ) & once ( Y is 2 * Z - 1 ) , write "é" , nl .
            p' ( f x \ s x ) -o { sigma y \ @ p' y , ( pi z : t \ p' z => { one } ) } .
            #query 1 2 1 p' thé -@ { p' V } .
            """),
        new(".clf", """
            t : type . thé : t . s : t -> t . f : ( t -> t ) -> t . p' : t -> type . v : Pi x : t . p' x -> type . % note
            #mode p' + .
            two : t = s ( s thé ) . go : type = { p' two * ! p' thé } . g : t & t -o t * t -o t .
            r : p' ( f \ ! x . F ! x ) -o { Exists y : t . @ p' ( F y ) * ( Pi z . p' z -@ { 1 } ) } .
            c : p' ( g < X , _ > [ X , thé ] ) <- p' X o- ( PI ! u : ! t . p' u & v u _ ) .
            #query 3 * * 1 p' thé -o { p' V } . #trace 2 go .
            """),
        new(".olf", """
            r : p' ( f λ x . F x ) * ¡ q X ->> ∃ D . p' ( F D ) * ! k X . -- note
            c : ! k X * ¬ m X ->> ! n X . {- note -} d : ∀ y . p' y >-> $ q y ->> ( ) .
            %trace 3 p' ( f λ x . s x ) * ¡ q thé . %exec * p' thé .
            """),
        new(".cep", """
            t : type . thé : t . s t : t . p' t : pred . lt t t : bwd . % note
            #builtin NAT t . #builtin NAT_ZERO thé . #builtin NAT_SUCC s .
            lt thé ( s _ ) . c : lt ( s X ) ( s Y ) <- lt X Y .
            stage one = { r : $ p' X * p' Y * lt X Y * X <> 2 -o ! p' "é" . } #interactive one .
            qui * stage one -o stage two . stage two = { p' _ -o ( ) . }
            context c = { p' 1 , p' 3 } #trace _ one c .
            """),
    ];

    public static TheoryData<int> Languages => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Languages))]
    public void A_file_means_the_same_however_it_was_saved(int language)
    {
        (string extension, string text) = Samples[language];
        string pasted = text.Replace(" -o", "\u00A0\u2212o").Replace(" * ", " \u2217\u200B ")
            .Replace("'", "\u2032").Replace("é", "e\u0301");
        byte[][] saved =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace("\n", "\r").Replace(' ', '\t'))],
            Encoding.BigEndianUnicode.GetBytes(text),
            Encoding.UTF8.GetBytes(pasted.Replace("\"e\u0301\"", "\u201Cé\u201D")),
            text.Contains('λ') ? Encoding.UTF8.GetBytes(text) : Encoding.Latin1.GetBytes(text),
        ];
        using var scratch = new Scratch();
        string path = scratch.PathOf("É FILE" + extension.ToUpperInvariant());
        foreach (byte[] bytes in saved)
        {
            File.WriteAllBytes(path, bytes);
            Assert.Equal(Summary(Samples[language].Parsed), Summary(Specification.Load(path)));
        }
    }

    [Property(MaxTest = 1000, Replay = "11,13")]
    public Property No_text_makes_loading_fail_but_with_a_placed_error()
    {
        Gen<(int, int, int)[]> edits = Gen.Choose(0, 9999).Three().ArrayOf().Resize(4);
        return Prop.ForAll(Gen.Zip(Gen.Elements(Samples), edits).Select(pair => Edited(pair.Item1, pair.Item2)).ToArbitrary(), file =>
        {
            try
            {
                return Summary(file.Parsed) is not null;
            }
            catch (SpecificationException failure)
            {
                return failure.Diagnostics.All(diagnostic => diagnostic.Location is { Line: > 0 });
            }
        });
    }

    [Property(MaxTest = 300, Replay = "5,7")]
    public Property A_printed_term_reads_back() => Prop.ForAll(Gen.Zip(Gen.Choose(0, 3), Gen.Choose(0, int.MaxValue)).ToArbitrary(), pair =>
    {
        Specification specification = Samples[pair.Item1].Parsed;
        var terms = new TermTable(Budget.Unlimited(), specification.Terms);
        Term term = RandomTerm(new Random(pair.Item2), specification, terms, size: 8, binders: 0);
        return specification.Dialect.ReadTerm(specification.Dialect.Print(term), SimpleType.Any, terms, "term") == term;
    });

    [Theory]
    [InlineData(0, "p' ", "(s ", "thé", ")", ".")]
    [InlineData(0, "p' ", "(f x \\ ", "x", ")", ".")]
    [InlineData(0, "q (", "1 :: ", "nil", "", ").")]
    [InlineData(0, "#query 1 1 1 ", "q nil -o !{", "one", "}", ".")]
    [InlineData(1, "d : p' ", "(s !", "thé", ")", ".")]
    [InlineData(1, "d : ", "Pi x:t. p' x -o ", "p' thé", "", ".")]
    [InlineData(1, "d : p' thé", " <- p' thé", "", "", ".")]
    [InlineData(2, "%trace * ", "(p' thé • ", "p' thé", ")", ".")]
    [InlineData(2, "%trace * ", "∃x. ", "p' x", "", ".")]
    [InlineData(3, "#trace _ one {p' ", "(s ", "0", ")", "}.")]
    public void Deep_nesting_is_read(int language, string before, string opener, string middle, string closer, string after)
    {
        Specification deep = (Samples[language] + (before + Repeat(opener, Depth) + middle + Repeat(closer, Depth) + after)).Parsed;
        Assert.Equal(Items(Samples[language].Parsed) + 1, Items(deep));
    }

    [Theory]
    [InlineData(0, "p' ", "(s ")]
    [InlineData(1, "d : p' ", "[thé, ")]
    [InlineData(0, "q (", "1 :: ")]
    [InlineData(1, "d : ", "go -o ")]
    [InlineData(2, "d : ", "(")]
    [InlineData(3, "#trace _ one {p' ", "(s ")]
    public void Nesting_past_the_limit_is_refused(int language, string before, string opener)
    {
        ForeignFile file = Samples[language] + (before + Repeat(opener, InputLimits.Nesting + 1));
        Assert.Contains("nested deeper", file.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Contexts_that_double_are_refused_at_the_limit()
    {
        string doubling = string.Concat(Enumerable.Range(0, 60).Select(i => $"context c{i + 1} = {{c{i}, c{i}}}\n"));
        var file = new ForeignFile(".cep", "a : pred. context c0 = {a}\n" + doubling);
        Assert.Contains("which is the limit", file.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_abbreviated_term_is_shared_however_large_it_unfolds()
    {
        string doubling = string.Concat(Enumerable.Range(0, 60).Select(i => $"t{i + 1} : t = j t{i} t{i}.\n"));
        var file = new ForeignFile(".clf", $"t : type. t0 : t. j : t -> t -> t. p : t -> type.\n{doubling}#trace * p t60.");
        Assert.Single(file.Parsed.Systems);
    }

    private static string Repeat(string text, int times) => new StringBuilder().Insert(0, text, times).ToString();

    private static int Items(Specification specification) =>
        specification.Rules.Rules.Count + specification.Systems.Count + specification.Queries.Count;

    /// <summary>The rules' lines and premises, and the symbols with their types.</summary>
    private static string Summary(Specification specification) => string.Join('\n', specification.Rules.Rules
        .Select(rule => $"{rule.Location.Line} {specification.Dialect.PrintGoal(rule.Premise, rule.Variables, [], specification.Terms)}")
        .Concat(specification.Symbols.Select(symbol => $"{symbol} {symbol.Type}"))
        .Append($"{Items(specification)}"));

    /// <summary>Each edit removes a token, copies one to another place, swaps two, or joins two into one.</summary>
    private static ForeignFile Edited(ForeignFile file, (int Kind, int Here, int There)[] edits)
    {
        string[] tokens = file.Text.Split(' ');
        foreach ((int kind, int here, int there) in edits)
        {
            (int i, int j) = (here % tokens.Length, there % tokens.Length);
            (tokens[j], tokens[i]) = (kind % 4) switch
            {
                0 => (tokens[j], ""),
                1 => (tokens[j], $"{tokens[i]} {tokens[j]}"),
                2 => (tokens[i], tokens[j]),
                _ => (tokens[j], tokens[i] + tokens[j]),
            };
        }

        return file with { Text = string.Join(' ', tokens) };
    }

    private static Term RandomTerm(Random random, Specification specification, TermTable terms, int size, int binders)
    {
        Symbol? Named(string name) => specification.Symbols.FirstOrDefault(symbol => symbol.Name == name);
        Term Part(int more) => RandomTerm(random, specification, terms, size - 1, binders + more);
        return random.Next(size == 0 ? 2 : 8) switch
        {
            0 when binders > 0 => terms.Bound(random.Next(binders)),
            0 or 1 => terms.Apply(Named("thé")!),
            < 5 when Named("f") is { } binder => terms.Apply(binder, terms.Lambda(Part(1))),
            _ => terms.Apply(Named("s")!, Part(0)),
        };
    }
}
