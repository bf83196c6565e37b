using Ssos.Spec;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Fuzz;

/// <summary>Loads mutants, and keeps one for each kind of fault in a folder.</summary>
internal sealed class Trials(string folder)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly HashSet<string> kinds = [];
    private readonly SortedDictionary<string, (int Tried, int Loaded)> counts = [];

    public int Faults => kinds.Count;

    public void Run(Sample sample, string mutant)
    {
        // A stack overflow ends the process, and a loop may never look at its budget: this file is then the evidence.
        Save("last" + sample.Extension, mutant);
        string? fault = FaultOf(sample, mutant, out bool isLoaded);
        (int tried, int loaded) = counts.GetValueOrDefault(sample.Extension);
        counts[sample.Extension] = (tried + 1, loaded + (isLoaded ? 1 : 0));
        if (fault is not null && kinds.Add(sample.Extension + fault))
        {
            Console.WriteLine($"{Save($"fault{kinds.Count}{sample.Extension}", mutant)}, from {sample.Path}: {fault}");
        }
    }

    public void Summarise()
    {
        foreach ((string extension, (int tried, int loaded)) in counts)
        {
            Console.WriteLine($"{extension}: {tried} mutants, {loaded} of them without errors");
        }

        Console.WriteLine($"{Faults} kinds of fault");
        if (Faults == 0)
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string? FaultOf(Sample sample, string mutant, out bool isLoaded)
    {
        isLoaded = false;
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            Specification.Parse(mutant, sample.Path, patience.Token);
            isLoaded = true;
            return null;
        }
        catch (SpecificationException refusal)
        {
            return refusal.Diagnostics[0] is { Severity: Severity.Error, Location.Line: > 0 } ? null : "an error without a place";
        }
        catch (LimitReachedException) when (patience.IsCancellationRequested)
        {
            return $"no answer in {Patience.TotalSeconds} s";
        }
        catch (Exception crash)
        {
            string? frame = crash.StackTrace?.Split('\n').FirstOrDefault(line => line.Contains("at Ssos.", StringComparison.Ordinal));
            return $"{crash.GetType().Name} {frame?.Trim()}";
        }
    }

    private string Save(string name, string text)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllBytes(path, System.Text.Encoding.UTF8.GetBytes(text));
        return path;
    }
}
