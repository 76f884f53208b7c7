using Routing.Risk;
using static Routing.Tests.Formats.Fleets.FleetSamples;

namespace Routing.Tests.Formats.Fleets;

public class FleetOptionTests
{
    private const string Json = FleetSamples.Json;

    [Fact]
    public void A_spread_makes_every_amount_a_range()
    {
        var problem = WithOptions(Json, "--spread", "0.5", "--risk", "chance", "--level", "0.95");

        Assert.Equal([6, 4.5, 3], problem.Loads[0].Deliveries!.Scenarios![0].High);
        Assert.Equal([0, 0.5, 0], problem.Loads[0].Pickups!.Scenarios![0].Low);
        Assert.Null(problem.Loads[1].Pickups);
        Assert.All(problem.Loads, load => Assert.Equal(new(RiskMeasure.Chance) { Level = 0.95 }, load.Risk));
    }

    [Theory]
    [InlineData("boxes")]
    [InlineData("2")]
    public void A_history_replaces_the_deliveries_of_the_named_load(string load)
    {
        using var scratch = new Scratch();
        var days = Enumerable.Range(10, 12).Select(day => $"2026-01-{day},{1 + day % 2},1,1\n");
        var history = scratch.Write("sales.csv", $"date,a,b,c\n{string.Concat(days)}");

        var problem = WithOptions(Json, "--history", history, "--load", load);

        Assert.Equal([false, true], problem.Loads.Select(each => each.IsUncertain));
        Assert.Equal([4, 0], problem.Orders[0].Delivery);
    }

    [Fact]
    public void A_history_without_a_column_for_each_load_must_say_which_it_is_of()
    {
        var history = Repository.Example("sales.csv");

        var error = Assert.Throws<InputException>(() => WithOptions(Json, "--history", history));

        Assert.Equal("--history", error.Place);
        Assert.Contains("Add --load", error.Message);
    }

    [Fact]
    public void Times_become_uncertain_under_a_limit_on_lateness()
    {
        string[] spreads = ["--time-spread", "0.2", "--service-spread", "0.1"];

        var problem = WithOptions(Json, [.. spreads, "--lateness", "chance", "--balance", "0.01"]);

        Assert.Equal(0.2, problem.Travel.Spread);
        Assert.Equal(0.1, problem.ServiceSpread);
        Assert.Equal(0.01, problem.Balance);
        Assert.Equal(new(RiskMeasure.Chance) { Level = 0.9 }, problem.Lateness);
        Assert.Equal(0.8, WithOptions(Json, [.. spreads, "--cvar-level", "0.8"]).Lateness!.Level);
    }

    [Theory]
    [InlineData("--vehicles", "3", "a fleet of one sort")]
    [InlineData("--capacity", "3", "a fleet of one sort")]
    [InlineData("--load", "kg", "needs an option")]
    [InlineData("--late-level", "0.9", "these are certain")]
    public void An_option_that_would_be_unclear_or_idle_is_refused(string option, string value, string words)
    {
        var error = Assert.Throws<InputException>(() => WithOptions(Json, option, value));

        Assert.Equal(option, error.Place);
        Assert.Contains(words, error.Message);
    }
}
