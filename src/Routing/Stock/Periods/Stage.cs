namespace Routing.Stock.Periods;

/// <summary>
/// One period of the dynamic program, on a grid whose steps are the unit of stock. Values are worked out as they are
/// asked for. They are K-convex (Scarf; the thesis's Theorem 3.9), which makes two levels optimal and says where a scan
/// for them may stop.
/// </summary>
internal sealed class Stage
{
    private const long MostStates = 200_000;

    /// <summary>A higher level must be cheaper by this share, so that a tie keeps the lower one.</summary>
    private const double Rounding = 1e-11;

    /// <summary>The most steps that a reorder point lies below the scan, which keeps it within a long.</summary>
    private const double DeepestBacklog = 1e15;

    private readonly Dictionary<long, double> values = [];
    private readonly Stage? next;
    private readonly GridBall ball;
    private readonly double holding;
    private readonly double shortage;
    private readonly double unit;
    private readonly double fixedCost;
    private readonly double salvage;
    private readonly int? mostDemand;
    private readonly Func<bool> isOver;

    /// <param name="problem">The problem.</param>
    /// <param name="period">The period.</param>
    /// <param name="step">The grid's step.</param>
    /// <param name="next">The next period, with its levels set; null to sell what is left.</param>
    /// <param name="salvage">The price at which it is sold then.</param>
    /// <param name="isOver">Ends the work by an <see cref="OperationCanceledException"/>.</param>
    public Stage(BaseStockProblem problem, int period, double step, Stage? next, double salvage, Func<bool> isOver)
    {
        var costs = problem.Costs;
        var ambiguity = problem.Ambiguity ?? DemandBall.None;
        var samples = problem.Samples[period];
        this.next = next;
        this.salvage = step * salvage;
        this.isOver = isOver;
        mostDemand = problem.MaxDemand;
        fixedCost = costs.Fixed;
        holding = step * costs.Holding.InPeriod(period);
        shortage = step * costs.Shortage.InPeriod(period);
        unit = step * costs.Unit.InPeriod(period);
        ball = new(
            new(samples.Select(sample => Math.Round(sample / step))),
            ambiguity.Power,
            ambiguity.RadiusFor(new(samples)) / step
        );
    }

    /// <summary>The reorder point and the level; null where nothing is ordered.</summary>
    public (long Point, long Level)? Levels { get; set; }

    /// <summary>What a unit of backlog costs from here on, if nothing is ordered now.</summary>
    private double CostOfWaiting => shortage + (next?.BacklogPrice ?? salvage);

    private double BacklogPrice => Levels is null ? CostOfWaiting : unit;

    /// <summary>At and below this stock after ordering, the cost is a straight line.</summary>
    private long LinearBelow => Math.Min(0, next is null ? 0 : next.Levels?.Point ?? next.LinearBelow);

    /// <summary>The worst-case cost from this period on, with this stock before ordering.</summary>
    public double From(long stock)
    {
        if (Levels is { } levels && stock <= levels.Point && stock < levels.Level)
            return fixedCost + After(levels.Level) - unit * stock;
        return After(stock) - unit * stock;
    }

    public void Optimise()
    {
        if (CostOfWaiting <= unit)
            return;
        var level = 0L;
        for (var stock = 1L; After(stock - 1) <= fixedCost + After(level); stock++)
        {
            if (After(stock) < After(level) - Rounding * Math.Abs(After(level)))
                level = stock;
        }

        var point = level - 1;
        while (After(point) <= fixedCost + After(level) && point > LinearBelow && fixedCost > 0)
        {
            if (After(point) < After(level))
                level = point;
            point--;
        }

        // If ordering does not pay yet, the rest of the way is a straight line.
        var shortfall = fixedCost + After(level) - After(point);
        if (fixedCost > 0 && shortfall >= 0)
            point -= 1 + (long)Math.Min(DeepestBacklog, shortfall / (CostOfWaiting - unit));
        Levels = (point, level);
    }

    /// <summary>
    /// The worst-case cost from this period on, with this stock after ordering, all of it paid for (the thesis's f).
    /// </summary>
    public double After(long stock)
    {
        if (stock < LinearBelow)
            return After(LinearBelow) + (CostOfWaiting - unit) * (LinearBelow - stock);
        if (values.TryGetValue(stock, out var known))
            return known;
        if (isOver())
            throw new OperationCanceledException();
        var highest = mostDemand ?? Math.Max(ball.Highest, stock - LinearBelow);
        const string Fix = "Use a larger unit, or check the holding cost.";
        Require.That(
            values.Count < MostStates && highest < MostStates,
            "costs",
            $"or the opening stock make stock range over more than {MostStates:N0} steps. {Fix}"
        );
        var costs = new double[highest + 1];
        for (var demand = 0; demand < costs.Length; demand++)
            costs[demand] =
                Math.Max(holding * (stock - demand), shortage * (demand - stock))
                + (next?.From(stock - demand) ?? salvage * (demand - stock));
        var value = unit * stock + ball.WorstMean(costs, mostDemand is null ? CostOfWaiting : null);
        values[stock] = value;
        return value;
    }
}
