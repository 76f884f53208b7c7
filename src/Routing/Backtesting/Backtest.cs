using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Backtesting;

/// <summary>Replays a history day by day, to learn whether the stated risk comes true and what caution costs.</summary>
public static class Backtest
{
    /// <summary>Plans each day from the days before it, and drives the plan through what then happened.</summary>
    /// <param name="path">Problem JSON whose demand is a history with dates.</param>
    /// <param name="options">The days and the buffers; the defaults when null.</param>
    /// <param name="limits">
    /// Its time limit is for the whole backtest, and its threads each take a day. When null, two minutes on all cores.
    /// </param>
    /// <param name="progress">Told of each day that is done, from the backtest's threads.</param>
    /// <param name="cancellation">Ends the backtest early, with the days that are done.</param>
    /// <exception cref="InputException">The files or the options cannot be used, or no day can be planned.</exception>
    public static BacktestResult Run(
        string path,
        BacktestOptions? options = null,
        SolveOptions? limits = null,
        IProgress<BacktestProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        limits ??= new() { TimeLimit = BacktestOptions.UsualTime };
        var file = InputFile.Open(path);
        var problems = new DailyProblems(() => ProblemContext.Beside(path), context => ProblemFile.Read(file, context));
        var setup = BacktestSetup.Of(Path.GetFileName(path), problems.Survey(), options, limits);
        var days = new Backtester(problems, setup, limits).Run(setup.Days, progress, cancellation);
        return BacktestResult.Of(setup, days);
    }
}
