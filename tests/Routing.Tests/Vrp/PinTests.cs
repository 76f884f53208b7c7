using Routing.Formats;
using Routing.Vrp;

namespace Routing.Tests.Vrp;

/// <summary>What a dispatcher sees of pins and of solving again: faults, refusals, notes and moves.</summary>
public class PinTests
{
    private static readonly SolveOptions Options = FleetOptimumTests.Options with { Iterations = 1_000 };

    /// <summary>Two orders to the east and two to the west. A van holds three.</summary>
    private static readonly VrpProblem Town = new()
    {
        Depots = [new(At("depot", 0))],
        Orders = [Drop("a", 10), Drop("b", 20), Drop("c", -10), Drop("d", -20)],
        Vehicles = [Van("one"), Van("two")],
    };

    private static readonly VrpPlan Crossed = PlanOf("one: a c; two: b d");

    [Theory]
    [InlineData("one: a b", "one: a c b; two: d", null)]
    [InlineData("one: a b", "one: b a; two: c d", "'a' must come before 'b'")]
    [InlineData("one: a b", "two: a b; one: c d", "the route lacks 'a', 'b'")]
    [InlineData("one: a b!", "one: a c b; two: d", "also has 'c'")]
    [InlineData("one: !", "one: a; two: b c d", "must stay at home")]
    [InlineData("one: a; one: b", "one: b a; two: c d", null)]
    public void The_checker_names_a_broken_pin(string pins, string plan, string? fault)
    {
        var faults = (Town with { Pins = PinsOf(pins) }).Check(PlanOf(plan)).Faults;

        if (fault is null)
            Assert.Empty(faults);
        else
            Assert.Matches($@"^The pin on 'one' \(pins\[0\]\) is broken: .*{fault}", Assert.Single(faults));
    }

    [Fact]
    public void Each_pin_takes_its_own_of_several_vehicles()
    {
        var problem = Town with { Vehicles = [Van("van") with { Count = 2 }], Pins = PinsOf("van: a; van: b") };

        Assert.Contains("a vehicle of its own", Assert.Single(problem.Check(PlanOf("van: a b; van: c d")).Faults));
        Assert.Equal(100, problem.Solve(Options).Objective);
    }

    [Theory]
    [InlineData("ome: a", "pins[0].vehicle", "Did you mean 'one'")]
    [InlineData("one: a z", "pins[0].stops[1]", "not among the orders")]
    [InlineData("one: a; two: a", "pins[1].stops[0]", "already in pins[0]")]
    [InlineData("one: a depot b", "pins[0].stops[1]", "is a depot")]
    [InlineData("one: a!; one: b", "pins[1]", "no room for another pin")]
    [InlineData("one:", "pins[0].stops", "has no order")]
    public void A_pin_that_means_nothing_is_refused(string pins, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => (Town with { Pins = PinsOf(pins) }).Solve(Options));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Theory]
    [InlineData("two: c; one: a b c2 d", "capacity")]
    [InlineData("two: c; one: b a", "'a'")]
    [InlineData("two: c; one: b a!", "'a'")]
    public void A_pin_that_breaks_a_limit_is_named_without_a_search(string pins, string fault)
    {
        var early = Town.Orders[0] with { Windows = [new(0, 15)] };
        var problem = Town with { Orders = [early, .. Town.Orders.Skip(1), Drop("c2", -10)], Pins = PinsOf(pins) };

        var result = problem.Solve(Options);

        Assert.Equal((SolveStatus.Infeasible, 0), (result.Status, result.Effort.Iterations));
        Assert.Matches($@"^The pin on 'one' \(pins\[1\]\) cannot hold\. Its route .*{fault}", result.Reason);
    }

    [Fact]
    public void A_whole_route_keeps_its_reload_and_takes_nothing_more()
    {
        var van = Van("one") with { Reloads = ["depot"] };
        var problem = Town with { Vehicles = [van], Pins = PinsOf("one: b depot a c!") };

        var result = problem.Solve(Options);

        Assert.Equal(["b", "depot", "a", "c"], Assert.Single(result.Routes).Stops);
        Assert.Equal((SolveStatus.Infeasible, 80), (result.Status, result.Objective));
        Assert.Contains("pinned whole", Assert.Single(result.Unserved).Reason);
    }

    [Theory]
    [InlineData(5, 80, 2)]
    [InlineData(50, 120, 0)]
    public void Orders_move_only_where_that_saves_more_than_it_is_charged(double keep, double cost, int moved)
    {
        var problem = Town with { Vehicles = [Van("van") with { Count = 2, Capacity = [2] }], Keep = keep };
        var start = PlanOf("van: a c; van: b d");

        var result = problem.Solve(Options with { Start = start });
        var stored = (VrpResult)PlanFile.ReadResult(PlanFile.ToJson(result), problem);

        Assert.Equal((cost, moved, null), (result.Objective, result.Moved!.Count, result.Bound));
        Assert.Equal(result.Moved, stored.Moved);
    }

    [Fact]
    public void A_solve_that_is_resumed_counts_moves_from_the_first_start()
    {
        var resumed = Options with { IsResumed = true, FirstStart = Crossed, Start = PlanOf("one: a b; two: c d") };

        Assert.Equal(120, (Town with { Keep = 50 }).Solve(resumed).Objective);
    }

    [Fact]
    public void The_command_plans_again_after_a_late_order_and_a_breakdown()
    {
        using var scratch = new Scratch();
        var changed = Town with
        {
            Orders = [.. Town.Orders, Drop("late", 15)],
            Vehicles = [Van("one"), Van("spare")],
            Pins = PinsOf("one: c a"),
        };
        var problem = scratch.Write("problem.json", ProblemFile.ToJson(changed));
        var start = scratch.Write("start.json", PlanFile.ToJson(changed.Kind, PlanOf("one: a c cancelled; two: b d")));

        var run = Command.Run("solve", problem, "--start", start, "--keep", "50", "--iterations", "500", "--json");

        Assert.Equal((0, 2), (run.ExitCode, (int)run.Json["moved"]!));
        Assert.Equal(["b", "d"], run.Json["movedSites"]!.AsArray().Select(id => (string)id!));
        Assert.Matches(
            "'two', which is off the road.*dropped: 'cancelled'",
            string.Join(' ', run.Json["notes"]!.AsArray())
        );
        Assert.True(changed.Check(PlanFile.Parse(run.Output, changed)).IsValid);
    }

    private static Site At(string id, double x) => new(id) { X = x, Y = 0 };

    private static Order Drop(string id, double x) => new(At(id, x)) { Delivery = [1] };

    private static Vehicle Van(string id) => new(id) { Capacity = [3] };

    /// <summary>Such as "one: a b; two: c!", where the mark makes a pin whole.</summary>
    private static Pin[] PinsOf(string text) =>
        [
            .. text.Split("; ")
                .Select(pin =>
                    (Words: pin.Split([':', ' ', '!'], StringSplitOptions.RemoveEmptyEntries), Whole: pin.EndsWith('!'))
                )
                .Select(pin => new Pin(pin.Words[0], pin.Words[1..]) { Whole = pin.Whole }),
        ];

    private static VrpPlan PlanOf(string text) =>
        new([.. PinsOf(text).Select(pin => new PlannedRoute(pin.Vehicle, pin.Stops))]);
}
