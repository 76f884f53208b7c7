using Routing.Solving;

namespace Routing.Irp;

/// <summary>
/// How large one retailer's quantities are in each period, which sets their units and tolerances. They follow the
/// demand so far, so that neither a busy period ahead nor a very wide window blurs a small stock.
/// </summary>
internal sealed class StockSizes
{
    /// <summary>The share of a size that the solver's tolerances may leave.</summary>
    private const double SolverTolerance = 1e-6;

    /// <summary>A size is at least this share of the levels, whose last digits would otherwise count.</summary>
    private const double LeastShareOfLevel = 1e-7;

    /// <summary>The share of a level that rounding may leave in a sum.</summary>
    private const double LevelRounding = 1e-14;

    private const double WidestTermRatio = 1e8;

    private readonly double[] levels;
    private readonly double[] stocks;
    private readonly double[] deliveries;

    public StockSizes(IrpProblem problem, int retailer)
    {
        var window = problem.Windows[retailer];
        levels = new double[problem.Periods];
        var level = Math.Abs(window.InitialStock);
        for (var period = 0; period < levels.Length; period++)
        {
            level = Math.Max(level, Math.Abs(window.MinLevel.InPeriod(period)));
            level = Math.Max(level, Math.Abs(window.MaxLevel.InPeriod(period)));
            levels[period] = level;
        }

        // The range of samples pools all periods, and a limit on the total ties them together.
        var highs = HighestDemand(problem, retailer);
        var isPooled = problem.Demand.Samples is not null || problem.AppliedGoal.TotalDeviations is not null;
        deliveries = SizesOf(isPooled ? [.. Enumerable.Repeat(highs.Max(), highs.Length)] : highs, window);
        stocks = problem.AppliedGoal.Minimize == ServiceObjective.Cost ? deliveries : SizesOf(highs, window);
    }

    /// <summary>The size of the stock in a period, and of its index. It never falls, and is never 0.</summary>
    public double this[int period] => stocks[period];

    /// <summary>What the solver's tolerances may add to the indices of all periods.</summary>
    public double TotalTolerance => SolverTolerance * stocks.Sum();

    /// <summary>
    /// The size for a program's costs. It is that of the least term, which may be the only one that is not 0, as far
    /// as the greatest stays within the engine's range.
    /// </summary>
    public static double LeastTerm(double least, double greatest) => Math.Max(least, greatest / WidestTermRatio);

    /// <summary>By how much the solver's tolerances may leave the stock outside its window.</summary>
    public double Tolerance(int period) => SolverTolerance * stocks[period];

    /// <summary>By how much they may leave a delivery below 0, somewhere in the range of demand.</summary>
    public double DeliveryTolerance(int period) => SolverTolerance * deliveries[period];

    /// <summary>What rounding alone may leave: a share of the size, and the last digits of the levels.</summary>
    public double Rounding(int period, double share) => share * stocks[period] + LevelRounding * levels[period];

    private static double[] HighestDemand(IrpProblem problem, int retailer)
    {
        var highs = new double[problem.Periods];
        if (problem.Demand.Samples is { } samples)
        {
            for (var row = 0; row < samples.Count; row++)
                highs[row % highs.Length] = Math.Max(highs[row % highs.Length], samples[row][retailer]);
            return highs;
        }

        for (var period = 0; period < highs.Length; period++)
            highs[period] = problem.Demand.ScenariosOf(period).Max(scenario => scenario.High[retailer]);
        return highs;
    }

    private double[] SizesOf(double[] highs, StockWindow window)
    {
        // Until there is demand, its first amount stands in. Without any, the least level does.
        var stated = window.MinLevel.Concat(window.MaxLevel).Append(window.InitialStock).Select(Math.Abs);
        var leastLevel = Magnitudes.OrOne(stated.Where(level => level > 0).DefaultIfEmpty().Min());
        var first = highs.FirstOrDefault(high => high > 0, leastLevel);
        var sizes = new double[highs.Length];
        var total = 0.0;
        for (var period = 0; period < sizes.Length; period++)
        {
            total += highs[period];
            sizes[period] = Math.Max(Math.Max(total, first), LeastShareOfLevel * levels[period]);
        }

        return sizes;
    }
}
