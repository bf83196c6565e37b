namespace Ssos.Spec.Printing;

/// <summary>How a dialect spells formulas and binders; by default, as `.ssos` does. In a pattern, `{0}` is the variable.</summary>
internal sealed record Connectives
{
    public Fixity Lolli { get; init; } = new(" -o ", 1, Associativity.Right);

    public Fixity Arrow { get; init; } = new(" -> ", 1, Associativity.Right);

    public Fixity Plus { get; init; } = new(" + ", 2, Associativity.Right);

    public Fixity With { get; init; } = new(" & ", 3, Associativity.Right);

    public Fixity Tensor { get; init; } = new(" * ", 4, Associativity.Right);

    public string One { get; init; } = "1";

    public string Zero { get; init; } = "0";

    public string Top { get; init; } = "top";

    public string Forall { get; init; } = "forall {0}. ";

    public string Exists { get; init; } = "exists {0}. ";

    public string Lambda { get; init; } = "\\{0}. ";

    public string OpenSide { get; init; } = "[";

    public string CloseSide { get; init; } = "]";

    public string OpenHead { get; init; } = "{ ";

    public string CloseHead { get; init; } = " }";

    public string Persistent { get; init; } = "!";

    public string Affine { get; init; } = "@";

    /// <summary>For a dialect whose unmarked facts are ordered.</summary>
    public string Linear { get; init; } = "";

    public static string Binding(string pattern, string variable) => pattern.Replace("{0}", variable, StringComparison.Ordinal);
}
