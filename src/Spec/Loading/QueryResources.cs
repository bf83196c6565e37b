using Ssos.Spec.Core;

namespace Ssos.Spec.Loading;

/// <summary>Facts with no variables, of which each query gets its own copy.</summary>
internal sealed record QueryResources(Conclusion Facts)
{
    /// <summary>A query has to use up what it assumes itself, but may leave these untouched.</summary>
    public Goal Around(Goal goal) => new Goal.Assume(Facts, new Goal.Tensor([goal, new Goal.Top()]));
}
