using MathNet.Numerics.Statistics;
using Routing.Estimation;
using Routing.Risk;

namespace Routing.Forecasting;

/// <summary>The law of one day's demand at several sites, learnt from the days before it.</summary>
public sealed class DemandForecast
{
    private DemandForecast(History history, DateOnly day, Demand demand)
    {
        History = history;
        Day = day;
        Demand = demand;
        Mean = [.. Sites.Select((_, site) => Amounts(site).Average())];
    }

    /// <summary>The sites' ids, in the order of every list here.</summary>
    public IReadOnlyList<string> Sites => History.Sites;

    /// <summary>The day that is forecast.</summary>
    public DateOnly Day { get; }

    /// <summary>Samples of that day for a problem: some to plan on, and others to measure the plan's risk.</summary>
    public Demand Demand { get; }

    /// <summary>Each site's expected demand.</summary>
    public IReadOnlyList<double> Mean { get; }

    /// <summary>What the forecast rests on, and what weakens it.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>The history as it was given, with any days from <see cref="Day"/> on.</summary>
    internal History History { get; }

    /// <summary>The number of past days whose errors the samples have.</summary>
    internal int ErrorDays { get; private init; }

    /// <summary>For a forecast of stock: the samples of each period, the first of which is <see cref="Day"/>.</summary>
    internal IReadOnlyList<double[][]> Periods { get; private init; } = [];

    /// <summary>The day number of each of those periods but the first.</summary>
    internal IReadOnlyList<int> LaterDays { get; private init; } = [];

    /// <summary>Forecasts a day.</summary>
    /// <param name="day">The day. The history from it on is not used.</param>
    /// <param name="sites">The customers' ids.</param>
    /// <param name="history">For each past day, each site's demand: 0 for no order, and NaN where it is unknown.</param>
    /// <param name="holidays">A country's code, such as US, or none. When null, the history decides.</param>
    /// <exception cref="InputException">The history cannot be used, or does not reach near enough to the day.</exception>
    public static DemandForecast For(
        DateOnly day,
        IReadOnlyList<string> sites,
        IReadOnlyDictionary<DateOnly, IReadOnlyList<double>> history,
        string? holidays = null
    )
    {
        Require.That(sites.Count > 0 && history.Count > 0, "history", $"is empty. Give some sites and days.");
        Require.AtMost((long)sites.Count * history.Count, Limits.DemandValues, "values", "history", "Give fewer days.");
        foreach (var (date, amounts) in history)
        {
            double[] known = [.. amounts.Select(amount => double.IsNaN(amount) ? 0 : amount)];
            Require.Amounts(known, sites.Count, "site", $"history[{Days.Name(date.DayNumber)}]");
        }

        var days = history
            .OrderBy(past => past.Key)
            .Select(past => new HistoryDay(past.Key.DayNumber, [.. past.Value]));
        var whole = new History(sites, [.. days], HasDates: true);
        return InputException.InFile("history", () => OfRoutes(whole, new(day, holidays, [])));
    }

    /// <summary>The range that holds a site's demand on a share of such days, with equal chances above and below.</summary>
    /// <param name="site">Its position in <see cref="Sites"/>.</param>
    /// <param name="share">From 0 to 1.</param>
    public (double Low, double High) Range(int site, double share)
    {
        double[] sorted = [.. Amounts(site).Order()];
        return (
            SortedArrayStatistics.Quantile(sorted, (1 - share) / 2),
            SortedArrayStatistics.Quantile(sorted, (1 + share) / 2)
        );
    }

    /// <summary>A search among routes can fit its samples' luck, so others are kept from it.</summary>
    internal static DemandForecast OfRoutes(History history, ForecastRequest request)
    {
        var forecaster = new Forecaster(history, request);
        var law = forecaster.LawOn(forecaster.Day);
        return new(history, request.Day, new() { Samples = law.ForSearch(), Unseen = law.Unseen() })
        {
            Notes = [.. ForecastNotes.Of(forecaster, law)],
            ErrorDays = law.Pool.Days.Count,
        };
    }

    internal static DemandForecast OfPeriods(History history, ForecastRequest request, int periods)
    {
        var forecaster = new Forecaster(history, request);
        var law = forecaster.LawOn(forecaster.Day);
        string[] notes = [.. ForecastNotes.Of(forecaster, law)];
        var samples = forecaster.Periods(law, periods);
        return new(history, request.Day, new() { Samples = samples[0] })
        {
            Notes = notes,
            ErrorDays = law.Pool.Days.Count,
            Periods = samples,
            LaterDays = [.. forecaster.Past.PeriodsFrom(forecaster.Day).Take(periods).Skip(1)],
        };
    }

    internal double ChanceOfOrder(int site) => Amounts(site).Average(amount => amount > 0 ? 1 : 0);

    /// <summary>The same forecast for some of its sites. Its history keeps them all.</summary>
    internal Demand DemandOf(IEnumerable<string> sites)
    {
        var positions = Sites.Index().ToDictionary(site => site.Item, site => site.Index);
        int[] kept = [.. sites.Select(site => positions[site])];
        double[][] Kept(IReadOnlyList<IReadOnlyList<double>> days) =>
            [.. days.Select(day => Array.ConvertAll(kept, site => day[site]))];
        return new() { Samples = Kept(Demand.Samples!), Unseen = Kept(Demand.Unseen!) };
    }

    private IEnumerable<double> Amounts(int site) => Demand.PlayedDays!.Select(day => day[site]);
}
