using Ssos.Spec.Foreign;

namespace Ssos.Spec.Celf;

/// <summary>The abbreviations of a Celf file that no constant of the signature can stand for.</summary>
internal sealed class Abbreviations
{
    /// <summary>A type is read again at each use, since its meaning depends on the side that it stands on.</summary>
    public Dictionary<string, (Phrase Body, Sort Sort)> Types { get; } = [];

    /// <summary>Proof terms that have no meaning here. They do no harm until they are used.</summary>
    public Dictionary<string, Phrase.Unsupported> Refused { get; } = [];
}
