namespace Ssos.Spec.Limits;

/// <summary>The limits on what is read and printed, as docs/limits.md states them.</summary>
internal static class InputLimits
{
    public const int FileBytes = 64 << 20;

    /// <summary>Of parentheses, binders and operators in one term or formula.</summary>
    public const int Nesting = 250_000;

    /// <summary>The base types in one type, which also bounds the arguments of a constructor or a predicate.</summary>
    public const int TypeSize = 1_000;

    public const int IntegerDigits = 300_000;

    /// <summary>Of one system or query. Each property line that names a system gets its own copy of them.</summary>
    public const int Parameters = 1_000;

    /// <summary>The terms that η-reduction makes anew while a file is read. Nested reductions each renumber all that is inside.</summary>
    public const int Renumbered = 2_000_000;

    /// <summary>How often a Ceptre file may declare a stage again. Each time, all the rules so far are sifted.</summary>
    public const int ReplacedStages = 1_000;

    /// <summary>How many errors, and how many warnings, one load reports.</summary>
    public const int Diagnostics = 100;

    /// <summary>The characters of one printed term, fact or goal.</summary>
    public const int PrintedLength = 100_000;
}
