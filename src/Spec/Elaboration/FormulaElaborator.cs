using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;
using Ssos.Spec.Translation;

namespace Ssos.Spec.Elaboration;

/// <summary>Resolves the names in the formulas of one declaration, and gives each variable to the rule that owns it.</summary>
internal sealed class FormulaElaborator(Scope scope)
{
    private readonly TermElaborator terms = new(scope, TermPlace.Formula);
    private readonly Vocabulary vocabulary = scope.Workspace.Vocabulary;

    /// <summary>A rule, with a `forall` for each variable that it owns.</summary>
    public Formula Rule(Expression expression)
    {
        var owned = new ImplicitVariables(scope);
        owned.Declare(expression, Polarity.Rule);
        int firstWildcard = terms.Wildcards.Count;
        Formula rule = Elaborate(expression, Polarity.Rule);
        owned.Slots.ForEach(slot => scope.Unbind(scope.NameOf(slot)));
        owned.Slots.AddRange(TakeWildcards(firstWildcard));
        foreach (int slot in owned.Slots)
        {
            rule = new Formula.Forall(slot, rule) { Location = rule.Location };
        }

        return rule;
    }

    /// <summary>A formula whose own variables are in scope.</summary>
    public Formula Elaborate(Expression expression, Polarity polarity)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Elaborate, expression, polarity);
        }

        if (expression.IsStoredRule(polarity))
        {
            return Rule(expression);
        }

        Formula formula = expression switch
        {
            Expression.Binding binding => Quantifier(binding, polarity),
            Expression.Compound { Kind: not (TokenKind.OpenBracket or TokenKind.Dollar) } compound => Connective(compound, polarity),
            _ => Leaf(expression, polarity),
        };
        return formula with { Location = scope.Locate(expression) };
    }

    private Formula Quantifier(Expression.Binding binding, Polarity polarity)
    {
        int slot = scope.Declare(binding.Binder);
        Formula body = Elaborate(binding.Body, polarity);
        scope.Unbind(binding.Binder.Name.Text);
        return binding.Kind == TokenKind.Forall ? new Formula.Forall(slot, body) : new Formula.Exists(slot, body);
    }

    private Formula Connective(Expression.Compound compound, Polarity polarity)
    {
        var parts = new Formula[compound.Parts.Count];
        foreach (int part in compound.AsWritten())
        {
            parts[part] = Elaborate(compound.Parts[part], compound.OfPart(part, polarity));
        }

        if (compound.Kind == TokenKind.Plus)
        {
            WarnOfSums(parts);
        }

        return compound.Kind switch
        {
            TokenKind.Star => new Formula.Tensor(parts),
            TokenKind.Plus => new Formula.Plus(parts),
            TokenKind.Ampersand => new Formula.With(parts),
            TokenKind.Bang => new Formula.Bang(parts[0]),
            TokenKind.At => new Formula.Affine(parts[0]),
            TokenKind.OpenBrace => new Formula.Monad(parts[0]),
            TokenKind.Lolli or TokenKind.ReverseLolli => new Formula.Lolli(parts[0], parts[1], compound.IsReversed),
            _ => new Formula.Lolli(new Formula.Bang(parts[0]) { Location = parts[0].Location }, parts[1], compound.IsReversed),
        };
    }

    /// <summary>`count N + 1` is legal: it is `count N`, or else nothing.</summary>
    private void WarnOfSums(Formula[] cases)
    {
        for (int i = 1; i < cases.Length; i++)
        {
            Formula before = cases[i - 1] is Formula.Tensor { Parts: [.., var last] } ? last : cases[i - 1];
            if (cases[i] is Formula.Tensor { Parts: [] or [Formula.Tensor { Parts: [] }, ..] }
                && before is Formula.Atom { Term: { Symbol: { } predicate, Args: [.., { Kind: TermKind.Variable }] } }
                && predicate.Type.Uncurried().Parameters is [.., var type] && ReferenceEquals(type, SimpleType.Int))
            {
                const string Message = "this `+ 1` is a choice between formulas, not a sum; arithmetic in an argument needs parentheses";
                scope.Workspace.Diagnostics.Warning(cases[i].Location, Message);
            }
        }
    }

    private Formula Leaf(Expression expression, Polarity polarity) => expression switch
    {
        Expression.Compound { Kind: TokenKind.OpenBracket } side => new Formula.Side(terms.SideCondition(side.Parts[0])),
        Expression.Compound putBack => PutBack(putBack),
        Expression.Word word when IsBuiltIn(word) => BuiltIn(word, polarity),
        Expression.Word word when Abbreviated(word) is { } abbreviation => Unfolded(word, abbreviation, polarity),
        _ => Atom(expression),
    };

    private Formula.Atom Atom(Expression expression)
    {
        Term atom = terms.Atom(expression);
        bool isOrdered = atom.Symbol is { } symbol && vocabulary.Ordered.Contains(symbol);
        return new Formula.Atom(atom, isOrdered ? FactKind.Ordered : FactKind.Unordered);
    }

    private Abbreviation.OfFormula? Abbreviated(Expression.Word word) =>
        word.Token.IsName && !IsDeclared(word.Text)
            ? vocabulary.Abbreviations.GetValueOrDefault(word.Text) as Abbreviation.OfFormula
            : null;

    private Formula Unfolded(Expression.Word word, Abbreviation.OfFormula abbreviation, Polarity polarity)
    {
        try
        {
            (Formula formula, List<Variable> added) =
                abbreviation.Unfold(polarity == Polarity.Goal, scope.SlotCount, scope.Workspace.Terms, scope.Workspace.Diagnostics);
            added.ForEach(variable => scope.AddSlot(variable));

            // An abbreviation has to put a state in braces. Opening those is not a step.
            return polarity == Polarity.Conclusion && formula is Formula.Monad state ? state.Body : formula;
        }
        catch (SpecificationException failure)
        {
            scope.Error(word, failure.Message);
            return new Formula.Tensor([]);
        }
    }

    private Formula.Atom PutBack(Expression.Compound marked)
    {
        if (marked.Parts[0] is Expression.Word or Expression.Application)
        {
            return Atom(marked.Parts[0]) with { PutsBack = true };
        }

        scope.Error(marked, "`$` goes directly before one atom");
        return new Formula.Atom(scope.Workspace.Terms.True);
    }

    /// <summary>A declared predicate takes the word over, but never the sign `⊤`.</summary>
    private bool IsBuiltIn(Expression.Word word) =>
        (word.Token.IsKeyword("top") || word.Token.IsKeyword("output"))
        && (scope.Source.Text[word.Start] == '⊤' || !IsDeclared(word.Text));

    private bool IsDeclared(string name) => vocabulary.Predicates.ContainsKey(name) || vocabulary.Excused.Contains(name);

    private Formula BuiltIn(Expression.Word word, Polarity polarity)
    {
        if (polarity == Polarity.Conclusion)
        {
            scope.Error(word, $"`{word.Text}` is a goal, and cannot be concluded or assumed; `1` is the conclusion that gives nothing");
        }

        return word.Text == "top" ? new Formula.With([]) : new Formula.Primitive(new Goal.Output());
    }

    private List<int> TakeWildcards(int first)
    {
        List<int> taken = terms.Wildcards[first..];
        terms.Wildcards.RemoveRange(first, taken.Count);
        return taken;
    }
}
