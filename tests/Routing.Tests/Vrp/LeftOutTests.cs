using Routing.Risk;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Tests.Vrp;

/// <summary>The reason for each order that is left out, and the status of a plan that leaves some out.</summary>
public class LeftOutTests
{
    private static readonly Vehicle Van = new("van") { Capacity = [10] };
    private static readonly SolveOptions Options = new() { Iterations = 500, Threads = 1 };

    [Fact]
    public void A_missing_skill_is_named() =>
        AssertUnservable("no vehicle has the skill 'tail lift'", Van, At("b", 20) with { Skills = ["tail lift"] });

    [Fact]
    public void A_load_that_is_too_large_is_set_against_the_largest_vehicle() =>
        AssertUnservable("its load of 12 fits no vehicle: the largest holds 10", Van, At("b", 20, load: 12));

    [Fact]
    public void A_window_out_of_reach_is_set_against_the_first_arrival() =>
        AssertUnservable(
            "it closes at 15, and no vehicle can be there before 20",
            Van,
            At("b", 20) with
            {
                Windows = [new(0, 15)],
            }
        );

    [Fact]
    public void A_limit_that_the_order_breaks_alone_is_named()
    {
        const string Alone = "no vehicle can serve it, even with no other order: it would break ";
        AssertUnservable(Alone + "the limit on distance", Van with { MaxDistance = 30 }, At("b", 20));
        AssertUnservable(Alone + "the limit on driving time", Van with { MaxDrivingTime = 30 }, At("b", 20));
        AssertUnservable(Alone + "the hours of the shift", Van with { Shift = new() { Length = 30 } }, At("b", 20));
    }

    [Fact]
    public void A_load_that_fits_only_on_average_is_blamed_on_the_risk()
    {
        var load = new Load
        {
            Deliveries = new()
            {
                Samples =
                [
                    [1, 2],
                    [1, 14],
                ],
            },
            Risk = new(RiskMeasure.Cvar) { Level = 0.5 },
        };
        var problem = Fleet(Van, At("a", 10, load: 0), At("b", 20, load: 0)) with { Loads = [load] };

        var reason = "its load fits no vehicle within the limit on risk, even with no other order";
        AssertPartial(Solve(problem), SolveStatus.Infeasible, reason);
    }

    [Fact]
    public void Full_vehicles_are_told_with_the_room_that_is_left()
    {
        var result = Solve(Fleet(Van, At("a", 10, load: 7), At("b", 20, load: 6)));

        var reason = "the vehicles that could serve it are full: 'van' has the most room, 3, and it needs 6";
        AssertPartial(result, SolveStatus.Infeasible, reason);
        Assert.Contains("come to 13, but the fleet takes 10", result.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Busy_vehicles_are_told_with_the_skill_and_the_hour_but_prove_nothing()
    {
        Order Urgent(string id, double x) => At(id, x) with { Skills = ["tail lift"], Windows = [new(null, 25)] };

        var result = Solve(Fleet(Van with { Skills = ["tail lift"] }, Urgent("a", 10), Urgent("b", -20)));

        AssertPartial(result, SolveStatus.Unknown, "no vehicle with the skill 'tail lift' is free before 25");
    }

    [Fact]
    public void Too_few_stops_prove_that_not_all_fit()
    {
        var result = Solve(Fleet(Van with { MaxStops = 1 }, At("a", 10), At("b", 20)));

        AssertPartial(result, SolveStatus.Infeasible, "no vehicle can take it: it would break the limit on stops");
    }

    [Fact]
    public void An_order_that_does_not_pay_is_set_against_its_prize()
    {
        var result = Solve(Fleet(Van, At("a", 10), At("b", -20) with { Prize = 5 }));

        Assert.Equal((SolveStatus.Feasible, 25, null), (result.Status, result.Objective, result.Reason));
        var order = Assert.Single(result.Unserved);
        Assert.False(order.IsRequired);
        Assert.StartsWith(
            "its prize of 5 is less than the 40 that it would add on 'van'",
            order.Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_check_says_where_a_forgotten_order_would_fit()
    {
        var problem = Fleet(Van, At("a", 10), At("b", 20) with { Windows = [new(50, 60)] });
        problem = problem with { Orders = [problem.Orders[0] with { Windows = [new(0, 30)] }, problem.Orders[1]] };

        var check = problem.Check(new VrpPlan([new("van", ["a"])]));

        Assert.False(check.IsValid);
        Assert.Equal("it would fit on 'van' after 'a'", Assert.Single(check.Unserved).Reason);
    }

    [Fact]
    public void A_group_is_served_by_the_order_that_can_be()
    {
        var result = Solve(Fleet(Van, At("a", 10, load: 12) with { Group = "g" }, At("b", 20) with { Group = "g" }));

        Assert.Equal((SolveStatus.Feasible, 40), (result.Status, result.Objective));
        Assert.Empty(result.Unserved);
    }

    [Theory]
    [InlineData(null, SolveStatus.Infeasible, 0.0, null)]
    [InlineData(7.0, SolveStatus.Optimal, 7.0, 7.0)]
    public void With_no_order_that_can_be_served_the_plan_is_empty(
        double? prize,
        SolveStatus status,
        double objective,
        double? bound
    )
    {
        var result = Solve(Fleet(Van, At("a", 10, load: 12) with { Prize = prize }));

        Assert.Equal((status, objective, bound), (result.Status, result.Objective, result.Bound));
        Assert.Empty(result.Plan!.Routes);
        Assert.Single(result.Unserved);
    }

    [Fact]
    public void A_plan_for_the_rest_that_costs_nothing_has_no_bound()
    {
        var result = Solve(Fleet(Van, At("a", 0), At("b", 20, load: 12)));

        Assert.Equal((SolveStatus.Infeasible, 0, null), (result.Status, result.Objective, result.Bound));
    }

    [Fact]
    public void A_valid_start_stands_though_the_search_would_not_make_it()
    {
        // Only a first trip without an order gets rid of the initial load.
        var problem = Fleet(Van with { InitialLoad = [8], Reloads = ["depot"] }, At("a", 10, load: 5));
        var start = new VrpPlan([new("van", ["depot", "a"])]);

        var result = problem.Solve(Options with { Start = start });

        Assert.Equal((SolveStatus.Feasible, 20), (result.Status, result.Objective));
    }

    [Fact]
    public void Too_few_orders_for_the_vehicles_that_must_be_used_leave_no_plan()
    {
        var result = Solve(Fleet(Van with { Count = 2, UseAll = true, MinStops = 2 }, At("a", 10), At("b", 20)));

        Assert.Equal((SolveStatus.Infeasible, null), (result.Status, result.Plan));
        Assert.Contains("need 4 stops, but at most 2 orders", result.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Under_a_goal_an_order_that_cannot_be_served_leaves_no_plan()
    {
        var problem = Fleet(Van, At("a", 10), At("b", 20, load: 12)) with { Goal = new(TimeObjective.Cost) };

        var result = Solve(problem);

        Assert.Equal((SolveStatus.Infeasible, null), (result.Status, result.Plan));
        Assert.StartsWith("No plan can serve 'b': its load of 12", result.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Thousands_of_orders_are_tried_at_the_nearest_places()
    {
        const int Served = 1_500;
        Order Numbered(int number) => At($"o{number}", 1 + number) with { Windows = [new(null, 1 + number)] };
        Order Opposite(int number) => At($"x{number}", -1 - number) with { Windows = [new(null, 1 + number)] };
        var served = Enumerable.Range(0, Served).Select(Numbered).ToList();
        var orders = served.Concat(Enumerable.Range(0, 2_000).Select(Opposite));
        var plan = new VrpPlan([new("van", [.. served.Select(order => order.Site.Id)])]);

        var check = Fleet(Van with { Capacity = [10_000] }, [.. orders]).Check(plan);

        Assert.Equal(2_000, check.Unserved.Count);
        var reason = "at the nearest places, the only ones tried, it would break the time windows";
        Assert.Equal(reason, check.Unserved[0].Reason);
        Assert.All(check.Unserved, order => Assert.Matches("time windows|is free before", order.Reason));
    }

    private static Order At(string id, double x, double load = 1) =>
        new(new(id) { X = x, Y = 0 }) { Delivery = [load] };

    private static VrpProblem Fleet(Vehicle vehicle, params Order[] orders) =>
        new()
        {
            Depots = [new(new("depot") { X = 0, Y = 0 })],
            Vehicles = [vehicle],
            Orders = orders,
        };

    private static VrpResult Solve(VrpProblem problem) => problem.Solve(Options);

    private static void AssertUnservable(string reason, Vehicle vehicle, Order order)
    {
        var result = Solve(Fleet(vehicle, At("a", 10), order));

        AssertPartial(result, SolveStatus.Infeasible, reason);
        Assert.Equal($"The plan leaves out 1 required order. No plan can serve 'b': {reason}.", result.Reason);
    }

    /// <summary>The plan serves 'a' and leaves out 'b'.</summary>
    private static void AssertPartial(VrpResult result, SolveStatus status, string reason)
    {
        Assert.Equal((status, 20, null), (result.Status, result.Objective, result.Bound));
        Assert.Equal(["a"], Assert.Single(result.Routes).Stops);
        var order = Assert.Single(result.Unserved);
        Assert.Equal(("b", true, reason), (order.Site, order.IsRequired, order.Reason));
        Assert.NotNull(result.Reason);
    }
}
