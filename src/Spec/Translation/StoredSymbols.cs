using Ssos.Spec.Diagnostics;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Translation;

/// <summary>
/// Makes the symbols of stored rules. They are numbered as they are made, so each has its own hash, the same in every run.
/// </summary>
internal sealed class StoredSymbols(int firstSalt = 1)
{
    /// <summary>For a goal that is read after the file, whose symbols must differ from the file's.</summary>
    public const int GoalSalt = 1 << 30;

    private readonly List<Symbol> all = [];

    public IReadOnlyList<Symbol> All => all;

    public Symbol Add(string name, SimpleType type, SourceLocation location)
    {
        all.Add(new Symbol(name, SymbolKind.Stored, type, firstSalt + all.Count) { Location = location });
        return all[^1];
    }
}
