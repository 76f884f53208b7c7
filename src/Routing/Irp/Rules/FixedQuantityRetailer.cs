namespace Routing.Irp.Rules;

/// <summary>
/// A retailer whose quantities are fixed in advance, to leave its window in the fewest samples. The total delivered
/// never falls, and is best at 0 or where some sample just reaches its least level, so a dynamic program over those
/// totals is exact.
/// </summary>
internal sealed class FixedQuantityRetailer(IrpProblem problem) : IRetailerModel
{
    /// <summary>A stock that misses its window by less than this share of its size is inside it.</summary>
    private const double Rounding = 1e-9;

    private readonly Lazy<(double[] Totals, double[][] Misses)>[] tables =
    [
        .. Enumerable
            .Range(0, problem.Retailers)
            .Select(retailer => new Lazy<(double[], double[][])>(() => Tabulate(problem, retailer))),
    ];

    public IEnumerable<double> Stretches(int retailer, int visit)
    {
        var (totals, misses) = tables[retailer].Value;
        var sums = new double[totals.Length];
        foreach (var period in misses.Skip(visit))
        {
            System.Numerics.Tensors.TensorPrimitives.Add(sums, period, sums);
            yield return visit < 0 ? sums[0] : sums.Min();
        }
    }

    public PatternValue Solve(VisitPattern pattern, RuleEffort effort)
    {
        var (totals, misses) = tables[pattern.Retailer].Value;
        var best = totals.Select((_, i) => i == 0 ? 0 : double.PositiveInfinity).ToArray();
        var cameFrom = new int[problem.Periods, totals.Length];
        for (var period = 0; period < problem.Periods; period++)
        {
            var before = (double[])best.Clone();
            for (int total = 0, cheapest = 0; total < totals.Length; total++)
            {
                cheapest = !pattern.Has(period) || before[total] < before[cheapest] ? total : cheapest;
                best[total] = before[cheapest] + misses[period][total];
                cameFrom[period, total] = cheapest;
            }
        }

        var rules = new List<TimedRule>();
        var id = problem.Sites[pattern.Retailer + 1].Id;
        var delivered = Array.IndexOf(best, best.Min());
        for (var period = problem.Periods - 1; period >= 0; period--)
        {
            var deliveredBefore = cameFrom[period, delivered];
            if (pattern.Has(period))
            {
                var quantity = totals[delivered] - totals[deliveredBefore];
                var noWeights = new Dictionary<string, IReadOnlyList<double>>();
                rules.Insert(0, new TimedRule(period, new DeliveryRule(id, quantity, noWeights)));
            }

            delivered = deliveredBefore;
        }

        return new PatternValue(pattern, best.Min(), best.Min(), [.. rules]);
    }

    /// <summary>
    /// For each period and total, the share of all samples' retailer-periods that it leaves outside the window.
    /// </summary>
    private static (double[] Totals, double[][] Misses) Tabulate(IrpProblem problem, int retailer)
    {
        var window = problem.Windows[retailer];
        var left = StocksWithoutDeliveries(problem, retailer);
        var worthDelivering = new SortedSet<double> { 0 };
        for (var period = 0; period < problem.Periods; period++)
        {
            foreach (var stock in left[period])
                worthDelivering.Add(Math.Max(0, window.MinLevel.InPeriod(period) - stock));
        }

        double[] totals = [.. worthDelivering];
        var share = 1.0 / problem.Demand.Samples!.Count / problem.Retailers;
        var sizes = new StockSizes(problem, retailer);
        var misses = new double[problem.Periods][];
        for (var period = 0; period < problem.Periods; period++)
        {
            var rounding = sizes.Rounding(period, Rounding);
            misses[period] = new double[totals.Length];
            foreach (var (place, total) in totals.Index())
            {
                var outside = left[period].Count(stock => window.Violation(period, stock + total) > rounding);
                misses[period][place] = share * outside;
            }
        }

        return (totals, misses);
    }

    /// <summary>For each period, every sample's stock at its end if nothing were delivered.</summary>
    private static double[][] StocksWithoutDeliveries(IrpProblem problem, int retailer)
    {
        var horizons = problem.Demand.Samples!.Chunk(problem.Periods).ToList();
        var opening = problem.Windows[retailer].InitialStock;
        var sold = new double[horizons.Count];
        var stocks = new double[problem.Periods][];
        for (var period = 0; period < problem.Periods; period++)
        {
            for (var sample = 0; sample < sold.Length; sample++)
                sold[sample] += horizons[sample][period][retailer];
            stocks[period] = Array.ConvertAll(sold, amount => opening - amount);
        }

        return stocks;
    }
}
