using Routing.Stock;

namespace Routing.Tests.Stock;

/// <summary>Seeded base-stock problems, with changing prices, backlogs, salvage and fixed costs of any size.</summary>
internal static class RandomBaseStock
{
    /// <summary>Continuous demand on samples alone, whose periods differ by up to a million times.</summary>
    public static BaseStockProblem OfMixedScales(int seed)
    {
        var random = new SeededRandom(seed, 11);
        var periods = 1 + random.Next(4);
        double[] scales = [1e-3, 1, 1, 1, 1e3];
        double[] fixedCosts = [0, 0, 0.01, 3, 40, 5e3, 1e7];
        double[] Each(int count, Func<double> value) => [.. Enumerable.Range(0, count).Select(_ => value())];
        double[] Period(double scale, int floor) =>
            Each(1 + random.Next(3), () => scale * (floor + random.Next(200) / 10.0));
        return new()
        {
            Samples =
            [
                .. Each(periods, () => scales[random.Next(5)]).Select(scale => Period(scale, 400 * random.Next(2))),
            ],
            InitialStock = random.Next(2) * scales[random.Next(5)] * (random.Next(60) - 20),
            Costs = new(Each(periods, () => 0.02 + random.Next(3)), Each(periods, () => random.Next(10)))
            {
                Unit = seed % 3 == 0 ? Each(periods, () => 1 + random.Next(6)) : [seed % 3 - 1],
                Fixed = fixedCosts[random.Next(fixedCosts.Length)],
                Salvage = seed % 3 == 1 ? 0 : random.Next(2),
            },
        };
    }

    /// <summary>Three periods of whole demand up to 6, most often in a ball.</summary>
    public static BaseStockProblem Whole(int seed)
    {
        var random = new SeededRandom(seed, 8);
        double[] Each(Func<double> value) => [.. Enumerable.Range(0, 3).Select(_ => value())];
        return new()
        {
            Samples = [.. Enumerable.Range(0, 3).Select(_ => Each(() => random.Next(7)))],
            MaxDemand = 6,
            InitialStock = random.Next(3) * (random.Next(14) - 5),
            Costs = new(Each(() => 1 + random.Next(2)), Each(() => 1 + random.Next(8)))
            {
                Unit = seed % 3 == 0 ? Each(() => 1 + random.Next(6)) : [1],
                Fixed = seed % 2 * random.Next(25),
                Salvage = random.Next(2),
            },
            Ambiguity = new(DemandBallType.Wasserstein, 0.4 * random.Next(4)) { Order = 1 + random.Next(3) },
        };
    }

    /// <summary>The same with continuous demand, always in a ball.</summary>
    public static BaseStockProblem InBall(int seed)
    {
        double[] orders = [1, 2, 1.3, 5, 2];
        var ball = new DemandBall(DemandBallType.Wasserstein, 0.1 + 0.3 * (seed % 7))
        {
            Order = orders[seed % orders.Length],
            Relative = seed % 4 == 3,
        };
        return Whole(seed) with { MaxDemand = null, Ambiguity = ball };
    }

    /// <summary>A long horizon of real-valued samples, whose sums never coincide.</summary>
    public static BaseStockProblem Long(int periods, int samples, double fixedCost)
    {
        var random = new SeededRandom(periods, samples);
        double[] Period(int period) =>
            [.. Enumerable.Range(0, samples).Select(_ => random.NextDouble() * (120 + 60 * (period % 5)))];
        return new()
        {
            Samples = [.. Enumerable.Range(0, periods).Select(Period)],
            Costs = new([1], [9]) { Unit = [2], Fixed = fixedCost },
        };
    }

    public static BaseStockProblem In(this BaseStockProblem problem, StockUnits units) =>
        problem with
        {
            Samples = [.. problem.Samples.Select(units.Quantities)],
            InitialStock = problem.InitialStock * units.Quantity,
            MaxDemand = (int?)(problem.MaxDemand * units.Quantity),
            Ambiguity = problem.Ambiguity is { Relative: not true } ball
                ? ball with
                {
                    Radius = ball.Radius * units.Quantity,
                }
                : problem.Ambiguity,
            Costs = new(units.Prices(problem.Costs.Holding), units.Prices(problem.Costs.Shortage))
            {
                Unit = units.Prices(problem.Costs.Unit),
                Fixed = problem.Costs.Fixed * units.Cost,
                Salvage = problem.Costs.Salvage * units.Price,
            },
        };
}
