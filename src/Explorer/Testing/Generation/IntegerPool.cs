using System.Numerics;
using Ssos.Spec.Core;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Random integers: mostly small ones, and those at or next to the constants that a job's rules and properties mention.</summary>
internal sealed class IntegerPool
{
    private const int LeastBits = 10;

    private readonly BigInteger[] constants;
    private readonly long mostBits;

    public IntegerPool(Job job)
    {
        IEnumerable<Term> parts = job.AllTerms().SelectMany(term => term.Parts(_ => true));
        constants = [.. parts.Where(part => part.Kind == TermKind.Integer).Select(part => part.Value).Append(0).Distinct().Order()];
        mostBits = Math.Clamp(constants.Max(constant => constant.GetBitLength()) + 2, LeastBits, 62);
    }

    public BigInteger Draw(Random random) => random.Next(20) switch
    {
        < 6 => random.Next(4),
        < 9 => random.Next(-4, 11),
        < 13 => Constant(random),
        < 16 => Constant(random) + random.Next(-2, 3),
        < 18 => Between(Constant(random), Constant(random), random),
        _ => (random.Next(3) == 0 ? -1 : 1) * random.NextInt64(1L << (int)random.NextInt64(3, mostBits + 1)),
    };

    private static BigInteger Between(BigInteger one, BigInteger other, Random random) =>
        one + ((other - one) * random.Next() / int.MaxValue);

    private BigInteger Constant(Random random) => constants[random.Next(constants.Length)];
}
