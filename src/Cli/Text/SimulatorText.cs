using Ssos.Explorer.Walks;

namespace Ssos.Cli.Text;

/// <summary>What `run` and `step` both say.</summary>
internal static class SimulatorText
{
    private const int OthersShown = 8;

    public static void WriteHeading(Page page, Simulator simulator, params string[] details)
    {
        List<string> items = [.. Words.Equations(simulator.Arguments), .. details];
        page.List([simulator.IsOfQuery ? "query " : "system ", Styled.Bold(simulator.Name), items.Count > 0 ? ": " : ""], items);
        if (simulator.Others.Count > 0)
        {
            string others = string.Join(", ", simulator.Others.Take(OthersShown)) + (simulator.Others.Count > OthersShown ? ", …" : "");
            page.Paragraph([], Styled.Faint($"(--only NAME chooses another: {others})"));
        }
    }

    public static void WriteSampling(Page page, Simulator simulator)
    {
        if (simulator.HasSampled)
        {
            page.Paragraph([], Styled.Faint("(Where a rule can choose among infinitely many integers, a few stand for all.)"));
        }
    }

    /// <summary>Why a state has no step to offer, as a clause.</summary>
    public static string Describe(StateKind kind) => kind switch
    {
        StateKind.Final => "no rule can fire, and the state is final",
        StateKind.Stuck => "no rule can fire, and the state is not final: it is stuck",
        StateKind.Quiescent => "no rule can fire",
        _ => "the system's own bound on steps is reached",
    };
}
