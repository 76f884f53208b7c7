using Routing.Risk;
using Routing.Simulation;
using Routing.Tests.Vrp;
using Routing.Vehicles.Simulation;
using Routing.Vrp;

namespace Routing.Tests.TimeOfDay;

/// <summary>One van and one order an hour away, with a rush from 07:00 to 09:00 that doubles all times.</summary>
public class TrafficPlanTests
{
    private static readonly double[] Rush = [.. Enumerable.Range(0, 24).Select(hour => hour is 7 or 8 ? 2.0 : 1)];
    private static readonly Vehicle Van = new("van")
    {
        Shift = new() { Start = 420, End = 1_080 },
    };

    [Fact]
    public void The_van_waits_for_the_rush_to_end_unless_a_window_forbids_it()
    {
        var free = Solve(Problem(Van)).Routes[0];
        var bound = Solve(Problem(Van, deadline: 570)).Routes[0];

        Assert.Equal((540, 120), (free.Steps[0].Start, free.DrivingTime));
        Assert.Equal((480, 570, 150), (bound.Steps[0].Start, bound.Steps[1].Arrival, bound.DrivingTime));
    }

    [Fact]
    public void Driving_is_paid_and_limited_as_it_is_driven()
    {
        var paid = Van with { DrivingCost = 2 };

        var result = Solve(Problem(paid, deadline: 570));

        Assert.Equal(120 + 2 * 150, result.Objective!.Value, 1e-6);
        Assert.Null(result.Bound);
        Assert.Single(Solve(Problem(paid with { MaxDrivingTime = 149 }, deadline: 570)).Unserved);
    }

    [Fact]
    public void The_reason_for_an_order_out_of_reach_counts_the_rush()
    {
        var result = Solve(Problem(Van, deadline: 530));

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Contains("can be there before 09:00", result.Unserved[0].Reason);
    }

    [Fact]
    public void The_next_day_has_its_own_factors()
    {
        var night = Van with
        {
            Shift = new() { Start = 1_410, LatestStart = 1_410 },
        };
        double[][] week = [.. Enumerable.Range(0, 7).Select(day => new[] { day == 0 ? 3.0 : 1 })];

        var route = Solve(
            Problem(night) with
            {
                Traffic = new() { Factors = week, Weekday = DayOfWeek.Sunday },
            }
        ).Routes[0];

        Assert.Equal(1_440 + 3 * 30, route.Steps[1].Arrival, 1e-9);
    }

    /// <summary>Leaving at 07:00, the van is back by 10:12 unless the day's factor, on both legs, passes 1.1.</summary>
    [Fact]
    public void All_trips_of_a_day_are_slow_together_in_the_plan_and_in_its_simulation()
    {
        var problem = Problem(
            Van with
            {
                Shift = new() { Start = 420, End = 612 },
            }
        ) with
        {
            Traffic = new() { Factors = [Rush], DayFactors = [0.9, 0.95, 1, 1.15] },
            Lateness = new(RiskMeasure.Chance) { Level = 0.7 },
        };

        var result = Solve(problem);

        var simulator = ((ISimulated)problem).NewSimulator(result.Plan!, null, null);
        var tally = simulator.NewTally();
        simulator.Play(0, 4_000, new(1), tally);
        Assert.Equal(0.25, result.Routes[0].LateChance);
        Assert.Equal(0.25, ((FleetEvaluation)simulator.Summarise(tally)).Routes[0].LateChance!.Mean, 0.03);
        Assert.Single(Solve(problem with { Lateness = new(RiskMeasure.Chance) { Level = 0.8 } }).Unserved);
    }

    [Fact]
    public void The_command_learns_from_trips_and_tests_a_plan_on_them()
    {
        using var scratch = new Scratch();
        var plan = scratch.Write("plan.json", """{"routes": [{"vehicle": "van", "stops": ["Hotel", "Chapel"]}]}""");
        string[] evaluate =
        [
            "evaluate",
            "examples/florist.json",
            plan,
            "--json",
            "--iterations",
            "50",
            "--for",
            "2026-02-16",
        ];

        var learnt = Command.Run("estimate", "examples/drives.csv", "--output", scratch.Path("traffic.json"));
        var tested = Command.Run([
            .. evaluate,
            "--traffic",
            scratch.Path("traffic.json"),
            "--test",
            "examples/drives.csv",
        ]);

        Assert.Contains("greatest at", learnt.Errors);
        Assert.True(tested.ExitCode == 0, tested.Errors);
        var route = tested.Json["routes"]![0]!;
        var planned = Routing.Formats.ProblemFile.Parse(
            File.ReadAllText(Repository.Example("florist.json"))
                .Replace("\"rush-hours.csv\"", File.ReadAllText(scratch.Path("traffic.json")))
        );
        var usual = ((VrpProblem)planned).Check(new VrpPlan([new("van", ["Hotel", "Chapel"])])).Routes[0].Duration;
        Assert.Equal(usual, (double)route["duration"]!["mean"]!, 0.05 * usual);
    }

    private static VrpResult Solve(VrpProblem problem) =>
        problem.Solve(FleetOptimumTests.Options with { Iterations = 50 });

    private static VrpProblem Problem(Vehicle vehicle, double? deadline = null) =>
        new()
        {
            Depots = [new(new("depot") { X = 0, Y = 0 })],
            Orders = [new(new("shop") { X = 60, Y = 0 }) { Windows = [new(null, deadline)] }],
            Vehicles = [vehicle],
            Traffic = new() { Factors = [Rush] },
            Clock = true,
        };
}
