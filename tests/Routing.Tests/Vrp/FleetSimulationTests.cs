using Routing.Simulation;
using Routing.Vehicles.Report;
using Routing.Vehicles.Simulation;
using Routing.Vrp;

namespace Routing.Tests.Vrp;

/// <summary>Days worked out by hand. On a line, the depot is at 0, and the orders a, b and c at 10, 20 and 30.</summary>
public class FleetSimulationTests
{
    private const double Precision = 1e-6;

    private static readonly Vehicle Van = new("van") { Capacity = [10] };
    private static readonly Order A = new(new("a") { X = 10, Y = 0 });
    private static readonly Order B = new(new("b") { X = 20, Y = 0 });
    private static readonly Order C = new(new("c") { X = 30, Y = 0 });

    [Fact]
    public void A_vehicle_that_runs_full_unloads_at_the_depot()
    {
        var problem = Problem(Van, A with { Pickup = [7] }, B with { Pickup = [5] }, C with { Pickup = [8] });

        var evaluation = Run(problem, Plan("a", "b", "c"));

        // It takes 3 at b, unloads, and comes back for 2, which leaves room for the 8 at c.
        AssertMeans(evaluation, ("failures", 1), ("detourCost", 40), ("expectedCost", 100));
    }

    [Fact]
    public void The_order_of_pickups_and_deliveries_decides_whether_they_fit()
    {
        var problem = Problem(Van, A with { Pickup = [6] }, B with { Delivery = [6] });

        var evaluation = Run(problem, Plan("a", "b"), Plan("b", "a"));

        var overloads = evaluation.Measures[FleetEvaluation.OverloadedDays];
        Assert.Equal((1, 0, 1), (overloads.Plan.Mean, overloads.Average!.Mean, overloads.Difference!.Mean));
    }

    [Fact]
    public void A_shipment_stays_aboard_during_a_reload_and_the_initial_load_does_not()
    {
        var van = Van with { Reloads = ["depot"], InitialLoad = [5] };
        var problem = Problem(van, A with { Pickup = [4] }, B, C with { ShippedFrom = "a" }) with
        {
            Loads =
            [
                new()
                {
                    Deliveries = new()
                    {
                        Samples =
                        [
                            [0, 6, 0],
                            [0, 7, 0],
                        ],
                    },
                },
            ],
        };

        var evaluation = Run(problem, Plan("a", "depot", "b", "c"));

        Assert.Equal(0.5, evaluation.Routes[0].OverloadChance!.Mean);
        AssertMeans(evaluation, ("detourCost", 20));
    }

    [Fact]
    public void A_shipment_that_no_return_makes_room_for_is_left_behind()
    {
        var problem = Problem(Van, A with { Pickup = [11] }, B with { Pickup = [10] }, C with { ShippedFrom = "a" });

        AssertMeans(Run(problem, Plan("a", "b", "c")), ("failures", 1), ("detourCost", 0));
    }

    [Fact]
    public void A_vehicle_returns_to_the_depot_of_its_trip_at_its_own_costs()
    {
        var van = Van with { Capacity = [10, 0], Reloads = ["far"], DistanceCost = 2 };
        var problem = Problem(van, A with { Delivery = [1, 0] }, C with { Delivery = [25, 1] });
        problem = problem with { Depots = [problem.Depots[0], new(new("far") { X = 35, Y = 0 })] };

        AssertMeans(Run(problem, Plan("a", "far", "c")), ("failures", 2), ("detourCost", 2 * 2 * 10));
    }

    [Fact]
    public void Pickups_are_drawn_in_the_scenario_of_the_deliveries()
    {
        static Routing.Risk.Demand Either(double[] first, double[] second) =>
            new()
            {
                Scenarios =
                [
                    new()
                    {
                        Probability = 0.5,
                        Low = first,
                        High = first,
                    },
                    new()
                    {
                        Probability = 0.5,
                        Low = second,
                        High = second,
                    },
                ],
            };
        var load = new Load { Deliveries = Either([0, 8], [0, 3]), Pickups = Either([8, 0], [3, 0]) };

        var evaluation = Run(Problem(Van, A, B) with { Loads = [load] }, Plan("a", "b"), days: 10_000);

        // Drawn apart, they would overload the van on three days in four.
        Assert.Equal(0.5, evaluation.Routes[0].OverloadChance!.Mean, 0.02);
    }

    [Fact]
    public void A_slow_day_misses_a_window_runs_into_overtime_and_passes_the_shift()
    {
        var van = Van with
        {
            Speed = 2,
            TimeCost = 1,
            Shift = new()
            {
                End = 39,
                Length = 25,
                OvertimeCost = 3,
            },
            Breaks = [new(5)],
        };
        var problem = Problem(van, A with { Windows = [new(0, 6), new(12, 13)] }, B with { Windows = [new(0, 18)] });
        problem = problem with { Travel = new() { Samples = [Times(0.5), Times(1.5)] } };

        var evaluation = Run(problem, Plan("a", "b"));

        // The quick day takes 10 and the break. On the slow one, the van comes to a at 7.5 and waits until 12, which is
        // too short for the break. It is at b at 19.5, rests on the way back, and ends at 39.5.
        var route = Assert.Single(evaluation.Routes);
        Assert.Equal((0.5, 0.5), (route.LateChance!.Mean, route.PastShiftChance!.Mean));
        Assert.Equal((15 + 39.5) / 2, route.Duration!.Mean, Precision);
        Assert.Equal([0, 0.5, 0.5], evaluation.Visits.Select(visit => visit.LateChance.Mean));
        AssertMeans(
            evaluation,
            ("delays", 1),
            ("lateness", (1.5 + 0.5) / 2),
            ("daysWithOvertime", 0.5),
            ("overtime", 14.5 / 2),
            ("expectedCost", 40 + (15 + 39.5) / 2 + 3 * 14.5 / 2)
        );
    }

    [Fact]
    public void Spreads_are_drawn_afresh_for_every_leg_and_service()
    {
        var van = Van with { Shift = new() { End = 44 } };
        var problem = Problem(van, A with { Service = 10 }) with
        {
            Travel = new() { Spread = 0.5, Draws = 3 },
            ServiceSpread = 0.5,
        };

        var evaluation = Run(problem, Plan("a"), days: 20_000);

        // Only two slow legs and a slow service together take 45.
        Assert.Equal(1 / 8.0, evaluation.Routes[0].PastShiftChance!.Mean, 0.01);
    }

    [Fact]
    public void Plans_that_serve_different_orders_say_so()
    {
        var problem = Problem(Van, A, B with { Prize = 7 }, C);

        var evaluation = Run(problem, Plan("a", "b"), Plan("a", "c"));

        Assert.Equal(["b"], evaluation.OnlyInPlan);
        Assert.Equal(["c"], evaluation.OnlyInAverage);
        Assert.Contains("average day, but only that plan serves 'c'", FleetFindings.Of(evaluation).Conclusion);
        Assert.Equal(40 - (60 + 7), evaluation.Measures[Evaluation.ExpectedCost].Difference!.Mean, Precision);
    }

    [Theory]
    [InlineData("lorry", "b", "has a vehicle")]
    [InlineData("van", "b z", "has a stop")]
    [InlineData("van", "b b", "more than once")]
    [InlineData("van", "c a", "has a shipment")]
    public void A_plan_that_cannot_be_driven_is_refused(string vehicle, string stops, string fault)
    {
        var problem = Problem(Van, A with { Pickup = [1] }, B, C with { ShippedFrom = "a" });

        var error = Assert.Throws<InputException>(() => Run(problem, new([new(vehicle, stops.Split(' '))])));

        Assert.Contains(fault, error.Message);
    }

    private static VrpProblem Problem(Vehicle vehicle, params Order[] orders) =>
        new()
        {
            Depots = [new(new("depot") { X = 0, Y = 0 })],
            Orders = orders,
            Vehicles = [vehicle],
        };

    private static VrpPlan Plan(params string[] stops) => new([new("van", stops)]);

    private static double[][] Times(double factor) =>
        [
            [0, 10 * factor, 20 * factor],
            [10 * factor, 0, 10 * factor],
            [20 * factor, 10 * factor, 0],
        ];

    /// <summary>Plays any samples in turn.</summary>
    private static FleetEvaluation Run(VrpProblem problem, VrpPlan plan, VrpPlan? other = null, int days = 2)
    {
        problem.Validate();
        var simulator = FleetSimulation.NewSimulator(problem, plan, other, FleetSamples.Of(problem));
        return (FleetEvaluation)new MonteCarlo(days, Seed: 1).Run(simulator, threads: 1);
    }

    private static void AssertMeans(Evaluation evaluation, params (string Key, double Mean)[] expected) =>
        Assert.All(expected, row => Assert.Equal(row.Mean, evaluation.Measures[row.Key].Plan.Mean, Precision));
}
