using FsCheck;
using FsCheck.Fluent;

namespace Ssos.Tests.Proving;

/// <summary>A propositional formula. `a`, `b` and `c` are ordinary atoms, and `x` and `y` ordered ones.</summary>
/// <param name="Connective">An atom's name, or a connective as it is written.</param>
public sealed record Proposition(string Connective, params Proposition[] Parts)
{
    public const string Declarations = "pred a. pred b. pred c. ordered pred x. ordered pred y.";

    private static readonly string[] Atoms = ["a", "b", "c"];
    private static readonly string[] OrderedAtoms = ["x", "y"];

    public bool IsOrdered => OrderedAtoms.Contains(Connective);

    /// <summary>Goals that assume a few things first, since most others are false for a dull reason.</summary>
    public static Gen<Proposition> Goals(bool withOrder) =>
        from count in Gen.Choose(0, 4)
        from assumptions in Assumption(1, Atoms.Length, withOrder).ListOf(count)
        from goal in Goal(3, Atoms.Length, withOrder)
        select assumptions.Aggregate(goal, (body, assumption) => new Proposition("-o", assumption, body));

    public override string ToString() => Parts switch
    {
        [var only] => $"{Connective}({only})",
        [var left, var right] => $"({left} {Connective} {right})",
        _ => Connective,
    };

    private static Gen<Proposition> Leaf(IEnumerable<string> names) => Gen.Elements(names.Select(name => new Proposition(name)));

    private static Gen<Proposition> Atom(int atoms, bool withOrder) => Leaf(withOrder ? [Atoms[0], .. OrderedAtoms] : Atoms[..atoms]);

    private static Gen<Proposition> Binary(string connective, Gen<Proposition> left, Gen<Proposition> right) =>
        left.Zip(right, (one, other) => new Proposition(connective, one, other));

    private static Gen<Proposition> Marked(Gen<Proposition> body) =>
        Gen.Elements("!", "@").Zip(body, (mark, part) => part.IsOrdered ? part : new Proposition(mark, part));

    /// <param name="atoms">How many of the atoms it may use.</param>
    private static Gen<Proposition> Goal(int depth, int atoms, bool withOrder)
    {
        Gen<Proposition> leaf = Gen.Frequency((10, Atom(atoms, withOrder)), (5, Leaf(["top", "top", "1"])), (1, Leaf(["0"])));
        if (depth == 0)
        {
            return leaf;
        }

        Gen<Proposition> part = Goal(depth - 1, atoms, withOrder);
        return Gen.Frequency(
            (3, leaf),
            (6, Binary("*", part, part)),
            (3, Binary("&", part, part)),
            (3, Binary("+", part, part)),
            (3, Binary("-o", Assumption(depth - 1, atoms, withOrder), part)),
            (1, Marked(part)));
    }

    private static Gen<Proposition> Assumption(int depth, int atoms, bool withOrder)
    {
        Gen<Proposition> atom = Atom(atoms, withOrder);
        Gen<Proposition> unordered = Leaf(Atoms[..atoms]);
        Gen<Proposition> usable = depth == 0 || atoms == 1 ? unordered : Gen.OneOf(unordered, Clause(atoms, withOrder));
        Gen<Proposition> simple = Gen.Frequency((12, atom), (3, usable), (4, Marked(usable)), (1, Binary("&", usable, usable)));
        return Gen.Frequency((24, simple), (3, Binary("*", simple, simple)), (3, Binary("+", simple, simple)), (1, Leaf(["0", "1"])));
    }

    /// <summary>Its premise has only atoms before its head, so that every search ends.</summary>
    private static Gen<Proposition> Clause(int atoms, bool withOrder) =>
        from head in Gen.Choose(1, atoms - 1)
        from premise in Goal(1, head, withOrder)
        select new Proposition("o-", new Proposition(Atoms[head]), premise);
}
