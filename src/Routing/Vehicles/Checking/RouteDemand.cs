using Routing.Risk;
using Routing.Risk.Balls;

namespace Routing.Vehicles.Checking;

/// <summary>
/// One route's total demand, written straight from the definitions: slow, plain, and apart from the search's tables.
/// </summary>
internal sealed class RouteDemand
{
    private readonly ProbabilityBall ball;
    private readonly Spread[][] spreads;
    private readonly (double Load, double Chance)[][] outcomes;
    private readonly double[] byScenario;
    private readonly double[] worst;

    public RouteDemand(IReadOnlyList<Scenario> scenarios, ProbabilityBall ball, int[] customers)
    {
        this.ball = ball;
        spreads = [.. scenarios.Select(scenario => Spreads(scenario, customers))];
        outcomes = [.. spreads.Select(RisingTogether)];
        byScenario = new double[scenarios.Count];
        worst = new double[scenarios.Count];
        Mean = scenarios.Zip(spreads, (scenario, all) => scenario.Probability * all.Sum(spread => spread.Mean)).Sum();
        Least = outcomes.Min(all => all[0].Load);
        Most = outcomes.Max(all => all[^1].Load);
    }

    public double Mean { get; }

    public double Least { get; }

    public double Most { get; }

    /// <summary>The greatest expectation of a convex function of the load.</summary>
    public double WorstExpectation(Func<double, double> function)
    {
        for (var w = 0; w < outcomes.Length; w++)
        {
            byScenario[w] = 0;
            foreach (var (load, chance) in outcomes[w])
                byScenario[w] += chance * function(load);
        }

        return ball.Maximise(byScenario, worst);
    }

    /// <summary>The greatest chance of a load above the capacity.</summary>
    public double WorstOverloadChance(double capacity) =>
        ball.Maximise([.. spreads.Select(all => OverloadChance(all, capacity))], worst);

    /// <summary>Customers whose demand cannot vary count as one, which keeps thousands of samples cheap.</summary>
    private static Spread[] Spreads(Scenario scenario, int[] customers)
    {
        var certain = 0.0;
        var varying = new List<Spread>();
        foreach (var index in customers.Select(customer => customer - 1))
        {
            var mean = scenario.Mean?[index] ?? scenario.High[index];
            var below = mean - scenario.Low[index];
            var above = scenario.High[index] - mean;
            if (below > 0 && above > 0 && scenario.Mad?[index] is null or > 0)
                varying.Add(
                    new(
                        mean,
                        below,
                        above,
                        Math.Min(scenario.Mad?[index] ?? double.MaxValue, 2 / (1 / below + 1 / above))
                    )
                );
            else
                certain += mean;
        }

        return [new(certain, 0, 0, 0), .. varying];
    }

    /// <summary>
    /// Every customer sits at its low, its mean or its high, and all step up together as one quantile runs from 0 to 1.
    /// </summary>
    private static (double Load, double Chance)[] RisingTogether(Spread[] all)
    {
        var steps = all.Skip(1)
            .SelectMany(spread =>
                new[]
                {
                    (At: spread.Mad / (2 * spread.Below), By: spread.Below),
                    (At: 1 - spread.Mad / (2 * spread.Above), By: spread.Above),
                }
            )
            .OrderBy(step => step.At)
            .Append((At: 1, By: 0));
        var load = all.Sum(spread => spread.Mean - spread.Below);
        var quantile = 0.0;
        var outcomes = new List<(double, double)>();
        foreach (var (at, by) in steps)
        {
            if (at > quantile)
                outcomes.Add((load, at - quantile));
            load += by;
            quantile = at;
        }

        return [.. outcomes];
    }

    /// <summary>
    /// The greatest θ whose worst-case value-at-risk exceeds the capacity (the paper's proof of Theorem 8).
    /// </summary>
    private static double OverloadChance(Spread[] all, double capacity)
    {
        if (all.Sum(spread => spread.Mean + spread.Above) <= capacity)
            return 0;
        if (all.Sum(spread => spread.Mean) > capacity)
            return 1;
        return ScalarSearch.LeastWhere(0, 1, theta =>
            all.Sum(s => s.Mean + Math.Min(s.Above, Math.Min((1 - theta) / theta * s.Below, s.Mad / (2 * theta))))
            <= capacity
        );
    }

    private readonly record struct Spread(double Mean, double Below, double Above, double Mad);
}
