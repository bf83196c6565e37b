namespace Ssos.Spec.Limits;

/// <summary>
/// How deep a parser is. An exception takes seconds to climb out of a recursion as deep as the limit, so brackets that go past it
/// are found by looking ahead, while the parser is still near the top.
/// </summary>
/// <param name="refuse">Makes the error, given the place of a token and the message.</param>
/// <param name="bracketsFrom">Each token from a place on: its place, and 1 if it opens a bracket, -1 if it closes one, or else 0.</param>
internal sealed class NestingGauge(Func<int, string, Exception> refuse, Func<int, IEnumerable<(int Place, int Change)>> bracketsFrom)
{
    private const int Shallow = 1_000;

    private int depth;
    private int lookedUpTo;

    /// <summary>Counts one more level, which starts with the token at a place, until <see cref="Leave"/>.</summary>
    public void Enter(int place, bool followsBracket)
    {
        RequireWithinLimit(++depth, place);
        if (followsBracket && depth >= Shallow && place > lookedUpTo)
        {
            lookedUpTo = EndOfBracket(place);
        }
    }

    public void Leave(int levels = 1) => depth -= levels;

    public void Reset() => depth = 0;

    private int EndOfBracket(int start)
    {
        int open = 0;
        foreach ((int place, int change) in bracketsFrom(start))
        {
            open += change;
            if (open < 0)
            {
                return place;
            }

            RequireWithinLimit(depth + open, place);
        }

        return int.MaxValue;
    }

    private void RequireWithinLimit(int levels, int place)
    {
        if (levels > InputLimits.Nesting)
        {
            throw refuse(place, $"this is nested deeper than the limit of {InputLimits.Nesting} levels");
        }
    }
}
