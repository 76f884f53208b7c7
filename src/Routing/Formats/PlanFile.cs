using System.Text.RegularExpressions;
using Routing.Json;
using Routing.Kinds;
using Routing.Solving;
using Routing.Tables;

namespace Routing.Formats;

/// <summary>Writes results, and reads their plans back.</summary>
public static partial class PlanFile
{
    /// <summary>
    /// Reads the plan in a result file, a CVRPLIB <c>.sol</c> file, or a table or workbook of routes as we write them.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="problem">The problem that the plan is for. A <c>.sol</c> file numbers its customers.</param>
    /// <exception cref="InputException">The file is missing or cannot be used.</exception>
    public static Plan Load(string path, Problem problem) => Read(InputFile.Open(path), problem, new());

    /// <summary>Reads a result or a <c>.sol</c> file from text.</summary>
    /// <exception cref="InputException">The text cannot be used.</exception>
    public static Plan Parse(string text, Problem problem)
    {
        var kind = KindRegistry.Of(problem.Kind);
        if (!JsonField.IsJson(text) && kind.ReadPlanText(problem, text) is { } plan)
            return plan;
        return JsonField.Read(text, file => ReadPlan(file, kind));
    }

    /// <summary>The result as the JSON of a result file.</summary>
    public static string ToJson(Result result) =>
        JsonOutput.Write(
            JsonOutput.File(
                result.Kind,
                new()
                {
                    ["status"] = Names.Of(result.Status),
                    ["objective"] = JsonOutput.IfFinite(result.Objective),
                    ["bound"] = result.Bound,
                    ["gap"] = JsonOutput.IfFinite(result.Gap),
                },
                JsonOutput.Fields(
                    new
                    {
                        Seconds = Math.Round(result.Seconds, 3),
                        result.Reason,
                        Notes = result.Notes.Count > 0 ? result.Notes : null,
                        result.Effort,
                    }
                ),
                KindRegistry.Of(result.Kind).Fields(result)
            )
        );

    /// <summary>The verdict as JSON.</summary>
    public static string ToJson(PlanCheck check) =>
        JsonOutput.Write(
            JsonOutput.File(
                check.Kind,
                new() { ["valid"] = check.IsValid, ["objective"] = JsonOutput.IfFinite(check.Objective) },
                JsonOutput.Fields(new { check.Faults }),
                KindRegistry.Of(check.Kind).Fields(check.AsResult())
            )
        );

    internal static Plan Read(InputFile file, Problem problem, TableOptions options) =>
        IsTable(file)
            ? InputException.InFile(file.Name, () => ReadTable(file, problem, options))
            : file.ReadText(text => Parse(text, problem));

    internal static string ToJson(string kind, Plan plan) =>
        JsonOutput.Write(JsonOutput.File(kind, KindRegistry.Of(kind).Fields(plan)), indented: false);

    /// <summary>
    /// Reads a whole result that another process wrote. Its plan is scored anew, so it is checked here too.
    /// </summary>
    internal static Result ReadResult(string text, Problem problem) =>
        JsonField.Read(text, file => ReadResult(file, problem));

    /// <summary>A file of any name may hold JSON or a solution, so its content has the last word.</summary>
    private static bool IsTable(InputFile file)
    {
        if (Workbook.IsOne(file.Bytes))
            return true;
        var text = file.ReadText(text => text);
        if (JsonField.IsJson(text) || SolutionLine().IsMatch(text))
            return false;
        return file.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
            || text.Contains("site", StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"^ *route *(# *\d+ *:|\d+ *:[ \d]*\r?$)", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex SolutionLine();

    private static Plan ReadTable(InputFile file, Problem problem, TableOptions options)
    {
        var notes = new List<string>();
        var plan = KindRegistry.Of(problem.Kind).ReadPlanTable(problem, Sheet.All(file, options, notes))
            ?? throw new InputException(
                null,
                $"is a table, which cannot hold a plan of the kind '{problem.Kind}'. Give a result file."
            );
        return plan with { Notes = [.. notes, .. plan.Notes.Select(note => $"{file.Name}: {note}")] };
    }

    private static Result ReadResult(JsonField file, Problem problem)
    {
        var kind = KindRegistry.Of(file);
        var status = file.Required("status", "Give a result file.").Choice<SolveStatus>();
        var isWhole = status is SolveStatus.Optimal or SolveStatus.Feasible;

        // Under any other status, an objective is that of a plan for the orders that fit.
        var check = isWhole || file["objective"] is not null ? problem.Check(kind.ReadPlan(file)) : null;
        if (check is not null && !(isWhole ? check.IsValid : check.KeepsLimits))
            throw new InputException("result", $"has a plan that is not valid. {check.Faults[0]}");
        long Effort(string name) => (long)(file["effort"]?[name]?.Number() ?? 0);
        var result = kind.WithSolveFields(check?.AsResult() ?? kind.NoPlan(), file) with
        {
            Status = status,

            Seconds = file["seconds"]?.Number() ?? 0,
            Reason = file["reason"]?.Text(),
            Notes = file["notes"]?.List(note => note.Text()) ?? [],
            Effort = new(Effort("iterations"), Effort("nodes"), Effort("cuts")),
        };
        return BoundAudit.WithBound(result, file["bound"]?.Number(), problem);
    }

    /// <summary>
    /// A plan written by hand needs neither version nor kind, and a result's other fields are not read.
    /// </summary>
    private static Plan ReadPlan(JsonField file, ProblemKind kind)
    {
        if (file["version"] is not null && file["kind"] is { } stated && KindRegistry.Of(file) != kind)
            throw stated.Error($"the plan is not of the problem's kind, '{kind.Name}'. Give a plan for this problem.");

        // A fleet's plan that leaves out a required order has such a status too, but also an objective.
        if (file["status"] is { } status && status.Text() is "infeasible" or "unknown" && file["objective"] is null)
            throw status.Error($"is '{status.Text()}', so this result has no plan. Give one that has.");
        return kind.ReadPlan(file);
    }
}
