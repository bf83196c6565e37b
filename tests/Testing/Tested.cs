using Ssos.Explorer.Reports;
using Ssos.Explorer.Testing;
using Ssos.Spec;

namespace Ssos.Tests.Testing;

/// <summary>Short ways to test a specification that stands in a test.</summary>
internal static class Tested
{
    /// <summary>A typed λ-calculus.</summary>
    public const string Lambda = """
        type ty = base | arrow ty ty.
        type exp = unit | lam ty (exp -> exp) | app exp exp.
        pred of exp ty.
        rule of_unit: of unit base.
        rule of_lam: of (lam S B) (arrow S T) <- (forall x. of x S -> of (B x) T).
        rule of_app: of (app F A) T <- of F (arrow S T) <- of A S.
        pred has exp.

        """;

    public const string Trees = """
        type tree = leaf int | fork tree tree.
        pred has tree.
        pred inside tree tree.
        rule inside_here: inside T T.
        rule inside_left: inside S (fork L _) <- inside S L.
        rule inside_right: inside S (fork _ R) <- inside S R.

        """;

    public static TestOptions Small(int size) => new() { Size = size, Cases = 0, Threads = 1 };

    public static TestOptions Random(int cases, long seed = 1) => new() { Size = 0, Cases = cases, Seed = seed, Threads = 1 };

    public static SystemReport System(string text, TestOptions options) =>
        Assert.Single(Tester.Test(Specification.Parse(text), options).Systems);

    public static QueryReport Query(string text, TestOptions options) =>
        Assert.Single(Tester.Test(Specification.Parse(text), options).Queries);

    public static PropertyReport Property(this SystemReport system, string name) =>
        system.Properties.Single(property => property.Name == name);
}
