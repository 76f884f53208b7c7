using Routing.Simulation;

namespace Routing.Stock;

/// <summary>Follows stock policies through horizons of demand.</summary>
internal sealed class PolicySimulator(BaseStockProblem problem, IReadOnlyList<StockLevels>[] plans, IDemandLaw? law)
    : PairedSimulator(plans.Length, law?.Description ?? "drawn from each period's own samples, which flatters the plan")
{
    private const int Cost = 0;
    private const int Orders = 1;
    private const int Short = 2;
    private const int Held = 3;
    private const int Outlay = 4;

    /// <summary>A backlog below this share of the period's demand is rounding.</summary>
    private const double Rounding = 1e-11;

    protected override IReadOnlyList<Figure> Figures { get; } = FiguresOf(problem);

    protected override DayPlayer NewPlayer() =>
        (day, random, quantities, _) =>
        {
            double[] demand = law is null
                ? [.. problem.Samples.Select(samples => samples[random.Next(samples.Count)])]
                : [.. law.Draw(day, random, [])];
            foreach (var (plan, sums) in plans.Zip(quantities))
            {
                var stock = problem.InitialStock;
                var costs = problem.Costs;
                for (var period = 0; period < demand.Length; period++)
                {
                    var order = plan[period].OrderFor(stock);
                    stock += order - demand[period];
                    sums[Cost] +=
                        (order > 0 ? costs.Fixed : 0)
                        + costs.Unit.InPeriod(period) * order
                        + Math.Max(costs.Holding.InPeriod(period) * stock, -costs.Shortage.InPeriod(period) * stock);
                    sums[Orders] += (order > 0 ? 1 : 0);
                    sums[Held] += Math.Max(0, stock) / demand.Length;
                    sums[Short] += stock < -Rounding * demand[period] ? 1.0 / demand.Length : 0;
                }

                sums[Outlay] = Math.Max(0, sums[Cost] -= costs.Salvage * stock);
            }
        };

    private static Figure[] FiguresOf(BaseStockProblem problem)
    {
        var units = OrderSimulator.SizeOrOne(problem.Samples.Max(samples => samples.Max()));
        var price = problem.Samples.Count * (problem.Costs.Holding.Max() + problem.Costs.Unit.Max());
        var cost = Math.Max(units * price, Math.Min(problem.Costs.Fixed, units * problem.Costs.Shortage.Max()));
        return
        [
            new(Evaluation.ExpectedCost, "Expected cost", Cost, Scale: cost),
            new("tailCost", "Cost of the worst 5% of horizons", Outlay, Summary.Tail, cost),
            new("orders", "Orders placed", Orders),
            new(OrderSimulator.ShortShare, "Chance that a period ends short", Short, Summary.Share),
            new("meanStock", "Mean stock", Held, Scale: units),
        ];
    }
}
