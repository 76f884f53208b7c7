using System.Diagnostics;
using Routing.Forecasting;

namespace Routing.Benchmarks;

/// <summary>The time from a history in memory to a day's samples.</summary>
internal static class ForecastBenchmark
{
    private static readonly DateOnly Day = new(2026, 3, 4);

    /// <summary>The first row includes compiling the code, as a command's only forecast does.</summary>
    public static void Run(Settings settings)
    {
        Markdown.Header("sites", "days", "s", "peak MB");
        foreach (var (sites, days) in new[] { (60, 280), (60, 280), (1_000, 1_095) })
        {
            string[] ids = [.. Enumerable.Range(0, sites).Select(site => Invariant($"site {site}"))];
            var history = History(sites, days, new(settings.Seed));
            var watch = Stopwatch.StartNew();
            DemandForecast.For(Day, ids, history);
            Markdown.Row(sites, days, watch.Elapsed.TotalSeconds, ThroughputBenchmark.PeakMegabytes);
        }
    }

    /// <summary>One day in thirty is quiet, so that the countries' holidays are searched too.</summary>
    private static Dictionary<DateOnly, IReadOnlyList<double>> History(int sites, int days, SeededRandom random)
    {
        IReadOnlyList<double> OrdersOn(DateOnly day)
        {
            var level =
                (random.Next(30) == 0 ? 5 : 20) * (1 + 0.1 * (int)day.DayOfWeek) * (1 + 0.1 * random.NextDouble());
            return [.. Enumerable.Range(0, sites).Select(_ => level * (0.5 + random.NextDouble()))];
        }

        return Enumerable.Range(-days, days).Select(Day.AddDays).ToDictionary(day => day, OrdersOn);
    }
}
