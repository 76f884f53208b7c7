using Routing.Formats;
using Routing.Vrp;
using static Routing.Tests.Formats.Fleets.SheetSamples;

namespace Routing.Tests.Formats.Fleets;

public class OverviewTests
{
    [Fact]
    public void The_size_comes_first_then_what_is_left_out_then_the_tightest_stop()
    {
        var lines = Overview(Night, Routes);

        Assert.Equal(3, lines.Length);
        Assert.StartsWith("2 of 3 vehicles serve 5 of 6 orders: 250 km", lines[0]);
        Assert.StartsWith("'z' (optional) is left out: its load of 50 (kg) fits no vehicle", lines[1]);
        Assert.Equal("Tightest is route 1 ('van'): 'b' is due by 00:30 +1, and planned for 00:20 +1.", lines[2]);
    }

    [Fact]
    public void Without_windows_the_weak_spot_is_the_fullest_route()
    {
        var problem = Night with { Orders = [.. Night.Orders.Select(order => order with { Windows = [] })] };

        Assert.Equal("Fullest is route 2 ('Truck: A/B'), at 80% of its capacity.", Overview(problem, Routes)[^1]);
    }

    [Fact]
    public void A_risk_comes_before_a_tight_stop()
    {
        double[] usual = [2, 3, 1, 4, 4, 50];
        double[] busy = [2, 3, 1, 6, 4, 50];
        var load = new Load { Deliveries = new() { Samples = [usual, usual, usual, busy] } };
        var orders = Night.Orders.Select(order => order with { Delivery = [] });
        var problem = Night with { Orders = [.. orders], Loads = [load] };

        Assert.Equal(
            "Most at risk is route 2 ('Truck: A/B'): overloaded on up to 25% of days.",
            Overview(problem, Routes)[^1]
        );
    }

    [Fact]
    public void Orders_past_the_third_left_out_are_counted() =>
        Assert.Contains("2 more are left out.", Overview(Night, new VrpPlan([new("van", ["a"])])));

    private static string[] Overview(Problem problem, Plan plan) =>
        KindRegistry.Of(problem.Kind).Overview(problem, problem.Check(plan).AsResult());
}
