using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>Elaborates the `invariant`, `final`, `check` and `observe` lines, and hands each to the systems that it is about.</summary>
internal sealed class PropertyLines(Workspace workspace, IReadOnlyList<Job> jobs, Func<Symbol, bool> isOnlyProved)
{
    private static readonly string[] BuiltInChecks = ["deterministic", "sequential", "terminates"];

    private readonly Dictionary<string, Holder> holders =
        jobs.OfType<SystemJob>().ToDictionary(system => system.Name, system => new Holder(system));

    private HashSet<Symbol>? observed;

    public void Add(Declaration declaration)
    {
        if (declaration is Declaration.Property line)
        {
            Add(line);
        }
        else if (declaration is Declaration.Observe observe)
        {
            Add(observe);
        }
    }

    /// <summary>The systems, with their properties.</summary>
    public List<SystemJob> Systems() =>
    [
        .. jobs.OfType<SystemJob>().Select(system => system with
        {
            Properties = [.. holders[system.Name].Properties.Values],
            Observed = observed ?? system.Observed,
        }),
    ];

    private void Add(Declaration.Observe line)
    {
        observed ??= [];
        foreach (Expression.Word name in line.Predicates)
        {
            if (workspace.Vocabulary.Predicates.TryGetValue(name.Text, out Symbol? predicate))
            {
                observed.Add(predicate);
            }
            else
            {
                string Hint() => Suggestion.DidYouMean(name.Text, workspace.Vocabulary.Predicates.Keys);
                new Scope(workspace, line.Source).Unknown(name, "predicate", Hint);
            }
        }
    }

    private void Add(Declaration.Property line)
    {
        var scope = new Scope(workspace, line.Source);
        List<Holder> named = line.Systems.Count == 0 ? [.. holders.Values] : Named(line.Systems, scope);
        if (scope.HasFailed)
        {
            return;
        }

        List<Variable> parameters = line.Systems.Count > 0 && named is [var only] ? [.. only.System.Parameters] : [];
        if (PropertyOf(line, scope, parameters) is { } property)
        {
            named.ForEach(holder => Give(holder, property));
        }
    }

    private List<Holder> Named(IReadOnlyList<Expression.Word> names, Scope scope)
    {
        foreach (Expression.Word name in names.Where(name => !holders.ContainsKey(name.Text)))
        {
            scope.Unknown(name, "system", () =>
                jobs.Any(job => job.Name == name.Text) ? "; a query has no properties" : Suggestion.DidYouMean(name.Text, holders.Keys));
        }

        return scope.HasFailed ? [] : [.. names.Select(name => holders[name.Text]).Distinct()];
    }

    private Property? PropertyOf(Declaration.Property line, Scope scope, List<Variable> parameters)
    {
        if (line.Condition is null)
        {
            return BuiltInCheck(line, scope);
        }

        if (line.Name.Text == "defined")
        {
            scope.Error(line.Name, "`defined` is the name of a built-in property; choose another");
        }

        Claim? claim = new ConditionElaborator(scope, line.Kind, isOnlyProved).Claim(line.Condition, parameters);
        return claim is null ? null : line.Kind switch
        {
            PropertyKind.Invariant => new Property.Invariant(line.Name.Text, line.Location, claim),
            PropertyKind.Final => new Property.Progress(line.Location, [claim]),
            _ => new Property.Temporal(line.Name.Text, line.Location, claim),
        };
    }

    private static Property? BuiltInCheck(Declaration.Property line, Scope scope)
    {
        switch (line.Name.Text)
        {
            case "deterministic":
                return new Property.Deterministic(line.Location);
            case "sequential":
                return new Property.Sequential(line.Location);
            case "terminates":
                return new Property.Terminates(line.Location);
            case "progress":
                scope.Error(line.Name, "`progress` is turned on by a `final` line, which says where stopping is right");
                return null;
            default:
                string hint = Suggestion.DidYouMean(line.Name.Text, BuiltInChecks);
                const string Choice = "; there are `deterministic`, `sequential` and `terminates`, and `check NAME: CONDITION`";
                scope.Error(line.Name, $"unknown check `{line.Name.Text}`{(hint.Length > 0 ? hint : Choice)}");
                return null;
        }
    }

    private void Give(Holder holder, Property property)
    {
        workspace.Terms.Budget.Check();
        if (property is Property.Progress progress)
        {
            holder.Finals.AddRange(progress.Finals);
            property = progress with { Finals = holder.Finals };
        }

        if (holder.Properties.TryAdd(property.Name, property))
        {
            return;
        }

        // A built-in property may be asked for again, as happens with imports.
        Property earlier = holder.Properties[property.Name];
        if (earlier is Property.Invariant or Property.Temporal || property is Property.Invariant or Property.Temporal)
        {
            workspace.Duplicate(property.Location, "property", property.Name, earlier.Location);
        }
    }

    private sealed class Holder(SystemJob system)
    {
        public SystemJob System { get; } = system;

        public OrderedDictionary<string, Property> Properties { get; } = [];

        public List<Claim> Finals { get; } = [];
    }
}
