namespace Routing.Stock.Periods;

/// <summary>
/// One period of the dynamic program for whole demand in a ball. Values are worked out as they are asked for. They are
/// K-convex (Scarf; the thesis's Theorem 3.9), which makes two levels optimal and says where a scan for them may stop.
/// </summary>
/// <param name="period">The period.</param>
/// <param name="mostDemand">The highest demand that there can be.</param>
/// <param name="fixedCost">The cost of an order.</param>
/// <param name="next">The next period, with its levels set; null to settle what is left at the next price.</param>
/// <param name="isOver">Ends the work by an <see cref="OperationCanceledException"/>.</param>
internal sealed class WholeStage(
    PeriodModel period,
    int mostDemand,
    double fixedCost,
    WholeStage? next,
    Func<bool> isOver
)
{
    /// <summary>Bounds the memory.</summary>
    private const long MostStates = 5_000_000;

    /// <summary>The furthest that a reorder point lies below the scan, which keeps it within a long.</summary>
    private const double DeepestBacklog = 1e15;

    private readonly Dictionary<long, double> values = [];
    private readonly WholeBall ball = new(period, mostDemand);
    private readonly double[] costs = new double[mostDemand + 1];

    /// <summary>What a unit of backlog costs from here on, if nothing is ordered now.</summary>
    private readonly double costOfWaiting = period.Shortage + (next?.BacklogPrice ?? period.NextUnit);

    /// <summary>At and below this stock after ordering, the cost is a straight line.</summary>
    private readonly long linearBelow = Math.Min(0, next is null ? 0 : next.Levels?.Point ?? next.linearBelow);

    /// <summary>The reorder point and the level; null where nothing is ordered.</summary>
    public (long Point, long Level)? Levels { get; private set; }

    private double BacklogPrice => Levels is null ? costOfWaiting : period.Unit;

    /// <summary>The best policy. Its cost is exact.</summary>
    public static BoundedPolicy Solve(BaseStockProblem problem, PeriodModel[] periods, Func<bool> isOver)
    {
        var mostDemand = problem.MaxDemand!.Value;
        var opening = (long)problem.InitialStock;
        var levels = new StockLevels[periods.Length];
        var stage = (WholeStage?)null;
        for (var period = periods.Length - 1; period >= 0; period--)
        {
            stage = new(periods[period], mostDemand, problem.Costs.Fixed, stage, isOver);
            var floor = Math.Min(0, opening) - (period + 1L) * mostDemand;
            stage.Optimise(floor, StockCeilings.HighestLevel(problem, periods, period));
            levels[period] = new(stage.Levels?.Point, stage.Levels?.Level);
        }

        var cost = stage!.From(opening);
        return new(levels, cost, cost);
    }

    /// <param name="floor">Stock never falls this low.</param>
    /// <param name="ceiling">The best level is no higher.</param>
    public void Optimise(long floor, double ceiling)
    {
        if (costOfWaiting <= period.Unit)
            return;

        // A tie keeps the lower level.
        var level = 0L;
        for (var stock = 1L; stock <= ceiling && After(stock - 1) <= fixedCost + After(level); stock++)
        {
            if (Approximation.Excess(After(level), After(stock)) > 0)
                level = stock;
        }

        var point = level - 1;
        while (fixedCost > 0 && point > linearBelow && After(point) <= fixedCost + After(level))
        {
            if (point <= floor)
                return;
            if (After(point) < After(level))
                level = point;
            point--;
        }

        // If ordering does not pay yet, the rest of the way is a straight line.
        if (After(point) < After(level) && fixedCost > 0)
            level = point;
        var shortfall = fixedCost + After(level) - After(point);
        if (fixedCost > 0 && shortfall >= 0)
            point -= 1 + (long)Math.Min(DeepestBacklog, shortfall / (costOfWaiting - period.Unit));
        Levels = (point, level);
    }

    /// <summary>
    /// The worst-case cost from this period on, with this stock after ordering, all of it paid for (the thesis's f).
    /// </summary>
    public double After(long stock)
    {
        if (stock < linearBelow)
            return After(linearBelow) + (costOfWaiting - period.Unit) * (linearBelow - stock);
        if (values.TryGetValue(stock, out var known))
            return known;
        if (isOver() || values.Count > MostStates)
            throw new OperationCanceledException();
        for (var demand = 0; demand < costs.Length; demand++)
        {
            var left = stock - demand;
            var onward = next?.From(left) ?? -period.NextUnit * left;
            costs[demand] = Math.Max(period.Holding * left, -period.Shortage * left) + onward;
        }

        var value = period.Unit * stock + ball.WorstMean(costs);
        values[stock] = value;
        return value;
    }

    /// <summary>The worst-case cost from this period on, with this stock before ordering.</summary>
    private double From(long stock)
    {
        if (Levels is { } levels && stock <= levels.Point)
            return fixedCost + After(levels.Level) - period.Unit * stock;
        return After(stock) - period.Unit * stock;
    }
}
