using System.Text.Json.Nodes;
using Routing.Containers;
using Routing.Irp;
using Routing.Json;
using Routing.Pages;
using Routing.Simulation;
using Routing.Stock;
using Routing.Tables;
using Routing.Vehicles;

namespace Routing.Kinds;

/// <summary>The decisions of one period, for programs and for people.</summary>
internal sealed record Orders(JsonObject Fields, string Heading, Table Table);

/// <summary>
/// How one kind of problem is read, written and shown. Hosts reach every model through this, and <see cref="All"/> registers it.
/// </summary>
internal abstract class ProblemKind
{
    public const int Version = 1;

    private static readonly ProblemKind[] All =
    [
        new CvrpKind(),
        new VrptwKind(),
        new IrpKind(),
        new NewsvendorKind(),
        new BaseStockKind(),
        new ContainerKind(),
    ];

    public abstract string Kind { get; }

    public static ProblemKind Of(string kind) =>
        Array.Find(All, format => format.Kind == kind)
        ?? throw new InputException(
            "kind",
            $"{Names.Quote(kind)} is not a kind that this release solves. The kinds are: {string.Join(", ", All.Select(f => f.Kind))}."
        );

    /// <summary>The format for a stored file of any role, after a look at its version.</summary>
    public static ProblemKind Of(JsonField file)
    {
        var version = file.Required("version", $"Add \"version\": {Version}.");
        if (version.Whole() != Version)
            throw version.Error(
                $"{version.Whole()} is not a version that this release reads. Give {Version}, or upgrade the program."
            );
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

    public abstract Table Tabulate(Problem problem, Result result);

    public abstract Findings Describe(Evaluation evaluation);

    /// <summary>What writes a result in the format that a file extension names; null if it names none.</summary>
    /// <exception cref="InputException">This problem's plans have no such form.</exception>
    public abstract Func<Result, string>? Exporter(Problem problem, string extension);

    /// <summary>A picture of a plan as SVG; null if there is nothing to draw.</summary>
    public virtual Html? Draw(Problem problem, Plan plan) => null;

    /// <summary>The days of a second table, to evaluate on.</summary>
    public abstract IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context);

    /// <summary>What to do now under a plan whose decisions follow demand.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="seen">A table of the demand of the periods so far; null in the first.</param>
    /// <param name="scenarios">Those periods' scenarios, if they are known.</param>
    /// <param name="context">Reads the table.</param>
    public virtual Orders Today(
        Problem problem,
        Plan plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    ) =>
        throw new InputException(
            "kind",
            $"a plan of the kind '{Kind}' does not depend on the demand seen. Follow it as it stands."
        );

    public string Render(Report report) =>
        ReportPage.Render(report, report.Evaluation is { } evaluation ? Describe(evaluation) : null, Sections(report));

    /// <summary>Refuses fields that neither every kind nor this one has, and takes in the file's answers about tables.</summary>
    protected static void Begin(JsonField file, ProblemContext context, params string[] fields)
    {
        file.Allow(["$schema", "version", "kind", "name", "tables", .. fields]);
        context.Tables = file["tables"] is { } tables
            ? context.Tables.Or(PlacesJson.TableOptions(tables))
            : context.Tables;
    }

    /// <summary>The exporter of a kind whose plans are not routes.</summary>
    protected Func<Result, string>? CsvAlone(string extension, Func<Result, IEnumerable<object?[]>> rows) =>
        extension switch
        {
            ".csv" => result => CsvOutput.Write(rows(result)),
            ".sol" or ".geojson" => throw new InputException(
                "--output",
                $"a plan of the kind '{Kind}' has no {extension} form. Write .json or .csv."
            ),
            _ => null,
        };

    /// <summary>The parts of a report that show the plan.</summary>
    protected abstract IEnumerable<Html> Sections(Report report);
}
