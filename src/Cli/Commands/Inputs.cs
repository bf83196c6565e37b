using Ssos.Explorer;
using Ssos.Explorer.Reports;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;

namespace Ssos.Cli.Commands;

/// <summary>A loaded file, and the options that concern it.</summary>
internal sealed record Input(Specification Specification, CheckOptions Options)
{
    public FileReport ReportBy(Func<Specification, CheckOptions, Report> work) =>
        FileReport.Of(Specification, work(Specification, Options));
}

/// <summary>The files that a command line names.</summary>
internal static class Inputs
{
    public static Specification Load(string path, CheckOptions options) =>
        Specification.Load(path, options.Timeout, options.MaxMemory ?? Budget.DefaultMemory, options.Cancellation);

    /// <summary>Loads every file before any is worked on, so that the errors of all come in one run.</summary>
    public static List<Input> LoadAll(IEnumerable<string> paths, CheckOptions options)
    {
        List<Specification> loaded = [];
        List<Diagnostic> diagnostics = [];
        foreach (string path in paths.Distinct())
        {
            try
            {
                loaded.Add(Load(path, options));
            }
            catch (SpecificationException bad)
            {
                diagnostics.AddRange(bad.Diagnostics);
            }
        }

        if (diagnostics.Count > 0)
        {
            throw new SpecificationException(diagnostics);
        }

        return loaded is [var single] ? [new Input(single, options)] : Share(loaded, options);
    }

    /// <summary>Gives `--only` and `--with` to the files that have such names. A name that no file has is left in, to be refused.</summary>
    private static List<Input> Share(List<Specification> loaded, CheckOptions options)
    {
        List<Specification> chosen = loaded.FindAll(specification => Jobs(specification, options).Any());
        if (options.Only is null || chosen.Count == 0)
        {
            chosen = loaded.FindAll(specification => !IsLibrary(specification, loaded));
        }

        if (chosen.Count == 0)
        {
            chosen = loaded;
        }

        bool Has(Specification specification, string name) =>
            Jobs(specification, options).Any(job => job.Parameters.Any(parameter => parameter.Name == name));

        Dictionary<string, string> ValuesFor(Specification specification) =>
            options.With.Where(value => Has(specification, value.Key) || !chosen.Any(other => Has(other, value.Key))).ToDictionary();

        return chosen.ConvertAll(specification => new Input(specification, options with { With = ValuesFor(specification) }));
    }

    private static IEnumerable<Job> Jobs(Specification specification, CheckOptions options) =>
        specification.Systems.Concat<Job>(specification.Queries).Where(job => options.Only is null || job.Name == options.Only);

    /// <summary>A file with nothing to work on is no mistake if another of the files imports it, as with `*.ssos`.</summary>
    private static bool IsLibrary(Specification specification, List<Specification> loaded) =>
        specification is { Systems: [], Queries: [] }
        && loaded.SelectMany(other => other.Files.Skip(1)).Select(Path.GetFullPath).Contains(Path.GetFullPath(specification.Path));
}
