using Ssos.Spec.Diagnostics;
using Ssos.Spec.Loading;
using Ssos.Spec.Syntax;
using Ssos.Spec.Terms;

namespace Ssos.Spec.Elaboration;

/// <summary>Enters the declared names before anything is elaborated, so the order of declarations does not matter.</summary>
internal sealed class VocabularyBuilder(Workspace workspace)
{
    private readonly Vocabulary vocabulary = workspace.Vocabulary;
    private readonly Dictionary<string, SourceLocation> typePlaces = [];
    private readonly HashSet<Symbol> importedSymbols = [];

    /// <summary>Enters the names of another dialect's file.</summary>
    public void Import(Specification imported, SourceLocation importedAt)
    {
        foreach (BaseType type in imported.Types)
        {
            if (!vocabulary.Types.TryAdd(type.Name, type) && vocabulary.Types[type.Name] != type && type.Name != "int")
            {
                workspace.Duplicate(importedAt, "type", type.Name, typePlaces.GetValueOrDefault(type.Name));
            }

            typePlaces.TryAdd(type.Name, importedAt);
        }

        // Files of one language share what they declare alike.
        foreach (Symbol symbol in imported.Symbols.Where(importedSymbols.Add))
        {
            Enter(symbol, importedAt);
        }

        foreach (Abbreviation abbreviation in imported.Abbreviations)
        {
            Enter(abbreviation, importedAt);
        }

        vocabulary.Ordered.UnionWith(imported.OrderedPredicates);
        vocabulary.Resources.AddRange(imported.Resources is { } resources ? [resources] : []);
    }

    public void Declare(IReadOnlyList<Declaration> declarations)
    {
        foreach (Declaration declaration in declarations)
        {
            DeclareType(declaration);
        }

        foreach (Declaration declaration in declarations)
        {
            DeclareSymbols(declaration);
        }

        foreach (Declaration.Notation notation in declarations.OfType<Declaration.Notation>())
        {
            DeclareNotation(notation);
        }
    }

    private void DeclareType(Declaration declaration)
    {
        string name = declaration.Name.Text;
        switch (declaration)
        {
            case Declaration.Broken broken:
                vocabulary.Excused.UnionWith(broken.Words);
                break;
            case Declaration.Type when name == "int":
                workspace.Diagnostics.Error(declaration.Location, "`int` is built in; it cannot be declared or given constructors");
                break;
            case Declaration.Type { Extends: false } when vocabulary.Types.TryAdd(name, new BaseType(name)):
                typePlaces[name] = declaration.Location;
                break;
            case Declaration.Type { Extends: false }:
                workspace.Duplicate(declaration.Location, "type", name, typePlaces[name], "; `+=` adds constructors to it");
                break;
        }
    }

    private void DeclareSymbols(Declaration declaration)
    {
        workspace.Terms.Budget.Check();
        var scope = new Scope(workspace, declaration.Source);
        switch (declaration)
        {
            case Declaration.Type type:
                SimpleType result = type.Name.Text == "int" ? SimpleType.Any : scope.TypeOf(type.Name);
                foreach (Signature signature in type.Constructors)
                {
                    Symbol constructor = Declare(scope, signature, SymbolKind.Constructor, result);
                    if (result is BaseType declared && declared != SimpleType.Any)
                    {
                        declared.Constructors.Add(constructor);
                    }
                }

                break;
            case Declaration.Predicate predicate:
                Symbol symbol = Declare(scope, predicate.Signature, SymbolKind.Predicate, SimpleType.Proposition);
                if (predicate.IsOrdered)
                {
                    vocabulary.Ordered.Add(symbol);
                }

                break;
            case Declaration.Definition definition when IsNewTermName(definition.Name.Text, definition.Location):
                vocabulary.Definitions[definition.Name.Text] = new Definition(definition.Location) { Pending = definition };
                break;
        }
    }

    private Symbol Declare(Scope scope, Signature signature, SymbolKind kind, SimpleType result)
    {
        SimpleType type = SimpleType.Function(signature.Arguments.Select(scope.TypeOf), result);
        var symbol = new Symbol(signature.Name.Text, kind, type) { Location = scope.Locate(signature.Name) };
        Enter(symbol, symbol.Location);
        return symbol;
    }

    private void Enter(Symbol symbol, SourceLocation location)
    {
        if (symbol.Kind != SymbolKind.Predicate)
        {
            if (IsNewTermName(symbol.Name, location))
            {
                vocabulary.Constructors[symbol.Name] = symbol;
            }
        }
        else if (!vocabulary.Predicates.TryAdd(symbol.Name, symbol))
        {
            workspace.Duplicate(location, "predicate", symbol.Name, vocabulary.Predicates[symbol.Name].Location);
        }
    }

    private void Enter(Abbreviation abbreviation, SourceLocation location)
    {
        string name = abbreviation.Name;
        if (abbreviation is not Abbreviation.OfTerm term)
        {
            // Two files may each have their own `init`. That is a mistake only if it is used.
            bool isAmbiguous = vocabulary.Abbreviations.TryGetValue(name, out Abbreviation? other)
                && other.Location.File != abbreviation.Location.File;
            vocabulary.Abbreviations[name] = isAmbiguous
                ? new Abbreviation.Withheld(name, abbreviation.Location, $"{other!.Location.File} has one of that name too")
                : abbreviation;
        }
        else if (vocabulary.Definitions.GetValueOrDefault(name)?.Value != term.Value && IsNewTermName(name, location))
        {
            vocabulary.Definitions[name] = new Definition(term.Location) { Value = term.Value, Type = term.Type };
        }
    }

    private bool IsNewTermName(string name, SourceLocation location)
    {
        if (vocabulary.Constructors.TryGetValue(name, out Symbol? constructor))
        {
            workspace.Duplicate(location, "constructor", name, constructor.Location);
        }

        if (vocabulary.Definitions.TryGetValue(name, out Definition? definition))
        {
            workspace.Duplicate(location, "definition", name, definition.Location);
        }

        return constructor is null && definition is null;
    }

    private void DeclareNotation(Declaration.Notation notation)
    {
        string name = notation.Name.Text;
        if (!vocabulary.Constructors.TryGetValue(name, out Symbol? constructor))
        {
            string Hint() => vocabulary.Predicates.ContainsKey(name) || vocabulary.Definitions.ContainsKey(name)
                ? "; only a constructor can have a notation"
                : Suggestion.DidYouMean(name, vocabulary.Constructors.Keys);
            workspace.Unknown(notation.Location, "constructor", name, Hint);
        }
        else if (constructor.Type.Uncurried().Parameters.Count is not 2 and var count && !ReferenceEquals(constructor.Type, SimpleType.Any))
        {
            workspace.Diagnostics.Error(notation.Location, $"a notation is for a constructor of 2 arguments, but `{name}` takes {count}");
        }
        else
        {
            vocabulary.Fixities.TryAdd(constructor, notation.Fixity);
        }
    }
}
