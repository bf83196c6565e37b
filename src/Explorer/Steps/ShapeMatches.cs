using System.Runtime.CompilerServices;
using Ssos.Explorer.States;
using Ssos.Spec.Terms;

namespace Ssos.Explorer.Steps;

/// <summary>The value of a shared variable in a shape: a term up to its names, and which of the shape's names those are.</summary>
/// <param name="Form">Null if only the firing can tell, since the value is symbolic or needs more than matching.</param>
internal readonly record struct SharedValue(Term? Form, int[] Names);

/// <summary>Remembers which premises each shape can meet, so that matching terms is done once for a shape. One for each thread.</summary>
internal sealed class ShapeMatches(RuleIndex rules, FactTable facts)
{
    /// <summary>A power of two. Shapes whose ids differ by a multiple of it take turns, which bounds the memory.</summary>
    private const int MaxShapes = 1 << 16;

    private static readonly SharedValue[] NoMatch = [default];

    private Entry?[] entries = new Entry?[64];

    /// <summary>The rules whose first premise a shape meets.</summary>
    public CompiledRule[] Starting(Shape shape)
    {
        Entry entry = EntryOf(shape);
        return entry.Starting ??= FindStarting(shape);
    }

    /// <summary>The values of the premise's shared variables; null if the shape cannot meet it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SharedValue[]? Match(CompiledRule rule, Premise premise, Shape shape)
    {
        if (shape.Predicate != premise.Predicate || (shape.Kind & premise.Kinds) == 0)
        {
            return null;
        }

        if (premise.IsGround)
        {
            return shape.Atom == premise.Pattern || shape.Atom.IsSymbolic ? [] : null;
        }

        SharedValue[] values = EntryOf(shape).Matches[premise.Ordinal] ??= Compute(rule, premise, shape);
        return values == NoMatch ? null : values;
    }

    private CompiledRule[] FindStarting(Shape shape) =>
        [.. rules.StartingWith(shape.Atom).FindAll(rule => Match(rule, rule.Premises[0], shape) is not null)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entry EntryOf(Shape shape) =>
        entries[shape.Id & (entries.Length - 1)] is { } entry && entry.Shape == shape ? entry : Add(shape);

    private Entry Add(Shape shape)
    {
        while (shape.Id >= entries.Length && entries.Length < MaxShapes)
        {
            Array.Resize(ref entries, entries.Length * 2);
        }

        return entries[shape.Id & (entries.Length - 1)] = new Entry(shape, new SharedValue[]?[rules.PatternCount(shape.Predicate)]);
    }

    private SharedValue[] Compute(CompiledRule rule, Premise premise, Shape shape)
    {
        var values = new Term?[rule.Source.Variables.Count];
        if (new Matching(facts.Terms, values).Against(premise.Pattern, shape.Atom) == Spec.Terms.Match.Failed)
        {
            return NoMatch;
        }

        SharedValue[] shared = premise.Shared.Length == 0 ? [] : new SharedValue[premise.Shared.Length];
        for (int i = 0; i < shared.Length; i++)
        {
            if (values[premise.Shared[i]] is { IsSymbolic: false } value)
            {
                (Term form, int[] names) = facts.Split(value);
                shared[i] = new SharedValue(form, names);
            }
        }

        return shared;
    }

    private sealed class Entry(Shape shape, SharedValue[]?[] matches)
    {
        public Shape Shape { get; } = shape;

        /// <summary>By <see cref="Premise.Ordinal"/>; null until it is asked for.</summary>
        public SharedValue[]?[] Matches { get; } = matches;

        public CompiledRule[]? Starting { get; set; }
    }
}
