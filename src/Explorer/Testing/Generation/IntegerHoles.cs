using Ssos.Explorer.Solving;
using Ssos.Explorer.Steps;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Testing.Generation;

/// <summary>Draws integers that meet a sketch's side conditions: by guessing, and with the solver where guesses keep missing.</summary>
internal sealed class IntegerHoles(TermTable terms, Whim whim)
{
    private const int Guesses = 24;

    private readonly SideConditions sides = new(terms, []);

    /// <summary>Gives each slot a value, one after another in a random order; false if that ran into a dead end.</summary>
    public bool Fill(int[] slots, Term condition, Term?[] values)
    {
        whim.Random.Shuffle(slots);
        foreach (int slot in slots)
        {
            condition = sides.Propagate(condition, values);
            values[slot] ??= condition.IsFalse ? null : Guess(slot, condition, values) ?? Solve(slot, condition, values.Length);
            if (values[slot] is null)
            {
                return false;
            }
        }

        return true;
    }

    private Term? Guess(int slot, Term condition, Term?[] values)
    {
        for (int guess = 0; guess < Guesses; guess++)
        {
            Term?[] tried = [.. values];
            tried[slot] = terms.Integer(whim.Integer());
            if (sides.Propagate(condition, tried) is { IsFalse: false, IsUndefined: false })
            {
                return tried[slot];
            }
        }

        return null;
    }

    /// <summary>The solution nearest to a guess.</summary>
    private Term? Solve(int slot, Term condition, int slotCount)
    {
        Term guess = terms.Integer(whim.Integer());
        Term distance = terms.Variable(slot);
        var moved = new Term?[slotCount];
        moved[slot] = terms.Apply(Operator.Add, guess, distance);
        Term around = new Definedness(terms).WhenTrue(terms.Instantiate(condition, moved));
        return around.Slots().Contains(slot) && new Reasoner(terms).Smallest(around, [distance]) is { } nearest
            ? terms.Integer(guess.Value + nearest[distance])
            : null;
    }
}
