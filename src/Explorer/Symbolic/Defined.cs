using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;

namespace Ssos.Explorer.Symbolic;

/// <summary>The property that is always on, so that it can be judged like those that a system lists.</summary>
internal sealed record Defined(SourceLocation Location) : Property("defined", Location);
