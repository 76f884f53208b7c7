using Routing.Vehicles.Checking;
using Routing.Vrptw;
using static Routing.Tests.Vehicles.TwoDepots;

namespace Routing.Tests.Vehicles;

public class ModelCheckTests
{
    [Fact]
    public void A_route_runs_from_its_vehicles_start_to_its_end_with_every_load()
    {
        var verdict = new PlanChecker(Model).Check([.. BothRoutes, new(Van, [])]);

        Assert.Empty(verdict.Faults);
        Assert.Equal([50, 40], verdict.Routes.Select(route => route.Cost));
        Assert.Equal(90, verdict.Objective);
        Assert.Equal([9, 3, 6, 4], verdict.Routes.SelectMany(route => route.Loads).Select(load => load.Mean));
        Assert.Equal([10, 4, 20, 9], verdict.Routes.SelectMany(route => route.Loads).Select(load => load.RiskLimit));
    }

    [Fact]
    public void A_load_is_held_against_the_capacity_of_the_routes_own_vehicle()
    {
        var checker = new PlanChecker(Model);

        var byVan = checker.Check([new(Van, [1, 3]), new(Lorry, [2])]);

        Assert.Equal(["Route 1 has a risk of 5 (mean) on load 2, above the limit of 4."], byVan.Faults);
        Assert.True(checker.Check([new(Lorry, [1, 3]), new(Van, [2])]).IsValid);
    }

    [Fact]
    public void Each_type_of_vehicle_has_its_own_count_and_fewest_stops()
    {
        var model = Model with
        {
            Fleet = [Model.Fleet[Van], Model.Fleet[Lorry] with { Count = 2, UseAll = true, MinStops = 2 }],
        };

        var verdict = new PlanChecker(model).Check([new(Van, [1]), new(Van, [2]), new(Lorry, [3])]);

        Assert.Equal(
            [
                "The plan has 2 routes of vehicle type 1, but the fleet has 1 vehicle.",
                "The plan has 1 route of vehicle type 2, but all 2 vehicles must be used.",
                "Route 3 has 1 stop, but needs at least 2.",
            ],
            verdict.Faults
        );
    }

    [Fact]
    public void Any_depot_and_any_unknown_number_is_no_stop()
    {
        var verdict = new PlanChecker(Model).Check([new(Lorry, [1, East, 9, 1, 2])]);

        Assert.Equal(
            [
                "Not among the sites: '#9'.",
                "The depot is listed as a stop: 'east'.",
                "Visited more than once: 'a'.",
                "Not visited: 'c'.",
            ],
            verdict.Faults
        );
    }

    [Fact]
    public void A_vehicle_leaves_when_its_own_depot_opens()
    {
        var visits = new PlanChecker(Timed(new())).Check(BothRoutes).Routes.SelectMany(route => route.Visits).ToList();

        Assert.Equal(["a", "b", "east", "c", "east"], visits.Select(visit => visit.Site));
        Assert.Equal([15, 30, 100, 120, 140], visits.Select(visit => visit.Start));
        Assert.Equal(["Route 2 is late at 'c'."], new PlanChecker(Timed(new(), dueAtC: 119)).Check(BothRoutes).Faults);
    }

    [Fact]
    public void The_chance_of_lateness_counts_the_days_on_which_any_route_is_late()
    {
        double[][] Day(double trip) => [.. Enumerable.Repeat(Enumerable.Repeat(trip, 5).ToArray(), 5)];
        var model = Timed(new() { Samples = [Day(10), Day(15), Day(20), Day(30)] }) with
        {
            Goal = new(TimeObjective.LateProbability),
        };

        var verdict = new PlanChecker(model).Check(BothRoutes);

        // 'b' is reached at 27, 37, 47 and 67, and 'c' at 110, 115, 120 and 130.
        Assert.Equal(0.5, verdict.Objective);
        Assert.Equal([0, 0.5, 0], verdict.Routes[0].Visits.Select(visit => visit.LateChance));
        Assert.Equal([0.25, 0.25], verdict.Routes[1].Visits.Select(visit => visit.LateChance));
    }

    [Fact]
    public void Moments_count_from_the_opening_of_the_routes_own_depot()
    {
        double[][] variance = [.. Enumerable.Repeat(Enumerable.Repeat(8.0, 5).ToArray(), 5)];
        var model = Timed(new() { Variance = variance }) with { Goal = new(TimeObjective.EssentialRiskiness) };

        var lorry = new PlanChecker(model).Check(BothRoutes).Routes[1];

        // Without a wait, the index is the variance over four times the slack.
        Assert.Equal(8 / (4 * 5.0), lorry.Visits[0].Risk, 1e-6);
        Assert.Equal(16 / (4 * 10.0), lorry.Visits[1].Risk, 1e-6);
    }
}
