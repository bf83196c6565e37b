using Ssos.Explorer.Testing.Generation;
using Ssos.Explorer.Testing.Trees;

namespace Ssos.Explorer.Testing;

/// <summary>A value for each parameter of one system or query.</summary>
public sealed class GeneratedArguments
{
    internal GeneratedArguments(string job, IReadOnlyDictionary<string, string> values, Tree @case) =>
        (Options, Case) = (new CheckOptions { Only = job, With = values }, @case);

    /// <summary>Source text, by the parameter's name.</summary>
    public IReadOnlyDictionary<string, string> Values => Options.With;

    /// <summary>Makes <see cref="Checker.Check(Spec.Specification, CheckOptions?)"/> work on just this case.</summary>
    public CheckOptions Options { get; }

    /// <summary>The number of constructors, bound variables and integers in all the values.</summary>
    public int Size => CaseSpace.SizeOf(Case);

    internal Tree Case { get; }

    public override string ToString() => string.Join(", ", Values.Select(value => $"{value.Key} = {value.Value}"));
}
