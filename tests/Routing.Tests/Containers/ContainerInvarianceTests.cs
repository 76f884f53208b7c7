using Routing.Containers;

namespace Routing.Tests.Containers;

/// <summary>Units and the order of ports and lanes change no status, and the objective only by its own unit.</summary>
public class ContainerInvarianceTests
{
    private const double Large = 1e6;

    /// <summary>Far more steps than a search in the right units needs.</summary>
    private static readonly SolveOptions Steps = new() { Iterations = 20_000, TimeLimit = TimeSpan.FromMinutes(10) };

    public static TheoryData<ContainerPolicy> Policies => [.. Enum.GetValues<ContainerPolicy>()];

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_plan_costs_the_same_in_any_units_and_order(ContainerPolicy policy)
    {
        for (var seed = 0; seed < Seeds.Or(3); seed++)
        {
            var problem = ContainerTests.Random(seed) with { Policy = policy };
            var expected = Optimum(problem, seed);
            var reversed = problem with { Ports = [.. problem.Ports.Reverse()], Lanes = [.. problem.Lanes.Reverse()] };

            foreach (var units in StockUnits.All.Append(new(Large, Large)))
            {
                var found = Optimum(In(reversed, units), (seed, units));
                StockUnits.AssertClose(
                    expected * units.Cost,
                    found,
                    problem.IsUncertain ? 1.1e-3 : 1e-9,
                    (seed, units)
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void One_period_may_be_far_larger_than_the_rest(ContainerPolicy policy)
    {
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var random = ContainerTests.Random(seed);
            var large = seed % random.Periods;
            double[] Raised(IEnumerable<double> series) =>
                [.. series.Select((value, period) => period == large ? Large * value : value)];
            var problem = random with
            {
                Policy = policy,
                CarryOver = 0,
                Ports = [.. random.Ports.Select(port => port with { InlandTime = 0 })],
                Lanes =
                [
                    .. random.Lanes.Select(lane =>
                        lane with
                        {
                            Demand = Raised(lane.Demand),
                            Spread = Raised(lane.Spread),
                            Capacity = Raised(lane.Capacity),
                            Variance = null,
                        }
                    ),
                ],
            };
            var units = new StockUnits(1 / Large, 1);

            StockUnits.AssertClose(
                Optimum(problem, seed) * units.Cost,
                Optimum(In(problem, units), seed),
                1.1e-3,
                seed
            );
        }
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void Room_that_nothing_needs_changes_nothing(ContainerPolicy policy)
    {
        for (var seed = 0; seed < Seeds.Or(3); seed++)
        {
            var random = ContainerTests.Random(seed) with { Policy = policy };
            ContainerProblem With(double capacity) =>
                random with
                {
                    Lanes = [.. random.Lanes.Select(lane => lane with { Capacity = [capacity] })],
                };

            StockUnits.AssertClose(Optimum(With(2_000), seed), Optimum(With(1e12), seed), 1.1e-3, seed);
        }
    }

    [Theory]
    [InlineData(1e-9, 1e-6)]
    [InlineData(1, 1e12)]
    public void The_checker_sees_a_fault_in_tiny_units_and_on_a_huge_vessel(double unit, double capacity)
    {
        var problem = new ContainerProblem
        {
            Periods = 1,
            Ports = [new("A"), new("B")],
            Lanes = [new("A", "B") { Demand = [10 * unit], Capacity = [capacity] }],
        };

        var check = problem.Check(new FlowPlan([new(1, "A", "B", new(11 * unit), new(0), new(0))]));

        Assert.Equal(["On 'A-B' in period 1, foldables can outnumber the cargo."], check.Faults);
    }

    private static double Optimum(ContainerProblem problem, object context)
    {
        var result = problem.Solve(Steps);

        Assert.True(result.Status == SolveStatus.Optimal, $"{context}: {result.Status}, gap {result.Gap}");
        StockUnits.AssertClose(result.Objective!.Value, problem.Check(result.Plan!).Objective, 1e-7, context);
        return result.Objective.Value;
    }

    private static ContainerProblem In(ContainerProblem problem, StockUnits units)
    {
        static ByType Times(ByType pair, double factor) => new(pair.Standard * factor, pair.Foldable * factor);
        Port PortIn(Port port) =>
            port with
            {
                HoldingCost = Times(port.HoldingCost, units.Price),
                ShortageCost = Times(port.ShortageCost, units.Price),
                FoldCost = port.FoldCost * units.Price,
                UnfoldCost = port.UnfoldCost * units.Price,
                InitialStock = Times(port.InitialStock, units.Quantity),
            };
        Lane LaneIn(Lane lane) =>
            lane with
            {
                Demand = units.Quantities(lane.Demand),
                Spread = units.Quantities(lane.Spread),
                Variance = lane.Variance is null ? null : units.Quantities(units.Quantities(lane.Variance)),
                Capacity = units.Quantities(lane.Capacity),
                TransportCost = Times(lane.TransportCost, units.Price),
                RepositionCost = Times(lane.RepositionCost, units.Price),
            };
        Arrival ArrivalIn(Arrival arrival) =>
            arrival with
            {
                Standard = arrival.Standard * units.Quantity,
                Foldable = arrival.Foldable * units.Quantity,
            };
        return problem with
        {
            Ports = [.. problem.Ports.Select(PortIn)],
            Lanes = [.. problem.Lanes.Select(LaneIn)],
            InTransit = [.. problem.InTransit.Select(ArrivalIn)],
        };
    }
}
