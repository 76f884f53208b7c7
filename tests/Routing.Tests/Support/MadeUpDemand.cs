using MathNet.Numerics.Distributions;
using Routing.Cvrp;
using Routing.Forecasting;
using Routing.Risk;
using static System.FormattableString;

namespace Routing.Tests.Support;

/// <summary>
/// Shops whose orders follow a known law: they grow, differ by weekday, err together over the country and within each
/// town, and are far steadier in some towns than in others.
/// </summary>
internal sealed class MadeUpDemand
{
    public static readonly DateOnly First = new(2025, 1, 6);

    private const int Towns = 4;
    private static readonly double[] ByWeekday = [0.6, 1.1, 0.9, 0.9, 1, 1.3, 0.8];

    private readonly Random random;
    private readonly double[] sizes;

    public MadeUpDemand(int seed, int shops)
    {
        random = new(seed);
        sizes = [.. Enumerable.Range(0, shops).Select(_ => 10 + 20 * random.NextDouble())];
        Site ShopAt(int shop) =>
            new($"shop {shop}")
            {
                X = 40 * Math.Cos(shop % Towns * Math.PI / 2) + 25 * random.NextDouble(),
                Y = 40 * Math.Sin(shop % Towns * Math.PI / 2) + 25 * random.NextDouble(),
            };
        Shops = [.. Enumerable.Range(0, shops).Select(ShopAt)];
    }

    public Site[] Shops { get; }

    public string[] Ids => [.. Shops.Select(shop => shop.Id)];

    /// <summary>The chance that a shop orders on a day.</summary>
    public Func<int, DateOnly, double> Chance { get; init; } = (_, _) => 1;

    /// <summary>What else multiplies all orders of a day.</summary>
    public Func<DateOnly, double> Factor { get; init; } = _ => 1;

    /// <summary>Orders are rounded up to a multiple of this; 0 for none.</summary>
    public double Pack { get; init; }

    public double[] Draw(DateOnly day)
    {
        double Noise(double deviation) => LogNormal.Sample(random, 0, deviation);
        var growth = 1 + 0.3 * (day.DayNumber - First.DayNumber) / 365;
        var level = growth * ByWeekday[(int)day.DayOfWeek] * Factor(day) * Noise(0.05);
        double[] towns = [.. Enumerable.Range(0, Towns).Select(_ => Noise(0.05))];
        double OrderOf(double size, int shop)
        {
            var amount = size * level * towns[shop % Towns] * Noise(shop % 2 == 0 ? 0.05 : 0.35);
            var packed = Pack > 0 ? Pack * Math.Ceiling(amount / Pack) : amount;
            return random.NextDouble() < Chance(shop, day) ? packed : 0;
        }

        return [.. sizes.Select(OrderOf)];
    }

    /// <summary>Each shop's true mean on a day, by simulation.</summary>
    public double[] Means(DateOnly day)
    {
        var days = Enumerable.Range(0, 1_000).Select(_ => Draw(day)).ToList();
        return [.. sizes.Select((_, shop) => days.Average(orders => orders[shop]))];
    }

    public Dictionary<DateOnly, double[]> History(int days) =>
        Enumerable.Range(0, days).Select(First.AddDays).ToDictionary(day => day, Draw);

    public DemandForecast Forecast(DateOnly day, Dictionary<DateOnly, double[]> history, string? holidays = null) =>
        DemandForecast.For(
            day,
            Ids,
            history.ToDictionary(past => past.Key, past => (IReadOnlyList<double>)past.Value),
            holidays
        );

    public CvrpProblem Problem(Demand demand, double capacity, double level) =>
        new()
        {
            Sites = [new Site("depot") { X = 12, Y = 12 }, .. Shops],
            Fleet = new(capacity),
            Demand = demand,
            Risk = new(RiskMeasure.Chance) { Level = level },
        };

    public string SitesCsv() =>
        "id,x,y\ndepot,12,12\n"
        + string.Concat(Shops.Select(shop => Invariant($"{shop.Id},{shop.X:F1},{shop.Y:F1}\n")));

    public string HistoryCsv(Dictionary<DateOnly, double[]> history)
    {
        string Row(DateOnly day) =>
            Invariant(
                $"{day:yyyy-MM-dd},{string.Join(',', history[day].Select(amount => Invariant($"{amount:0.##}")))}\n"
            );
        return $"date,{string.Join(',', Ids)}\n{string.Concat(history.Keys.Select(Row))}";
    }
}
