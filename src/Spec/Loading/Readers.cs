using Ssos.Spec.Celf;
using Ssos.Spec.Ceptre;
using Ssos.Spec.Elaboration;
using Ssos.Spec.LolliMon;
using Ssos.Spec.Ollibot;
using Ssos.Spec.Text;

namespace Ssos.Spec.Loading;

/// <summary>
/// Reads one dialect. It makes its terms in the loader's table and reports to the loader's diagnostics.
/// A `.ssos` file that imports the result takes its types, symbols, rules and systems.
/// </summary>
internal delegate Specification Reader(SourceText source, Loader loader);

/// <summary>Picks the reader for a file, by its extension in any case.</summary>
internal static class Readers
{
    public static Reader For(string path) => Foreign(path) ?? SsosReader.Read;

    /// <summary>The reader for another tool's file; null for any other file, which is read as `.ssos`.</summary>
    public static Reader? Foreign(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".LO" => LolliMonReader.Read,
        ".CLF" => CelfReader.Read,
        ".OLF" or ".LOLF" => OllibotReader.Read,
        ".CEP" => CeptreReader.Read,
        _ => null,
    };
}
