using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Kinds;

/// <summary>
/// How one kind of problem is read, changed by options, written and shown. Commands and services reach every kind
/// through this class. A kind derives from <see cref="ProblemKind{TProblem, TPlan, TResult, TEvaluation}"/>.
/// </summary>
internal abstract class ProblemKind
{
    /// <summary>The value of the field <c>kind</c> in files.</summary>
    public abstract string Name { get; }

    /// <summary>The options that it declares, in the order of the help.</summary>
    public abstract IReadOnlyList<KindOption> Options { get; }

    /// <summary>The option that names the history whose days can be held out.</summary>
    public virtual KindOption HistoryOption => SharedOptions.History;

    public virtual IReadOnlyList<BenchmarkFormat> BenchmarkFormats => [];

    /// <summary>Whether an option has a use in this request. Any other is refused.</summary>
    public virtual bool Takes(KindOption option, ProblemRequest request) => Options.Contains(option);

    /// <summary>
    /// The fields of the problem file that a table and its options stand for; null if they do not ask for this kind.
    /// </summary>
    public virtual JsonObject? FieldsForTable(ProblemRequest request) => null;

    /// <summary>For a kind that the table's own columns may ask for: its problem, or null if they do not.</summary>
    public virtual Problem? ReadTable(ProblemRequest request, ProblemContext context) => null;

    /// <summary>The block that a history of this kind's own stands for; null for one of demand.</summary>
    public virtual JsonObject? Estimate(InputFile history, ProblemContext context) => null;

    /// <param name="file">The problem file.</param>
    /// <param name="context">Opens the files that it names.</param>
    /// <param name="readBenchmark">Reads the file in its field <c>instance</c>, which may be of any kind.</param>
    public abstract Problem ReadProblem(JsonField file, ProblemContext context, BenchmarkReader readBenchmark);

    /// <summary>The problem as the options change it. The caller validates it.</summary>
    public abstract Problem Apply(Problem problem, ProblemRequest request, ProblemContext context);

    public abstract Plan ReadPlan(JsonField result);

    /// <summary>Reads a plan that is not JSON; null if this kind's plans have no other form.</summary>
    public abstract Plan? ReadPlanText(Problem problem, string text);

    /// <summary>Reads a plan from the sheets of a table; null if this kind's plans cannot be read from one.</summary>
    public abstract Plan? ReadPlanTable(Problem problem, IReadOnlyList<Sheet> sheets);

    /// <summary>A result without a plan, whose status and reason the caller fills in.</summary>
    public abstract Result NoPlan();

    /// <summary>A result that was scored anew from a file's plan, with what only its solve could know.</summary>
    public virtual Result WithSolveFields(Result scored, JsonField file) => scored;

    /// <summary>The fields beyond those that every kind has.</summary>
    public abstract JsonObject Fields(Problem problem);

    /// <inheritdoc cref="Fields(Problem)"/>
    public abstract JsonObject Fields(Plan plan);

    /// <inheritdoc cref="Fields(Problem)"/>
    public abstract JsonObject Fields(Result result);

    /// <summary>The few sentences on the plan that come before the verdict on its cost.</summary>
    public abstract string[] Overview(Problem problem, Result result);

    /// <summary>The plan as tables for the terminal.</summary>
    public abstract Table[] Tabulate(Problem problem, Result result);

    /// <summary>What a simulation found, in words and tables.</summary>
    public abstract Findings Describe(Evaluation evaluation);

    /// <summary>What writes a result in the format that a file extension names; null if it names none.</summary>
    /// <exception cref="InputException">This problem's plans have no such form.</exception>
    public abstract Func<Result, byte[]>? Exporter(Problem problem, string extension);

    /// <summary>What writes a result as a workbook of drivers' sheets; null if its plans are not routes.</summary>
    public abstract Func<Result, byte[]>? WorkbookWriter(Problem problem);

    /// <summary>A result as sheets for drivers; null if its plans are not routes.</summary>
    public abstract PlanSheets? Sheets(Problem problem, Result result);

    /// <summary>What lets a dispatcher edit the problem's plans; null if they are not routes.</summary>
    public virtual IPlanEditor? NewEditor(Problem problem) => null;

    /// <summary>A picture of a plan as SVG; null if there is nothing to draw.</summary>
    public abstract Html? Draw(Problem problem, Plan plan);

    /// <summary>The days of a second table, to evaluate on.</summary>
    public abstract IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context);

    /// <summary>What to do now under a plan whose decisions follow demand.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="seen">A table of the demand of the periods so far; null in the first.</param>
    /// <param name="scenarios">Those periods' scenarios, if they are known.</param>
    /// <param name="context">Reads the table.</param>
    public abstract Decisions Today(
        Problem problem,
        Plan plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    );

    /// <summary>The report as one HTML page.</summary>
    public abstract string Render(Report report);
}
