using Ssos.Explorer.Proving;
using Ssos.Explorer.States;
using Ssos.Explorer.Steps;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Explorer;

/// <summary>What `--only` and `--with` mean: which systems and queries a command works on, and with which arguments.</summary>
internal static class JobSelection
{
    /// <summary>The systems, then the queries.</summary>
    /// <exception cref="SpecificationException">There are none, or an option names something that is not there.</exception>
    public static List<Job> Select(Specification specification, CheckOptions options) =>
        Select(specification, [.. specification.Systems, .. specification.Queries], "system or query", options);

    /// <param name="kind">What the candidates are, for messages.</param>
    public static List<Job> Select(Specification specification, List<Job> candidates, string kind, CheckOptions options)
    {
        var file = new SourceLocation(specification.Path);
        if (candidates.Count == 0)
        {
            throw new SpecificationException(file, $"there is no {kind} to work on");
        }

        List<Job> jobs = candidates.FindAll(job => options.Only is null || job.Name == options.Only);
        if (jobs.Count == 0)
        {
            string hint = Hint(options.Only!, candidates.ConvertAll(job => job.Name));
            throw new SpecificationException(file, $"there is no {kind} named `{options.Only}`{hint}");
        }

        List<string> parameters = [.. jobs.SelectMany(job => job.Parameters).Select(parameter => parameter.Name).Distinct()];
        if (options.With.Keys.FirstOrDefault(name => !parameters.Contains(name)) is { } unknown)
        {
            throw new SpecificationException(file, $"--with: there is no parameter `{unknown}`{Hint(unknown, parameters)}");
        }

        return jobs;
    }

    /// <summary>The value that `--with` gives each parameter; null for one that it leaves open.</summary>
    /// <exception cref="SpecificationException">A value is no term of its parameter's type.</exception>
    public static Term?[] Arguments(Specification specification, Job job, CheckOptions options, TermTable terms) =>
    [
        .. job.Parameters.Select(parameter => options.With.TryGetValue(parameter.Name, out string? text)
            ? specification.Dialect.ReadTerm(text, parameter.Type, terms, $"--with {parameter.Name}")
            : null),
    ];

    /// <summary>Makes sure that a value for every parameter is one that `where` allows.</summary>
    /// <exception cref="SpecificationException">It is not.</exception>
    public static void RequireAllowed(Job job, Term?[] arguments, FactTable facts)
    {
        if (!IsAllowed(job, arguments, facts))
        {
            string subject = job.ParameterCount == 0 ? "nothing satisfies" : "the values given by --with do not satisfy";
            throw new SpecificationException(job.Location, $"{subject} the `where` of {job.Name}");
        }
    }

    public static bool IsAllowed(Job job, Term?[] arguments, FactTable facts, long? maxInferences = null) =>
        IsAllowed(job, arguments, facts.Terms, new PremiseProver(job.Rules, facts) { MaxInferences = maxInferences });

    public static bool IsAllowed(Job job, Term?[] arguments, TermTable terms, PremiseProver prover)
    {
        if (job.Where is Goal.Tensor { Parts.Count: 0 })
        {
            return true;
        }

        var sides = new SideConditions(terms, job.Variables);
        bool IsSolved(Solution solution) => !solution.Rest.IsUndefined && sides.HasOnlyIntegers(solution.Rest);
        return prover.Prove(job.Where, job.Variables, arguments, State.Of(Array.Empty<Fact>()))
            .Any(proof => sides.Solve(proof.Residual, proof.ValuesWithRoom()).Exists(IsSolved));
    }

    /// <summary>The arguments by name, fit for `--with`.</summary>
    public static Dictionary<string, string> Print(Job job, Term?[] arguments, Dialect dialect)
    {
        Dictionary<string, string> printed = [];
        for (int slot = 0; slot < job.ParameterCount; slot++)
        {
            if (arguments[slot] is { } value)
            {
                printed[job.Variables[slot].Name] = dialect.Print(value);
            }
        }

        return printed;
    }

    private static string Hint(string written, List<string> names)
    {
        const int Shown = 8;
        if (Suggestion.Nearest(written, names) is not null || names.Count == 0)
        {
            return Suggestion.DidYouMean(written, names);
        }

        string listed = string.Join(", ", names.Take(Shown)) + (names.Count > Shown ? " and more" : "");
        return $"; there {(names.Count == 1 ? "is" : "are")} {listed}";
    }
}
