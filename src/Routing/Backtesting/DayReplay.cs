using Routing.Estimation;
using Routing.Forecasting;
using Routing.Simulation;

namespace Routing.Backtesting;

/// <summary>Plans one day in each way, and drives the plans through what happened on it.</summary>
/// <param name="problems">Gives the day's problem.</param>
/// <param name="setup">What to compare.</param>
/// <param name="cautiousLimits">For the plan under the risk limit.</param>
/// <param name="ruleLimits">For each of the others.</param>
/// <param name="cancellation">Cuts the plans short. The caller then drops the day.</param>
internal sealed class DayReplay(
    DailyProblems problems,
    BacktestSetup setup,
    SolveOptions cautiousLimits,
    SolveOptions ruleLimits,
    CancellationToken cancellation
)
{
    private const int WarmUpSteps = 100;

    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Whether to search a little first. A first search spends a short time limit on being compiled, and its poor plan
    /// would count against whichever way of planning came first.
    /// </summary>
    public bool WarmsUp { get; init; }

    public ReplayedDay Run(DateOnly date)
    {
        DailyProblem daily;
        try
        {
            daily = problems.For(date);
        }
        catch (InputException error)
        {
            // The same files were read for the survey, so the fault is this day's: it may have too few before it.
            return new(date) { Skipped = error.Message };
        }

        var forecasts = daily.Context.Forecasts;
        if (forecasts[0].LaterDays is [.., var last] && last > forecasts[0].History.Days[^1].Number)
            return new(date) { Skipped = "Its periods reach past the end of the history." };
        var actual = Actual(daily, date, ruleLimits.Seed);
        var isIdle = forecasts.All(forecast => forecast.LaterDays.Count == 0 && forecast.Mean.All(mean => mean == 0));
        if (isIdle && !actual.Ordering.Any())
            return new(date) { Skipped = "Nothing was expected, and nothing was ordered." };
        if (WarmsUp)
            WarmUp(daily.Replayed.WithBuffer(0), daily.Problem);
        return Compare(daily, actual, date) with
        {
            Gaps = forecasts[0]
                .LaterDays.Prepend(date.DayNumber)
                .Sum(day => Observed(forecasts[0].History, day).Count(double.IsNaN)),
            Sites = SitesOf(forecasts[0], date),
            Notes = [.. daily.Context.Notes.Except(setup.Notes)],
            HadShortHistory = daily.ShortHistory is not null,
        };
    }

    private static double[] Observed(History history, int number) =>
        history.Days.FirstOrDefault(day => day.Number == number)?.Amounts ?? [.. history.Sites.Select(_ => double.NaN)];

    /// <summary>A gap takes the site's forecast, scaled by how busy the other sites were.</summary>
    private static double[] Filled(History history, int number, double[] forecast) =>
        (history with { Days = [new(number, Observed(history, number))] }).Filled(forecast)[0];

    private static ActualDay Actual(DailyProblem daily, DateOnly date, int seed)
    {
        Dictionary<string, double> OnTheDay(DemandForecast load) =>
            load.Sites.Zip(Filled(load.History, date.DayNumber, [.. load.Mean])).ToDictionary();
        var first = daily.Context.Forecasts[0];
        double[] Later(int day, double[][] samples) =>
            Filled(first.History, day, [.. first.Sites.Select((_, site) => samples.Average(sample => sample[site]))]);
        var trips = daily.Context.TripsOfDay?.Invoke(daily.Problem);
        return new([.. daily.Context.Forecasts.Select(OnTheDay)], trips, seed ^ date.DayNumber)
        {
            LaterPeriods = [.. first.LaterDays.Zip(first.Periods.Skip(1), Later)],
        };
    }

    /// <summary>A product that was not yet sold has no forecast.</summary>
    private SiteDay[] SitesOf(DemandForecast forecast, DateOnly date)
    {
        SiteDay Of(double actual, int site)
        {
            var (low, high) = forecast.Range(site, ReplayedDay.RangeShare);
            return new(forecast.Mean[site], low, high, double.IsNaN(actual) ? null : actual);
        }

        var byId = forecast.Sites.Zip(Observed(forecast.History, date.DayNumber).Select(Of)).ToDictionary();
        return [.. setup.Sites.Select(byId.GetValueOrDefault)];
    }

    private void WarmUp(params Problem[] problemsOfDay)
    {
        foreach (var problem in problemsOfDay)
            problem.Solve(ruleLimits with { Iterations = WarmUpSteps, TimeLimit = LongestWarmUp }, null, cancellation);
    }

    private ReplayedDay Compare(DailyProblem daily, ActualDay actual, DateOnly date)
    {
        var replayed = daily.Replayed;
        var seconds = 0.0;
        Result Solve(Problem problem, SolveOptions limits)
        {
            var result = problem.Solve(limits, null, cancellation);
            seconds += Math.Min(result.Seconds, limits.TimeLimit.TotalSeconds);
            return result;
        }

        DayOutcome? Drive(Result result) => result.Plan is { } plan ? replayed.Drive(plan, actual) : null;

        var onForecast = Solve(replayed.WithBuffer(0), ruleLimits);
        if (Drive(onForecast) is not { } bare)
            return new(date) { Skipped = $"There was no plan even for the forecast alone. {onForecast.Reason}" };

        // A planner gives up a buffer before giving up an order.
        List<DayOutcome> rules = [bare];
        foreach (var buffer in setup.Buffers.Skip(1))
        {
            var outcome = Drive(Solve(replayed.WithBuffer(buffer), ruleLimits));
            rules.Add(outcome?.LeftOut <= bare.LeftOut ? outcome : rules[^1] with { IsFallback = true });
        }

        return new(date)
        {
            Plan = Drive(Solve(daily.Problem, cautiousLimits)) ?? bare with { IsFallback = true },
            Rules = rules,
            SearchSeconds = seconds,
        };
    }
}
