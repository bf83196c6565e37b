using System.Text.Json;
using Ssos.Spec;
using Ssos.Spec.Core;
using Ssos.Spec.Diagnostics;
using Ssos.Spec.Limits;
using Ssos.Spec.Terms;
using Ssos.Tests.Cli;

namespace Ssos.Tests.Dialects;

/// <summary>A text in another tool's language, and what `ssos` makes of it.</summary>
internal sealed record ForeignFile(string Extension, string Text)
{
    public Specification Parsed => Specification.Parse(Text, "file" + Extension);

    /// <summary>The first error, as `line:column: message`.</summary>
    public string Error => Describe(Assert.Throws<SpecificationException>(() => Parsed).Diagnostics[0]);

    public string Warnings => string.Join('\n', Parsed.Warnings.Select(Describe));

    /// <summary>How provable each query is, with spaces between.</summary>
    public string Provable =>
        string.Join(' ', Check().GetProperty("queries").EnumerateArray().Select(query => query.GetProperty("provable").GetString()));

    public static ForeignFile operator +(ForeignFile file, string more) => file with { Text = $"{file.Text}\n{more}" };

    public Ran Run(string command, params string[] arguments)
    {
        using var scratch = new Scratch();
        return Ran.Command([command, scratch.Write("file" + Extension, Text), .. arguments]);
    }

    public JsonElement Check()
    {
        Ran ran = Run("check", "--json", "--threads", "1", "--max-states", "10000");
        Assert.True(ran.Status != 2, ran.Out);
        return ran.Json;
    }

    public JsonElement Trace(int index = 0) => Check().GetProperty("systems")[index];

    /// <summary>The outcomes of the first trace: facts between commas, outcomes between bars, both sorted.</summary>
    public string Outcomes(bool keepsOrder = false) => string.Join(" | ", Trace().GetProperty("outcomes").EnumerateArray()
        .Select(outcome => outcome.EnumerateArray().Select(fact => fact.GetString()))
        .Select(facts => string.Join(", ", keepsOrder ? facts : facts.Order(StringComparer.Ordinal)))
        .Order(StringComparer.Ordinal));

    /// <summary>The values that a variable has in the solutions of the first query, sorted, between bars.</summary>
    public string Values(string variable) => string.Join(" | ", Check().GetProperty("queries")[0].GetProperty("solutions").EnumerateArray()
        .Select(solution => solution.GetProperty(variable).GetString())
        .Order(StringComparer.Ordinal));

    /// <summary>Reads a goal and prints it again.</summary>
    public string Reprint(string goal)
    {
        Specification specification = Parsed;
        var terms = new TermTable(Budget.Unlimited(), specification.Terms);
        QueryJob query = specification.Dialect.ReadGoal(goal, terms);
        return specification.Dialect.PrintGoal(query.Goal, query.Variables, new Term?[query.Variables.Count], terms);
    }

    private static string Describe(Diagnostic diagnostic) =>
        $"{diagnostic.Location?.Line}:{diagnostic.Location?.Column}: {diagnostic.Message}";
}
