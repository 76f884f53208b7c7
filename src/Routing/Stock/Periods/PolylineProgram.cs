namespace Routing.Stock.Periods;

/// <summary>A policy, a cost that it does not exceed, and a cost that no policy is below.</summary>
internal sealed record BoundedPolicy(StockLevels[] Levels, double Cost, double Bound);

/// <summary>
/// The dynamic program on piecewise-linear costs. On samples alone it is exact until the corners grow too many.
/// Past that, and under a ball, each period's cost is approximated. A mean, a worst case and a best order all pass an
/// error on without enlarging it, so the periods' errors add up to a proved one for the whole.
/// </summary>
internal sealed class PolylineProgram(BaseStockProblem problem, PeriodModel[] periods, Func<bool> isOver)
{
    // A polyline keeps all its corners while they, times the samples of all periods, are within this work.
    private const int ExactWork = 5_000_000;
    private const int FewestExactCorners = 32;
    private const int MostExactCorners = 100_000;

    private readonly double fixedCost = problem.Costs.Fixed;
    private readonly double[] ceilings = StockCeilings.Of(problem, periods);
    private readonly int exactCorners = Math.Clamp(
        ExactWork / periods.Sum(period => period.Samples.Values.Length),
        FewestExactCorners,
        MostExactCorners
    );

    /// <param name="tolerance">The error that one approximation may add.</param>
    /// <exception cref="OperationCanceledException">The time or the room for corners ran out.</exception>
    public BoundedPolicy Run(double tolerance)
    {
        var levels = new StockLevels[periods.Length];
        var onward = Polyline.Line(-problem.Costs.Salvage, ceilings[^1]);
        var over = 0.0;
        var under = 0.0;
        for (var number = periods.Length - 1; number >= 0; number--)
        {
            var period = periods[number];
            var afterDemand = onward.WithMismatch(period.Holding, period.Shortage);
            var mean =
                period.Radius > 0
                    ? new WorstMeanCurve(afterDemand, period, tolerance, isOver).UpTo(ceilings[number])
                    : SampleMean(afterDemand, number, ..period.Samples.Values.Length, tolerance);
            var afterOrder = mean.Curve.Tilted(period.Unit);
            var ordersPay = afterOrder.LeftSlope < -Approximation.Rounding * period.Unit;
            (levels[number], var beforeOrder) = ordersPay ? BestLevels(afterOrder) : (new(null, null), afterOrder);
            onward = ordersPay ? beforeOrder.Tilted(-period.Unit) : mean.Curve;
            over += mean.Over + MissedSaving(beforeOrder);
            under += mean.Under;
        }

        var cost = onward.At(problem.InitialStock);
        return new(levels, cost + under, cost - over);
    }

    /// <summary>A run of samples' part of the mean cost, by the stock before demand. Halves are summed first.</summary>
    private Approximation SampleMean(Polyline afterDemand, int period, Range run, double tolerance)
    {
        var samples = periods[period].Samples;
        var (first, count) = run.GetOffsetAndLength(samples.Values.Length);
        if (count == 1)
            return new(afterDemand.Before(samples.Values[first], samples.Shares[first], ceilings[period]));
        var middle = first + count / 2;
        var lower = SampleMean(afterDemand, period, first..middle, tolerance);
        var sum = lower.Plus(SampleMean(afterDemand, period, middle..(first + count), tolerance));
        if (isOver() || sum.Curve.Count > Approximation.MostCorners)
            throw new OperationCanceledException();
        return sum.Curve.Count > exactCorners ? sum.Thinned(tolerance * count / samples.Values.Length) : sum;
    }

    /// <summary>
    /// The level is the cheapest stock, and the reorder point is where the cost first comes within the fixed cost of
    /// it. Also gives the cost under that rule, by the stock before ordering.
    /// </summary>
    private (StockLevels Levels, Polyline Cost) BestLevels(Polyline afterOrder)
    {
        var least = afterOrder.Costs.Min();
        var cheapest = Array.FindIndex(afterOrder.Costs, cost => Approximation.Excess(cost, least) == 0);
        var withOrder = fixedCost + afterOrder.Costs[cheapest];
        var firstKept = Array.FindIndex(afterOrder.Costs, cost => cost <= withOrder);
        var point =
            afterOrder.Stocks[firstKept] + (withOrder - afterOrder.Costs[firstKept]) / afterOrder.Slope(firstKept);
        var beforeOrder = new PolylineBuilder(afterOrder.Count + 2);
        if (problem.MaxDemand is null)
        {
            beforeOrder.Add(point, withOrder);
        }
        else
        {
            // All corners stay whole, and so do the levels of earlier periods.
            point = Math.Ceiling(point) - 1;
            beforeOrder.Add(point, withOrder);
            beforeOrder.Add(point + 1, afterOrder.At(point + 1));
        }

        for (var corner = firstKept; corner < afterOrder.Count; corner++)
            beforeOrder.Add(afterOrder.Stocks[corner], afterOrder.Costs[corner]);
        return (new(point, afterOrder.Stocks[cheapest]), beforeOrder.Build(leftSlope: 0));
    }

    /// <summary>
    /// The most that an order could save where the rule places none. That is nothing on an exact cost, which is
    /// K-convex (Scarf; the thesis's Theorem 3.9), but an approximation need not be.
    /// </summary>
    private double MissedSaving(Polyline beforeOrder)
    {
        var missed = 0.0;
        var leastAbove = double.PositiveInfinity;
        for (var corner = beforeOrder.Count - 1; corner >= 0; corner--)
        {
            leastAbove = Math.Min(leastAbove, beforeOrder.Costs[corner]);
            missed = Math.Max(missed, Approximation.Excess(beforeOrder.Costs[corner], fixedCost + leastAbove));
        }

        return missed;
    }
}
