using System.Text;
using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Kinds;

/// <summary>
/// The base of every kind. The public API deals in problems, plans and results of any kind, and here each is checked
/// once and handed on with its own type. A kind overrides the protected members, and needs no cast.
/// </summary>
internal abstract class ProblemKind<TProblem, TPlan, TResult, TEvaluation> : ProblemKind
    where TProblem : Problem
    where TPlan : Plan
    where TResult : Result
    where TEvaluation : Evaluation
{
    /// <summary>The fields that its problem files may have, beyond those of every kind.</summary>
    protected abstract string[] FieldNames { get; }

    public abstract override TPlan ReadPlan(JsonField result);

    public abstract override TResult NoPlan();

    public sealed override Problem ReadProblem(JsonField file, ProblemContext context, BenchmarkReader readBenchmark)
    {
        file.Allow(["$schema", "version", "kind", "name", "tables", .. ForecastInput.FieldNames, .. FieldNames]);
        if (file["tables"] is { } tables)
            context.Tables = context.Tables.Or(PlacesJson.TableOptions(tables));
        context.Forecasting.ReadFields(file);
        return Read(file, context, ReadInstance(file, context, readBenchmark));
    }

    public sealed override Problem Apply(Problem problem, ProblemRequest request, ProblemContext context) =>
        WithOptions(Own<TProblem>(problem), request, context);

    public sealed override Plan? ReadPlanText(Problem problem, string text) => ParsePlan(Own<TProblem>(problem), text);

    public sealed override Plan? ReadPlanTable(Problem problem, IReadOnlyList<Sheet> sheets) =>
        ParsePlan(Own<TProblem>(problem), sheets);

    public sealed override JsonObject Fields(Problem problem) => ProblemFields(Own<TProblem>(problem));

    public sealed override JsonObject Fields(Plan plan) => PlanFields(Own<TPlan>(plan));

    public sealed override JsonObject Fields(Result result) => ResultFields(Own<TResult>(result));

    public sealed override string[] Overview(Problem problem, Result result) =>
        result.Objective is null ? [] : [.. OverviewOf(Own<TProblem>(problem), Own<TResult>(result))];

    public sealed override Table[] Tabulate(Problem problem, Result result) =>
        [PlanTable(Own<TProblem>(problem), Own<TResult>(result)), .. FurtherTables(Own<TResult>(result))];

    public sealed override Findings Describe(Evaluation evaluation) => FindingsOf(Own<TEvaluation>(evaluation));

    public sealed override Func<Result, byte[]>? Exporter(Problem problem, string extension)
    {
        if (extension == ".xlsx")
            return WorkbookWriter(problem) ?? throw NoSuchForm(extension);
        var export = ExporterFor(Own<TProblem>(problem), extension);
        return export is null ? null : result => Encoding.UTF8.GetBytes(export(Own<TResult>(result)));
    }

    public sealed override Func<Result, byte[]>? WorkbookWriter(Problem problem)
    {
        if (SheetsFor(Own<TProblem>(problem)) is not { } sheetsOf)
            return null;
        return result =>
            sheetsOf(Own<TResult>(result)).ToWorkbook([.. Overview(problem, result), Figures.Verdict(problem, result)]);
    }

    public sealed override PlanSheets? Sheets(Problem problem, Result result) =>
        SheetsFor(Own<TProblem>(problem))?.Invoke(Own<TResult>(result));

    public sealed override Html? Draw(Problem problem, Plan plan) => Picture(Own<TProblem>(problem), Own<TPlan>(plan));

    public sealed override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context) =>
        ReadTestDays(Own<TProblem>(problem), file, context);

    public sealed override Decisions Today(
        Problem problem,
        Plan plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    ) => Decide(Own<TProblem>(problem), Own<TPlan>(plan), seen, scenarios, context);

    public sealed override string Render(Report report)
    {
        var evaluation = report.Evaluation is null ? null : Own<TEvaluation>(report.Evaluation);
        var findings = evaluation is null ? null : FindingsOf(evaluation);
        var problem = Own<TProblem>(report.Problem);
        var result = Own<TResult>(report.Result);
        var sheets = SheetsFor(problem)?.Invoke(result);
        return ReportPage.Render(
            report,
            Overview(problem, result),
            findings,
            Sections(problem, result, evaluation),
            sheets
        );
    }

    /// <param name="file">The problem file.</param>
    /// <param name="context">Opens the files that it names.</param>
    /// <param name="instance">The benchmark instance that it builds on, which gives whatever it leaves out.</param>
    protected abstract TProblem Read(JsonField file, ProblemContext context, TProblem? instance);

    /// <summary>A benchmark instance as a problem of this kind; null if it cannot be one.</summary>
    protected virtual TProblem? FromInstance(Problem instance) => instance as TProblem;

    /// <inheritdoc cref="ProblemKind.Apply"/>
    protected abstract TProblem WithOptions(TProblem problem, ProblemRequest request, ProblemContext context);

    /// <inheritdoc cref="ProblemKind.ReadPlanText"/>
    protected virtual TPlan? ParsePlan(TProblem problem, string text) => null;

    /// <inheritdoc cref="ProblemKind.ReadPlanTable"/>
    protected virtual TPlan? ParsePlan(TProblem problem, IReadOnlyList<Sheet> sheets) => null;

    protected abstract JsonObject ProblemFields(TProblem problem);

    protected abstract JsonObject PlanFields(TPlan plan);

    protected abstract JsonObject ResultFields(TResult result);

    /// <inheritdoc cref="ProblemKind.Overview"/>
    protected virtual IEnumerable<string> OverviewOf(TProblem problem, TResult result) => [];

    /// <summary>What lays a result out for a workbook and for printing; null if its plans are not routes.</summary>
    protected virtual Func<TResult, PlanSheets>? SheetsFor(TProblem problem) => null;

    /// <inheritdoc cref="ProblemKind.Tabulate"/>
    protected abstract Table PlanTable(TProblem problem, TResult result);

    /// <summary>What the terminal shows below the plan.</summary>
    protected virtual Table[] FurtherTables(TResult result) => [];

    /// <inheritdoc cref="ProblemKind.Describe"/>
    protected abstract Findings FindingsOf(TEvaluation evaluation);

    /// <inheritdoc cref="ProblemKind.Exporter"/>
    protected abstract Func<TResult, string>? ExporterFor(TProblem problem, string extension);

    /// <inheritdoc cref="ProblemKind.Draw"/>
    protected virtual Html? Picture(TProblem problem, TPlan plan) => null;

    /// <inheritdoc cref="ProblemKind.TestDays"/>
    protected abstract IDemandLaw ReadTestDays(TProblem problem, InputFile file, ProblemContext context);

    /// <inheritdoc cref="ProblemKind.Today"/>
    protected virtual Decisions Decide(
        TProblem problem,
        TPlan plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    ) =>
        throw new InputException(
            "kind",
            $"a plan of the kind '{Name}' does not depend on the demand seen. Follow it as it stands."
        );

    /// <summary>The parts of a report that show the plan.</summary>
    protected abstract IEnumerable<Html> Sections(TProblem problem, TResult result, TEvaluation? evaluation);

    /// <summary>The exporter of a kind whose plans are not routes.</summary>
    protected Func<TResult, string>? CsvAlone(string extension, Func<TResult, IEnumerable<object?[]>> rows) =>
        extension switch
        {
            ".csv" => result => CsvOutput.Write(rows(result)),
            ".sol" or ".geojson" => throw NoSuchForm(extension),
            _ => null,
        };

    private InputException NoSuchForm(string extension) =>
        new("--output", $"a plan of the kind '{Name}' has no {extension} form. Write .json or .csv.");

    private TProblem? ReadInstance(JsonField file, ProblemContext context, BenchmarkReader readBenchmark)
    {
        if (file["instance"] is not { } name)
            return null;
        var instance = context.Open(name).ReadText(text => readBenchmark(text, context.Notes));
        if (file["sites"] is { } sites)
            throw sites.Error("cannot stand beside 'instance', which has its own sites. Remove one of them.");
        return FromInstance(instance)
            ?? throw name.Error($"is a problem of the kind '{instance.Kind}'. Give that as this file's kind.");
    }

    /// <summary>A host finds the kind by the problem's name for it, so a value of another kind is a bug.</summary>
    private T Own<T>(object value)
        where T : class =>
        value as T ?? throw new ArgumentException($"A {value.GetType().Name} does not belong to the kind '{Name}'.");
}
