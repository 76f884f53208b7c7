using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Formats.Json;
using Routing.Formats.Vrplib;

namespace Routing.Formats;

/// <summary>Writes results, and reads their plans back.</summary>
public static class PlanFile
{
    /// <summary>Reads the plan in a result file or a CVRPLIB <c>.sol</c> file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The problem that the plan is for. A <c>.sol</c> file numbers its customers.</param>
    /// <exception cref="InputException">The file is missing or cannot be used.</exception>
    public static Plan Load(string path, Problem problem) => InputFile.Open(path).ReadText(text => Parse(text, problem));

    /// <summary>Reads the same formats from text.</summary>
    /// <exception cref="InputException">The text cannot be used.</exception>
    public static Plan Parse(string text, Problem problem) => problem is CvrpProblem cvrp && !JsonField.IsJson(text)
        ? SolFile.Read(text, cvrp)
        : JsonField.Read(text, file => ReadPlan(file, problem.Kind));

    /// <summary>The result as the JSON of a result file.</summary>
    public static string ToJson(Result result) => JsonOutput.Write(ToNode(result));

    /// <summary>The verdict as JSON.</summary>
    public static string ToJson(PlanCheck check) => JsonOutput.Write(JsonOutput.File(check.Kind,
        JsonOutput.Fields(new { Valid = check.IsValid, check.Objective, check.Faults }), ModelFormat.Of(check.Kind).Fields(check)));

    internal static JsonObject ToNode(Result result) => JsonOutput.File(result.Kind,
        new() { ["status"] = Names.Of(result.Status), ["objective"] = result.Objective, ["bound"] = result.Bound, ["gap"] = result.Gap },
        JsonOutput.Fields(new { Seconds = Math.Round(result.Seconds, 3), result.Reason, result.Effort }),
        ModelFormat.Of(result.Kind).Fields(result));

    /// <summary>A plan written by hand needs neither version nor kind, and a result's other fields are no concern of its plan.</summary>
    private static Plan ReadPlan(JsonField file, string kind)
    {
        if (file["version"] is not null && file["kind"] is { } stated && ModelFormat.Of(file).Kind != kind)
            throw stated.Error($"the plan is not of the problem's kind, '{kind}'. Give a plan for this problem.");
        if (file["status"] is { } status && status.Text() is "infeasible" or "unknown")
            throw status.Error($"is '{status.Text()}', so this result has no plan. Give one that has.");
        return ModelFormat.Of(kind).ReadPlan(file);
    }
}
