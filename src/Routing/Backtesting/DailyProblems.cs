using System.Collections.Concurrent;
using Routing.Forecasting;
using Routing.Kinds;
using Routing.Roads;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Backtesting;

/// <summary>A problem as it would have been read on one day, with what reading it brought to light.</summary>
internal sealed record DailyProblem(Problem Problem, ProblemContext Context)
{
    public IReplayed Replayed => (IReplayed)Problem;

    /// <summary>The notes that are about the files, and not about this day's forecast.</summary>
    public IEnumerable<string> StandingNotes =>
        Context.Notes.Except(Context.NotesOnDay).Where(note => note != ShortHistory);

    /// <summary>The warning that the days before this one are too few for the risk level, if they are.</summary>
    public string? ShortHistory =>
        Problem.RiskLevel is { } level
            ? ForecastNotes.OnLevel(Context.Forecasts.Min(forecast => forecast.ErrorDays), level)
            : null;
}

/// <summary>
/// Reads a problem anew for each day, by the code that <c>solve --for</c> runs, so that a backtest judges what users
/// get. Each file and each map is opened once. Threads may share it.
/// </summary>
/// <param name="newContext">Gives a context with the user's options.</param>
/// <param name="read">Reads the problem, and validates it.</param>
internal sealed class DailyProblems(Func<ProblemContext> newContext, Func<ProblemContext, Problem> read)
{
    private readonly ConcurrentDictionary<string, InputFile> files = new();
    private readonly ConcurrentDictionary<RoadChoice, RoadSource> roads = new();

    /// <summary>The problem of one of the history's last days, which shows what can be replayed.</summary>
    /// <exception cref="InputException">The files or the options cannot be used for a backtest.</exception>
    public DailyProblem Survey()
    {
        var given = newContext();
        Require.That(
            given.Day is null,
            "--for",
            $"does not apply to a backtest. Choose its days with --from and --to."
        );
        Require.That(
            given.Estimate.Holdout is null,
            "--holdout",
            $"does not apply to a backtest, which holds out each day in turn. Choose its days with --from and --to."
        );
        var survey = For(ProblemContext.LatestBusyDay);
        Require.That(
            survey.Problem is IReplayed,
            "kind",
            $"'{survey.Problem.Kind}' has no backtest. Judge its plan with 'routing evaluate' and --holdout."
        );
        Require.That(
            survey.Context.Forecasts.Count > 0,
            "",
            $"A backtest replays a history of demand, and this problem has none. Give it one, with dates."
        );
        return survey;
    }

    public DailyProblem For(DateOnly day)
    {
        var context = newContext();
        context.Day = day;
        context.FilesRead = files;
        if (context.RoadAccess is { } access)
            context.RoadAccess = new SharedRoads(access, roads);
        return new(read(context), context);
    }

    private sealed class SharedRoads(IRoadAccess access, ConcurrentDictionary<RoadChoice, RoadSource> opened)
        : IRoadAccess
    {
        public RoadSource Open(RoadChoice choice, string place) =>
            opened.GetOrAdd(choice, _ => access.Open(choice, place));
    }
}
