using System.CommandLine;

return new RootCommand("A model checker for substructural operational semantics.").Parse(args).Invoke();
