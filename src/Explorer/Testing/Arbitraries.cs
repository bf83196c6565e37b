using FsCheck;
using FsCheck.Fluent;
using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Shrinking;
using Ssos.Explorer.Testing.Trees;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing;

/// <summary>The generators and shrinkers of `ssos test`, for properties of your own.</summary>
public static class Arbitraries
{
    private const int MostDraws = 2000;

    /// <summary>FsCheck's sizes run from 1 to 100, and a program of size 100 has more interleavings than a quick test can afford.</summary>
    private const int FsCheckSizePerNode = 3;

    /// <summary>Closed terms of a declared type, or of `int`.</summary>
    /// <exception cref="SpecificationException">There is no such type, or it has no closed terms.</exception>
    public static Arbitrary<GeneratedTerm> Terms(this Specification specification, string type)
    {
        ArgumentNullException.ThrowIfNull(specification);
        var file = new SourceLocation(specification.Path);
        List<BaseType> types = [SimpleType.Int, .. specification.Types];
        BaseType found = types.Find(each => each.Name == type)
            ?? throw new SpecificationException(
                file, $"there is no type `{type}`{Suggestion.DidYouMean(type, types.Select(each => each.Name))}");
        var job = new QueryJob
        {
            Name = type,
            Location = file,
            Rules = specification.Rules,
            Variables = [new Variable(type, found)],
            ParameterCount = 1,
            Goal = Goal.One,
        };
        CaseSpace space = SpaceOf(specification, job);
        return Over(space, @case => new GeneratedTerm(space.Print(@case)[type], @case), term => term.Case);
    }

    /// <summary>Values for all the parameters of a system or a query, such that its `where` holds.</summary>
    /// <exception cref="SpecificationException">There is no such system or query, or there are no such values.</exception>
    public static Arbitrary<GeneratedArguments> Arguments(this Specification specification, string systemOrQuery)
    {
        ArgumentNullException.ThrowIfNull(specification);
        ArgumentNullException.ThrowIfNull(systemOrQuery);
        Job job = JobSelection.Select(specification, new CheckOptions { Only = systemOrQuery })[0];
        CaseSpace space = job.ParameterCount > 0
            ? SpaceOf(specification, job)
            : throw new SpecificationException(job.Location, $"{job.Name} has no parameters");
        return Over(space, @case => new GeneratedArguments(job.Name, space.Print(@case), @case), arguments => arguments.Case);
    }

    private static CaseSpace SpaceOf(Specification specification, Job job)
    {
        var terms = new TermTable(Budget.Unlimited(), specification.Terms);
        var space = new CaseSpace(specification, job, new Term?[job.ParameterCount], terms);
        return space.WhyEmpty() is { } reason ? throw new SpecificationException(job.Location, reason) : space;
    }

    private static Arbitrary<T> Over<T>(CaseSpace space, Func<Tree, T> show, Func<T, Tree> caseOf) => Arb.From(
        Seeded.Generator((random, size) => show(Draw(space, random, Math.Clamp(1 + (size / FsCheckSizePerNode), 1, TestOptions.MostSize)))),
        value => Shrink(space, caseOf(value)).Select(show));

    /// <summary>Nothing that small may be allowed, so the size grows while draws fail.</summary>
    private static Tree Draw(CaseSpace space, System.Random random, int size)
    {
        const int MostGrowth = 40;
        var cases = new RandomCases(new Workbench(space));
        IEnumerable<Tree?> draws = Enumerable.Range(0, MostDraws).Select(draw => cases.Next(random, size + (draw % MostGrowth)).Case);
        return draws.OfType<Tree>().FirstOrDefault()
            ?? throw new SpecificationException(space.Job.Location, $"no case that the `where` of {space.Job.Name} allows was found");
    }

    private static IEnumerable<Tree> Shrink(CaseSpace space, Tree @case) =>
        new Shrinker(new Workbench(space)).Of(@case).Select(step => step.Case).OfType<Tree>().Distinct();
}
