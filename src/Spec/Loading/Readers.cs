using Ssos.Spec.Celf;
using Ssos.Spec.Ceptre;
using Ssos.Spec.Foreign;
using Ssos.Spec.LolliMon;
using Ssos.Spec.Ollibot;

namespace Ssos.Spec.Loading;

/// <summary>Picks the reader for a file, by its extension in any case.</summary>
internal static class Readers
{
    /// <summary>The reader for another tool's file; null for any other file, which is read as `.ssos`.</summary>
    public static ForeignReader? Foreign(string path, Loader loader) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".LO" => new LolliMonReader(loader),
        ".CLF" => new CelfReader(loader),
        ".OLF" or ".LOLF" => new OllibotReader(loader),
        ".CEP" => new CeptreReader(loader),
        _ => null,
    };
}
