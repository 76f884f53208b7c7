using Routing.Stock.OnePeriod;
using Routing.Stock.Periods;

namespace Routing.Stock.Checking;

/// <summary>
/// Scores a stock policy by following it. It uses none of the solver's dynamic programs, and shares with them only the
/// worst case of one period at one stock.
/// </summary>
internal static class PolicyChecker
{
    public static PolicyCheck Check(BaseStockProblem problem, IReadOnlyList<StockLevels> levels)
    {
        var isConsistent = problem.IsTimeConsistent(levels);
        return new(new() { Periods = levels, IsTimeConsistent = isConsistent })
        {
            Objective = Cost(problem, levels, isConsistent),
        };
    }

    private static double Cost(BaseStockProblem problem, IReadOnlyList<StockLevels> levels, bool isConsistent)
    {
        var periods = PeriodModel.AllOf(problem);
        if (isConsistent && (problem.MaxDemand is null || !PeriodModel.HasBall(periods)))
            return periods.Zip(levels, CostAlone).Sum() - periods[0].Unit * problem.InitialStock;
        if (!PeriodModel.HasBall(periods))
            return new ForwardCost(problem, periods, levels).Total();
        return problem.MaxDemand is { } mostDemand
            ? WholeCost(problem, periods, levels, mostDemand)
            : new TabulatedCost(problem, periods, levels).Total();
    }

    /// <summary>Where levels never fall, every period starts at its level whatever came before.</summary>
    private static double CostAlone(PeriodModel period, StockLevels levels) =>
        WassersteinCost.Of(levels.OrderUpTo!.Value, period.Samples, period.LossAlone, period.Power, period.Radius);

    /// <summary>The worst case over whole demand, from every stock that the policy can reach.</summary>
    private static double WholeCost(
        BaseStockProblem problem,
        PeriodModel[] periods,
        IReadOnlyList<StockLevels> levels,
        int mostDemand
    )
    {
        var balls = Array.ConvertAll(periods, period => new WholeBall(period, mostDemand));
        var known = Array.ConvertAll(periods, _ => new Dictionary<long, double>());
        var lastOrder = levels.ToList().FindLastIndex(level => level.OrderUpTo is not null);
        var owedToEnd = new double[periods.Length + 1];
        owedToEnd[^1] = problem.Costs.Salvage;
        for (var period = periods.Length - 1; period >= 0; period--)
            owedToEnd[period] = periods[period].Shortage + owedToEnd[period + 1];

        double From(int period, long stock)
        {
            if (period == periods.Length)
                return -problem.Costs.Salvage * stock;
            var order = (long)levels[period].OrderFor(stock);
            return (order > 0 ? problem.Costs.Fixed : 0) + periods[period].Unit * order + After(period, stock + order);
        }

        double After(int period, long stock)
        {
            // With no order to come, a backlog is owed to the end whatever the demand.
            if (stock < 0 && period >= lastOrder)
                return After(period, 0) - owedToEnd[period] * stock;
            if (known[period].TryGetValue(stock, out var worst))
                return worst;
            var costs = new double[mostDemand + 1];
            for (var demand = 0; demand <= mostDemand; demand++)
            {
                var left = stock - demand;
                var mismatch = left > 0 ? periods[period].Holding * left : -periods[period].Shortage * left;
                costs[demand] = mismatch + From(period + 1, left);
            }

            worst = balls[period].WorstMean(costs);
            known[period][stock] = worst;
            return worst;
        }

        return From(0, (long)problem.InitialStock);
    }
}
