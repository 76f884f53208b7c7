using System.Text.Json.Nodes;
using Routing.Formats.Json;
using Routing.Reports;

namespace Routing.Formats;

/// <summary>
/// How one kind of problem is read, written and shown. Hosts reach every model through this, and <see cref="All"/> registers it.
/// </summary>
internal abstract class ModelFormat
{
    public const int Version = 1;

    private static readonly ModelFormat[] All = [new CvrpFormat()];

    public abstract string Kind { get; }

    public static ModelFormat Of(string kind) =>
        Array.Find(All, format => format.Kind == kind)
        ?? throw new InputException(
            "kind",
            $"{Names.Quote(kind)} is not a kind that this release solves. The kinds are: {string.Join(", ", All.Select(f => f.Kind))}.");

    /// <summary>The format for a stored file of any role, after a look at its version.</summary>
    public static ModelFormat Of(JsonField file)
    {
        var version = file.Required("version", $"Add \"version\": {Version}.");
        if (version.Whole() != Version)
            throw version.Error($"{version.Whole()} is not a version that this release reads. Give {Version}, or upgrade the program.");
        return Of(file.Required("kind", $"Add \"kind\": \"{All[0].Kind}\".").Text());
    }

    public abstract Problem ReadProblem(JsonField file, ProblemContext context);

    public abstract Plan ReadPlan(JsonField result);

    /// <summary>A result without a plan, whose status and reason the caller fills in.</summary>
    public abstract Result NoPlan();

    /// <summary>The fields beyond those that every kind has.</summary>
    public abstract JsonObject Fields(Problem problem);

    public abstract JsonObject Fields(Plan plan);

    public abstract JsonObject Fields(Result result);

    public abstract JsonObject Fields(PlanCheck check);

    public abstract Table Tabulate(Problem problem, Result result);

    public abstract Table Tabulate(Problem problem, PlanCheck check);

    /// <summary>The plan in the format that a file extension names; null if it names none.</summary>
    public abstract string? Export(Problem problem, Result result, string extension);

    /// <summary>A picture of a plan as SVG; null if there is nothing to draw.</summary>
    public abstract Html? Draw(Problem problem, Plan plan);

    public string Render(Report report) => ReportPage.Render(report, Sections(report));

    /// <summary>The parts of a report that show the plan.</summary>
    protected abstract IEnumerable<Html> Sections(Report report);
}
