using FsCheck;
using FsCheck.Fluent;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Joins FsCheck to proof search, which asks for its random choices as it goes and so cannot be built from combinators.</summary>
internal static class Seeded
{
    /// <summary>A generator whose values depend on FsCheck's seed and size alone.</summary>
    public static Gen<T> Generator<T>(Func<System.Random, int, T> draw) =>
        Gen.Sized(size => Gen.Choose(0, int.MaxValue - 1).Select(seed => draw(new System.Random(seed), size)));

    /// <summary>One of the values that a seed stands for. Each can be had without those before it, so any thread may make any.</summary>
    public static T Sample<T>(Gen<T> generator, long seed, long index, int size) =>
        generator.Sample(1, new Rnd(Hashing.Combine(Hashing.Mix((ulong)seed), (ulong)index)), size)[0];
}
