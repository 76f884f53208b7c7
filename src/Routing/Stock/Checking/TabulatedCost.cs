using Routing.Stock.Periods;

namespace Routing.Stock.Checking;

/// <summary>
/// A policy's worst-case cost for continuous demand in a ball. From the last period back, the cost is tabulated over
/// the stocks that the policy can hold. Each new stock goes where the table's last guess was furthest off.
/// </summary>
internal sealed class TabulatedCost(BaseStockProblem problem, PeriodModel[] periods, IReadOnlyList<StockLevels> levels)
{
    // A table takes time by the square of its size, and that times the periods stays within this work.
    private const double MostWork = 8e6;
    private const int FewestStocks = 200;
    private const int MostStocks = 1_500;

    /// <summary>The table starts with this many even steps, and as many of the samples.</summary>
    private const int FirstSteps = 16;

    /// <summary>A cost counts as found when it is within this share.</summary>
    private const double Precision = 1e-9;

    /// <summary>The jump in cost at a reorder point becomes a ramp, whose width is this share of the stock.</summary>
    private const double RampWidth = 1e-12;

    private readonly int tableSize = Math.Clamp((int)Math.Sqrt(MostWork / periods.Length), FewestStocks, MostStocks);

    public double Total()
    {
        var onward = Polyline.Line(-problem.Costs.Salvage, HighestStock(periods.Length - 1));
        for (var period = periods.Length - 1; period > 0; period--)
            onward = BeforeOrder(period, onward.WithMismatch(periods[period].Holding, periods[period].Shortage));
        var order = levels[0].OrderFor(problem.InitialStock);
        var worstMean = WorstMean(periods[0], onward.WithMismatch(periods[0].Holding, periods[0].Shortage));
        return order > 0
            ? problem.Costs.Fixed + periods[0].Unit * order + worstMean(levels[0].OrderUpTo!.Value)
            : worstMean(problem.InitialStock);
    }

    private static Func<double, double> WorstMean(PeriodModel period, Polyline afterDemand)
    {
        var samples = period.Samples;
        double Mean(double stock) =>
            samples.Values.Select((demand, i) => samples.Shares[i] * afterDemand.At(stock - demand)).Sum();
        if (period.Radius == 0)
            return Mean;
        var ball = new PolylineBall(afterDemand, period);
        var last = (WorstCase?)null;
        return stock =>
        {
            last = ball.At(stock, Precision * Math.Abs(Mean(stock)), last);
            return last.Cost;
        };
    }

    private double HighestStock(int period) =>
        Math.Max(problem.InitialStock, levels.Take(period + 1).Max(level => level.OrderUpTo) ?? problem.InitialStock);

    private Polyline BeforeOrder(int number, Polyline afterDemand)
    {
        var period = periods[number];
        var worstMean = WorstMean(period, afterDemand);
        var highest = HighestStock(number);
        var cost = new PolylineBuilder();
        var lowest = Math.Min(afterDemand.Stocks[0], highest);
        var leftSlope = afterDemand.LeftSlope;
        if (levels[number] is { ReorderPoint: { } point, OrderUpTo: { } level })
        {
            // At the level itself nothing is ordered.
            var ramp = RampWidth * (Math.Abs(point) + period.Samples.Mean + period.Radius) + double.Epsilon;
            var lastOrder = Math.Min(point, level - ramp);
            cost.Add(lastOrder, problem.Costs.Fixed + period.Unit * (level - lastOrder) + worstMean(level));
            lowest = Math.Min(lastOrder + ramp, level);
            leftSlope = -period.Unit;
        }

        foreach (var (stock, value) in Tabulate(worstMean, FirstStocks(number, lowest, highest)))
            cost.Add(stock, value);
        return cost.Build(leftSlope);
    }

    /// <summary>Even steps, some samples, and what the level before leaves after some of its own.</summary>
    private double[] FirstStocks(int period, double lowest, double highest)
    {
        var stocks = new List<double> { lowest, highest };
        var samples = periods[period].Samples.Values;
        var earlier = periods[period - 1].Samples.Values;
        var start = levels[period - 1].OrderUpTo ?? problem.InitialStock;
        for (var step = 0; step <= FirstSteps; step++)
        {
            stocks.Add(double.Lerp(lowest, highest, (double)step / FirstSteps));
            stocks.Add(samples[step * (samples.Length - 1) / FirstSteps]);
            stocks.Add(start - earlier[step * (earlier.Length - 1) / FirstSteps]);
        }

        return [.. stocks.Where(stock => stock >= lowest && stock <= highest).Distinct().Order()];
    }

    private SortedDictionary<double, double> Tabulate(Func<double, double> cost, double[] first)
    {
        var table = new SortedDictionary<double, double>(first.ToDictionary(stock => stock, cost));
        var gaps = new PriorityQueue<(double From, double To), double>();
        foreach (var gap in first.Zip(first.Skip(1)))
            gaps.Enqueue(gap, double.NegativeInfinity);
        while (table.Count < tableSize && gaps.TryDequeue(out var gap, out _))
        {
            var middle = (gap.From + gap.To) / 2;
            if (middle <= gap.From || middle >= gap.To)
                continue;
            table[middle] = cost(middle);
            var miss = Math.Abs(table[middle] - (table[gap.From] + table[gap.To]) / 2);
            if (miss <= Precision * Math.Abs(table[middle]))
                continue;
            gaps.Enqueue((gap.From, middle), -miss);
            gaps.Enqueue((middle, gap.To), -miss);
        }

        return table;
    }
}
