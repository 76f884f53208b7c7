using System.ComponentModel;
using Routing.Backtesting;
using Routing.Estimation;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Platform.Jobs;

/// <summary>A job's query parameters. They mean what the command's options of the same names mean.</summary>
internal sealed record JobOptions(
    [property: Description("solve (default), estimate, evaluate, tune or backtest.")] string? Type = null,
    [property: Description("The seconds allowed for the solve, and again for tuning. Default: 60.")]
        double? TimeLimit = null,
    double? Gap = null,
    long? Iterations = null,
    int? Seed = null,
    int? Threads = null,
    bool? Heuristic = null,
    [property: Description("The days to simulate when none are held out; 0 to skip the simulation.")] long? Days = null,
    int? Folds = null,
    string? Levels = null,
    string? Radii = null,
    double? FailureCost = null,
    string? By = null,
    int? Clusters = null,
    double? Holdout = null,
    string? Dates = null,
    string? Decimal = null,
    string? Encoding = null,
    string? Sheet = null,
    string? Quantity = null,
    string? Repeats = null,
    string? Method = null,
    string? Shares = null,
    string? Missing = null,
    string? Returns = null,
    [property: Description("Ends the solve after so many seconds without a better plan or bound.")]
        double? Stall = null,
    [property: Description("Plan for this day's forecast, from the history before it.")] string? For = null,
    [property: Description("The first day of a backtest.")] string? From = null,
    [property: Description("Its last day.")] string? To = null,
    [property: Description("Its step, in days.")] int? Every = null,
    [property: Description("The shares that its rule of thumb keeps to spare.")] string? Buffers = null,
    [property: Description("The seconds for each of its plans.")] double? PlanTime = null
)
{
    public SolveOptions ToSolve() =>
        new()
        {
            TimeLimit = TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : new SolveOptions().TimeLimit,
            Stall = Stall is { } stall ? TimeSpan.FromSeconds(stall) : null,
            Gap = Gap,
            Iterations = Iterations,
            Seed = Seed ?? new SolveOptions().Seed,
            Threads = Threads,
            HeuristicOnly = Heuristic ?? false,
            Method = Choice<ProofMethod>(Method, "method") ?? ProofMethod.Automatic,
        };

    public TuneOptions ToTune() =>
        new(
            Folds ?? new TuneOptions().Folds,
            Names.Numbers(Levels, "levels"),
            Names.Numbers(Radii, "radii"),
            FailureCost ?? 0,
            Names.Numbers(Shares, "shares")
        );

    public BacktestOptions ToBacktest() =>
        new()
        {
            From = Date(From, "from"),
            To = Date(To, "to"),
            Every = Every,
            Buffers = Names.Numbers(Buffers, "buffers"),
            PlanTime = PlanTime is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        };

    /// <summary>A context that can open the files sent with the job, and no others.</summary>
    public ProblemContext ToContext(IReadOnlyDictionary<string, byte[]> files) =>
        new(name => files.TryGetValue(name, out var bytes) ? new(name, bytes) : null)
        {
            Day = Date(For, "for"),
            Estimate = new(By, Clusters, Holdout),
            Tables = new(
                Choice<DateOrder>(Dates, "dates"),
                Choice<DecimalMark>(Decimal, "decimal"),
                Encoding,
                Sheet,
                Quantity,
                Choice<Repeats>(Repeats, "repeats"),
                Choice<Missing>(Missing, "missing"),
                Choice<Returns>(Returns, "returns")
            ),
        };

    private DateOnly? Date(string? text, string place) =>
        text is null ? null : PlannedDay.Parse(text, place, Choice<DateOrder>(Dates, "dates"));

    private static T? Choice<T>(string? text, string place)
        where T : struct, Enum => text is null ? null : Names.Parse<T>(text, place);
}
