using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Tests.Cvrp;

public class PlanCheckerTests
{
    private static readonly CvrpProblem Line = new()
    {
        Sites =
        [
            new("depot") { X = 0, Y = 0 },
            new("a") { X = 1, Y = 0 },
            new("b") { X = 2, Y = 0 },
            new("c") { X = 3.333, Y = 0 },
        ],
        Fleet = new(10) { Vehicles = 2, UseAll = true },
        Demand = new() { Values = [4, 4, 4] },
    };

    [Theory]
    [InlineData("a b|c", null, null)]
    [InlineData("a b|c", 10.67, null)]
    [InlineData("a b|c", 10.5, "states a cost of 10.5")]
    [InlineData("a|b", null, "Not visited: 'c'")]
    [InlineData("a b|c a", null, "Visited more than once: 'a'")]
    [InlineData("a b|c x", null, "Not among the sites: 'x'")]
    [InlineData("a b|c depot", null, "The depot is listed as a stop")]
    [InlineData("a|b|c", null, "3 routes, but the fleet has 2")]
    [InlineData("a b c", null, "all 2 vehicles must be used")]
    [InlineData("a b c", null, "Route 1 has a risk of 12 (mean), above the limit of 10")]
    public void Each_fault_is_named(string routes, double? cost, string? fault)
    {
        var check = Line.Check(
            new RoutePlan([.. routes.Split('|').Select(route => route.Split(' '))]) { StatedCost = cost }
        );

        Assert.Equal(fault is null, check.IsValid);
        Assert.Contains(fault ?? "", string.Join(' ', check.Faults));
    }

    /// <summary>The load is 6 on three days and 12 on the fourth, against a capacity of 10.</summary>
    [Theory]
    [InlineData(RiskMeasure.Mean, null, null, 7.5, true)]
    [InlineData(RiskMeasure.Cvar, 0.5, null, 9, true)]
    [InlineData(RiskMeasure.Cvar, 0.9, null, 12, false)]
    [InlineData(RiskMeasure.Expectile, 0.75, null, 9, true)]
    [InlineData(RiskMeasure.Chance, 0.75, null, 0.25, true)]
    [InlineData(RiskMeasure.Chance, 0.8, null, 0.25, false)]
    [InlineData(RiskMeasure.EssentialRiskiness, null, 1.0, 2.0 / 3, true)]
    [InlineData(RiskMeasure.EssentialRiskiness, null, 0.5, 2.0 / 3, false)]
    [InlineData(RiskMeasure.ServiceFulfilment, 0.5, 3.0, 2, true)]
    [InlineData(RiskMeasure.ServiceFulfilment, 0.5, 12.0, 2, true)]
    [InlineData(RiskMeasure.ServiceFulfilment, 0.9, 3.0, double.PositiveInfinity, false)]
    public void Risk_is_reported_as_worked_out_by_hand(
        RiskMeasure measure,
        double? level,
        double? limit,
        double risk,
        bool within
    )
    {
        var problem = Line with
        {
            Demand = new()
            {
                Samples =
                [
                    [2, 2, 2],
                    [1, 2, 3],
                    [3, 3, 0],
                    [4, 4, 4],
                ],
            },
            Risk = new(measure) { Level = level, Limit = limit },
        };

        var route = problem
            .Check(
                new RoutePlan([
                    ["a", "b", "c"],
                ])
            )
            .Routes[0];

        Assert.Equal((7.5, 0.25, within), (route.MeanLoad, route.OverloadChance, route.IsWithinRisk));
        Assert.Equal(risk, route.Risk, 1e-6);
    }
}
