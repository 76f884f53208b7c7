using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Backtesting;

/// <summary>All that is settled before the first day is replayed. It can be stored, and read by another process.</summary>
/// <param name="Title">What the report is called.</param>
/// <param name="Kind">The problem's kind.</param>
/// <param name="Terms">How its plans are compared.</param>
/// <param name="Sites">The ids of the sites or products that are forecast.</param>
/// <param name="Days">The days to replay, in order.</param>
/// <param name="Buffers">The rule of thumb's buffers, rising from the 0 of the forecast alone.</param>
/// <param name="PlanTime">The time for each plan, if the user set it.</param>
/// <param name="Notes">What was assumed.</param>
internal sealed record BacktestSetup(
    string Title,
    string Kind,
    ReplayTerms Terms,
    IReadOnlyList<string> Sites,
    DateOnly[] Days,
    double[] Buffers,
    TimeSpan? PlanTime,
    IReadOnlyList<string> Notes
)
{
    public const int MostDays = 2_000;

    private const int UsualMostDays = 100;
    private const int Week = 7;
    private const double UsualShareOfHistory = 0.25;

    public static BacktestSetup Of(string title, DailyProblem survey, BacktestOptions options, SolveOptions limits)
    {
        options.Validate();
        Require.That(limits.Start is null, "start", $"does not apply to a backtest, which plans each day afresh.");
        survey.Problem.Validate(limits);
        var terms = survey.Replayed.Terms;
        var forecast = survey.Context.Forecasts[0];
        List<string> notes = [.. survey.StandingNotes];
        var days = Choose(forecast.History, 1 + forecast.LaterDays.Count, options, notes);
        double[] buffers = [0, .. (options.Buffers ?? terms.UsualBuffers).Distinct().Order()];
        return new(title, survey.Problem.Kind, terms, forecast.Sites, days, buffers, options.PlanTime, notes);
    }

    /// <summary>The plans that are made for each day: one under the risk limit, and one for each buffer.</summary>
    public int PlansPerDay() => 1 + Buffers.Length;

    private static DateOnly[] Choose(History history, int periods, BacktestOptions options, List<string> notes)
    {
        var known = history
            .Days.Where(day => !Array.TrueForAll(day.Amounts, double.IsNaN))
            .Select(day => day.Number)
            .SkipLast(periods - 1)
            .Where(day => !(day > options.To?.DayNumber))
            .ToList();
        var span = options.From is { } from
            ? known.FindAll(day => day >= from.DayNumber)
            : [.. known.TakeLast((int)Math.Ceiling(UsualShareOfHistory * known.Count))];
        Require.That(
            span.Count > 0,
            options.From is null ? "to" : "from",
            $"leaves no day to replay. The history runs from {history.Period}."
        );

        // Steps go back from the last day, which tells most about tomorrow.
        List<int> Stepped(int step) => span.FindAll(day => (span[^1] - day) % step == 0);

        // Horizons that overlapped by more than half would be more alike than the intervals allow for.
        var every = options.Every
            ?? Enumerable
                .InfiniteSequence((periods + 1) / 2, 1)
                .First(step => step % Week != 0 && Stepped(step).Count <= UsualMostDays);
        var days = Stepped(every);
        Require.AtMost(days.Count, MostDays, "days to replay", "every", "Give a longer step, or a shorter period.");
        if (periods > 1)
            notes.Add($"Each plan covers {periods} periods from its day on, and starts from the problem's own stock.");
        else if (options.Every is null && every > 1)
            notes.Add(Invariant($"One day in {every} is replayed. --every 1 replays all {span.Count:N0}."));
        if (every % Week == 0)
            notes.Add(
                $"Every replayed day is a {DateOnly.FromDayNumber(days[0]).DayOfWeek}, which may not be typical."
            );
        return [.. days.Select(DateOnly.FromDayNumber)];
    }
}
