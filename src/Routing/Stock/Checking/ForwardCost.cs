using System.Runtime.InteropServices;
using Routing.Stock.Periods;
using Chances = System.Collections.Generic.List<(double Stock, double Chance)>;

namespace Routing.Stock.Checking;

/// <summary>
/// A policy's expected cost on the samples alone, by carrying the distribution of stock forward. It is exact while the
/// different stocks are few enough. Past that, those in one narrow band count as one at their mean.
/// </summary>
internal sealed class ForwardCost(BaseStockProblem problem, PeriodModel[] periods, IReadOnlyList<StockLevels> levels)
{
    // The stocks that are kept apart, times the samples of all periods, stay within this work.
    private const int MostWork = 20_000_000;
    private const int FewestStocks = 256;
    private const int MostStocks = 200_000;

    private readonly int mostStocks = Math.Clamp(
        MostWork / periods.Sum(period => period.Samples.Values.Length),
        FewestStocks,
        MostStocks
    );

    public double Total()
    {
        var (opening, total) = Order(0, problem.InitialStock);
        Chances stocks = [(opening, 1)];
        for (var period = 0; period < periods.Length; period++)
        {
            total += MeanCost(period, stocks);
            if (period + 1 < periods.Length)
                stocks = NextExactly(period, stocks) ?? NextInBands(period, stocks);
        }

        return total;
    }

    /// <summary>The stock once the period's order is in, and the order's cost; at the end, the salvage.</summary>
    private (double Stock, double Cost) Order(int period, double stock)
    {
        if (period == periods.Length)
            return (0, -problem.Costs.Salvage * stock);
        if (levels[period] is not { ReorderPoint: { } point, OrderUpTo: { } level })
            return (stock, 0);

        // The mean of a band of whole stocks stands for the nearest of them.
        var counted = problem.MaxDemand is null ? stock : Math.Round(stock);
        return counted <= point && counted < level
            ? (level, problem.Costs.Fixed + periods[period].Unit * (level - stock))
            : (stock, 0);
    }

    /// <summary>The cost of what a period leaves, and of the order that follows.</summary>
    private double MeanCost(int period, Chances stocks)
    {
        var (samples, _, _, holding, shortage, _, _) = periods[period];
        var mean = 0.0;
        foreach (var (stock, chance) in stocks)
        {
            var cost = 0.0;
            for (var sample = 0; sample < samples.Values.Length; sample++)
            {
                var left = stock - samples.Values[sample];
                var mismatch = left > 0 ? holding * left : -shortage * left;
                cost += samples.Shares[sample] * (mismatch + Order(period + 1, left).Cost);
            }

            mean += chance * cost;
        }

        return mean;
    }

    /// <summary>The stocks after the next order; null if they are too many.</summary>
    private Chances? NextExactly(int period, Chances stocks)
    {
        var samples = periods[period].Samples;
        var next = new Dictionary<double, double>();
        foreach (var (stock, chance) in stocks)
        {
            for (var sample = 0; sample < samples.Values.Length; sample++)
            {
                var after = Order(period + 1, stock - samples.Values[sample]).Stock;
                CollectionsMarshal.GetValueRefOrAddDefault(next, after, out _) += chance * samples.Shares[sample];
            }

            if (next.Count > mostStocks)
                return null;
        }

        return [.. next.Select(entry => (entry.Key, entry.Value))];
    }

    /// <summary>The same in bands of equal width. The last band is for the level that is ordered up to.</summary>
    private Chances NextInBands(int period, Chances stocks)
    {
        var samples = periods[period].Samples;
        var lowestLeft = stocks.Min(entry => entry.Stock) - samples.Values[^1];
        var lowest = Math.Max(lowestLeft, levels[period + 1].ReorderPoint ?? lowestLeft);
        var highest = stocks.Max(entry => entry.Stock) - samples.Values[0];
        var width = (highest - lowest) / mostStocks;
        var bands = new (double Sum, double Chance)[mostStocks + 1];
        foreach (var (stock, chance) in stocks)
        {
            for (var sample = 0; sample < samples.Values.Length; sample++)
            {
                var left = stock - samples.Values[sample];
                var after = Order(period + 1, left).Stock;
                var band = after > left ? mostStocks : Math.Clamp((int)((left - lowest) / width), 0, mostStocks - 1);
                bands[band].Sum += chance * samples.Shares[sample] * after;
                bands[band].Chance += chance * samples.Shares[sample];
            }
        }

        Chances next =
        [
            .. bands[..^1].Where(band => band.Chance > 0).Select(band => (band.Sum / band.Chance, band.Chance)),
        ];
        if (bands[^1].Chance > 0)
            next.Add((levels[period + 1].OrderUpTo!.Value, bands[^1].Chance));
        return next;
    }
}
