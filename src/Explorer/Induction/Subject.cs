using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Induction;

/// <summary>One system that `prove` works on.</summary>
/// <param name="Arguments">A value for each parameter that is fixed.</param>
internal sealed record Subject(Specification Specification, SystemJob System, Term?[] Arguments, TermTable Terms, CheckOptions Options)
{
    private long scenarios;

    public Vocabulary Vocabulary { get; } = new(System, trustsTypes: Specification.Files.All(IsNative));

    public Dialect Dialect => Specification.Dialect;

    public Scenario NewScenario(IReadOnlyList<Claim> assumed)
    {
        Options.Progress?.Invoke(new JobProgress(System.Name, scenarios++, "cases"));
        return new Scenario(Terms, Vocabulary, Arguments, assumed);
    }

    private static bool IsNative(string file) => file.EndsWith(".ssos", StringComparison.OrdinalIgnoreCase);
}
