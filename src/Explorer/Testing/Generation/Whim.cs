using System.Numerics;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>
/// The random choices of one case. Each case has a liking of its own for each constructor and clause, and nearly leaves some out:
/// a fault that needs three rare constructors together is met far sooner than if all were equally likely every time.
/// </summary>
internal sealed class Whim(Random random, IntegerPool pool)
{
    private const double Shunned = 0.02;

    private readonly Dictionary<object, double> likings = new(ReferenceEqualityComparer.Instance);
    private readonly List<BigInteger> integers = [];

    /// <summary>How likely each choice is to be shunned.</summary>
    private readonly double narrowness = random.Next(4) * 0.22;

    public Random Random { get; } = random;

    public double LikingFor(object choice)
    {
        if (!likings.TryGetValue(choice, out double liking))
        {
            likings[choice] = liking = Random.NextDouble() < narrowness ? Shunned : 0.5 + Random.NextDouble();
        }

        return liking;
    }

    /// <summary>Now and then, it is at or next to one that the case has already.</summary>
    public BigInteger Integer()
    {
        bool echoes = integers.Count > 0 && Random.Next(5) == 0;
        integers.Add(echoes ? Pick(integers) + (Random.Next(-3, 4) / 3) : pool.Draw(Random));
        return integers[^1];
    }

    public T Pick<T>(IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    /// <summary>Sorting by this puts each choice first as often as its share of the weights. A weight of 0 gives infinity.</summary>
    public double Rank(double weight) => weight > 0 ? -Math.Log(1 - Random.NextDouble()) / weight : double.PositiveInfinity;

    /// <summary>Splits an amount at random, by weights on average. A weight of 0 gets nothing.</summary>
    public int[] Split(int amount, double[] weights)
    {
        double[] shares = Array.ConvertAll(weights, weight => weight > 0 ? Rank(1 / weight) : 0);
        double rest = shares.Sum();
        int[] parts = new int[shares.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i] = shares[i] > 0 ? (int)Math.Round(amount * shares[i] / Math.Max(rest, shares[i])) : 0;
            (amount, rest) = (amount - parts[i], rest - shares[i]);
        }

        return parts;
    }
}
