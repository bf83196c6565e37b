using System.Diagnostics;
using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;

// Times the query of each specification beside this program, or of those that are named. An inference is one atom to prove.
string[] paths = args.Length > 0 ? args : [.. Directory.GetFiles(AppContext.BaseDirectory, "*.ssos").OrderDescending()];
Console.WriteLine($"{"query",-16}{"inferences",14}{"seconds",10}{"CPU seconds",14}{"per second",14}");
foreach (string path in paths)
{
    Specification specification = Specification.Load(path);
    TimeSpan cpuBefore = Environment.CpuUsage.TotalTime;
    var clock = Stopwatch.StartNew();
    QueryReport query = Checker.Check(specification).Queries.Single();
    double seconds = clock.Elapsed.TotalSeconds;
    double cpu = (Environment.CpuUsage.TotalTime - cpuBefore).TotalSeconds;
    if (query.Verdict != Verdict.Holds)
    {
        Console.Error.WriteLine($"{query.Name} does not hold: {query.Reason}");
        return 1;
    }

    Console.WriteLine($"{query.Name,-16}{query.Inferences,14:N0}{seconds,10:F2}{cpu,14:F2}{query.Inferences / seconds,14:N0}");
}

return 0;
