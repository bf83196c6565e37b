using Ssos.Spec.Limits;
using Ssos.Spec.Loading;
using Ssos.Spec.Syntax;
using Ssos.Spec.Text;

namespace Ssos.Spec.Elaboration;

/// <summary>Parses a file and what it imports into one list of declarations, with each file's in the place of its first import.</summary>
internal sealed class Imports(Loader loader, Notations notations)
{
    private readonly HashSet<string> read = [];
    private readonly Dictionary<string, Specification> foreignFiles = [];
    private readonly List<Declaration> declarations = [];
    private readonly HashSet<Declaration> dropped = new(ReferenceEqualityComparer.Instance);

    /// <summary>Without the systems and queries of imported files, and without the lines that name those. Asked for last.</summary>
    public List<Declaration> Declarations => field ??= declarations.FindAll(declaration => !dropped.Contains(declaration));

    /// <summary>The files of other dialects, by the declaration that first imports each.</summary>
    public Dictionary<Declaration.Import, Specification> Foreign { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>Those that the main file itself imports: it gets their systems too.</summary>
    public List<Specification> WithSystems { get; } = [];

    /// <summary>False if an import failed, so that many names may be missing.</summary>
    public bool AreComplete { get; private set; } = true;

    public void Read(SourceText source, bool isMain)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Continue(Read, source, isMain);
            return;
        }

        var parser = new DeclarationParser(new TokenStream(source, notations, loader.Terms.Budget), loader.Diagnostics);
        List<Declaration.Property> lines = [];
        HashSet<string> hidden = [];
        while (parser.Next() is { } declaration)
        {
            AreComplete &= declaration is not Declaration.Broken { Name.Text: "import" };
            if (declaration is Declaration.Job && !isMain)
            {
                hidden.Add(declaration.Name.Text);
                continue;
            }

            declarations.Add(declaration);
            if (declaration is Declaration.Property line)
            {
                lines.Add(line);
            }
            else if (declaration is Declaration.Import import && Follow(import, isMain) is { } foreign)
            {
                hidden.UnionWith(isMain ? [] : foreign.Systems.Select(system => system.Name));
            }
        }

        dropped.UnionWith(lines.Where(line => line.Systems.Any(name => hidden.Contains(name.Text))));
    }

    /// <returns>The file, if it is in another dialect.</returns>
    private Specification? Follow(Declaration.Import import, bool isMain)
    {
        read.Add(SourceFile.Identity(import.Source.Path));
        string path = SourceFile.Beside(import.Source.Path, import.Name.Text);
        string identity = SourceFile.Identity(path);
        if (read.Add(identity))
        {
            ReadImported(import, path, identity);
        }

        Specification? foreign = foreignFiles.GetValueOrDefault(identity);
        if (isMain && foreign is not null && !WithSystems.Contains(foreign))
        {
            WithSystems.Add(foreign);
        }

        return foreign;
    }

    private void ReadImported(Declaration.Import import, string path, string identity)
    {
        if (loader.Open(path, import.Location) is not { } source)
        {
            AreComplete = false;
        }
        else if (Readers.Foreign(path, loader) is { } reader)
        {
            int errors = loader.Diagnostics.ErrorCount;
            foreignFiles[identity] = Foreign[import] = reader.Read(source);
            AreComplete &= loader.Diagnostics.ErrorCount == errors;
        }
        else
        {
            Read(source, isMain: false);
        }
    }
}
