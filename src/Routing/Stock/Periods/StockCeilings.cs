namespace Routing.Stock.Periods;

/// <summary>Proved limits on how high the best policy's stock goes, so that no cost is worked out above them.</summary>
internal static class StockCeilings
{
    /// <summary>For each period, and for the end, the most stock that there can be once its order is in.</summary>
    public static double[] Of(BaseStockProblem problem, PeriodModel[] periods)
    {
        var ceilings = new double[periods.Length + 1];
        var carried = problem.InitialStock;
        foreach (var (number, period) in periods.Index())
        {
            ceilings[number] = Math.Max(carried, HighestLevel(problem, periods, number));
            carried = ceilings[number] - (period.Radius > 0 ? 0 : period.Samples.Values[0]);
        }

        ceilings[^1] = carried;
        return ceilings;
    }

    /// <summary>
    /// Stock beyond all that a run of periods can need could be bought after the run instead. That takes at most one
    /// more order, and saves holding it. So it does not pay once the saving covers the fixed cost.
    /// </summary>
    public static double HighestLevel(BaseStockProblem problem, PeriodModel[] periods, int first)
    {
        var highest = double.PositiveInfinity;
        var need = 0.0;
        var radii = 0.0;
        var holding = 0.0;
        var mismatch = 0.0;
        for (var last = first; last < periods.Length; last++)
        {
            var period = periods[last];
            need += period.Radius > 0 && problem.MaxDemand is { } most ? most : period.Samples.Values[^1];
            radii += problem.MaxDemand is null ? period.Radius : 0;
            holding += period.Holding;
            mismatch += period.Holding + period.Shortage;
            var saving = periods[first].Unit + holding - period.NextUnit;
            if (saving <= 0)
                continue;

            // Demand in a ball has no limit. By Markov's inequality, it passes the samples by this margin so seldom
            // that half of the saving remains.
            var margin = 2 * mismatch * radii / saving;
            var fixedCost = last + 1 < periods.Length ? problem.Costs.Fixed : 0;
            highest = Math.Min(highest, need + margin + fixedCost / (radii > 0 ? saving / 2 : saving));
        }

        // Rounding can hide a saving that validation found. It is then worth nothing to hold more than is needed.
        highest = double.IsFinite(highest) ? highest : need + radii / Approximation.Rounding;
        return problem.MaxDemand is null ? highest : Math.Ceiling(highest);
    }
}
