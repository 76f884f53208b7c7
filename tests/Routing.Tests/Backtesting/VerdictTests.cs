using Routing.Backtesting;
using Routing.Cvrp;
using Routing.Simulation;

namespace Routing.Tests.Backtesting;

/// <summary>
/// Days of ten routes, on which the forecast alone costs 100 with four overloads, a buffer of 10% costs 106 with three,
/// and one of 20% costs 134 with one.
/// </summary>
public class VerdictTests
{
    private static readonly DateOnly[] Dates = [.. Enumerable.Range(1, 30).Select(day => new DateOnly(2026, 3, day))];

    [Theory]
    [InlineData(108, 0.9, Verdict.Pays, "Caution pays. The plan costs 10% less")]
    [InlineData(132, 1.1, Verdict.DoesNotPay, "Caution does not pay here")]
    [InlineData(120, 1, Verdict.Unclear, "These days do not show that caution pays")]
    public void Costs_are_compared_at_the_plans_own_share_of_overloads(
        double cost,
        double ratio,
        Verdict verdict,
        string words
    )
    {
        var result = Replay(_ => Outcome(cost, overloads: 2));

        Assert.Equal(ratio, result.Comparison!.CostRatio.Mean, 1e-9);
        Assert.Equal(0.15, result.Comparison.Buffer, 1e-9);
        Assert.Equal(verdict, result.Comparison.Verdict);
        Assert.StartsWith(words, result.Summary[0]);
    }

    [Fact]
    public void A_saving_that_comes_from_one_run_of_days_is_unclear()
    {
        var result = Replay(day => Outcome(day < 8 ? 90 : 124, overloads: 2));

        Assert.InRange(result.Comparison!.CostRatio.Mean, 0.9, 0.99);
        Assert.Equal(Verdict.Unclear, result.Comparison.Verdict);
    }

    [Theory]
    [InlineData(125, Verdict.Pays)]
    [InlineData(150, Verdict.Unclear)]
    public void A_plan_safer_than_every_buffer_cannot_lose_to_them(double cost, Verdict verdict)
    {
        var result = Replay(_ => Outcome(cost, overloads: 0));

        Assert.Equal((false, verdict), (result.Comparison!.IsWithinBuffers, result.Comparison.Verdict));
        Assert.Contains("Try larger --buffers", result.Summary[0]);
    }

    [Fact]
    public void A_buffer_that_did_badly_by_chance_does_not_flatter_the_plan()
    {
        var result = Replay(_ => Outcome(120, 2), rules: _ => [Outcome(100, 3), Outcome(125, 4), Outcome(130, 1)]);

        Assert.Equal(120 / 115.0, result.Comparison!.CostRatio.Mean, 1e-9);
    }

    [Fact]
    public void A_plan_that_saves_by_leaving_out_orders_does_not_win()
    {
        var result = Replay(_ => Outcome(108, overloads: 2) with { LeftOut = 1, Unserved = 1 });

        Assert.Equal(Verdict.Unclear, result.Comparison!.Verdict);
        Assert.Contains(result.Summary, line => line.Contains("left out 30 expected orders"));
    }

    [Fact]
    public void The_summary_says_when_a_claim_fails_and_what_an_overload_must_cost()
    {
        var result = Replay(_ => Outcome(108, overloads: 2) with { Overloads = new(Claimed: 0.5, Realised: 2) });

        Assert.Contains(result.Summary, line => line.Contains("claimed for 5% of routes") && line.Contains("too low"));
        Assert.Contains(result.Summary, line => line.Contains("unless an overload costs you over 4.0 "));
    }

    [Fact]
    public void Where_costs_include_shortages_the_cheapest_buffer_is_the_rival()
    {
        var result = Replay(_ => Outcome(108, overloads: 2), RouteReplay.Terms with { PricesOverloads = true });

        Assert.Equal((0, Verdict.DoesNotPay), (result.Comparison!.Buffer, result.Comparison.Verdict));
    }

    private static DayOutcome Outcome(double cost, double overloads) => new(cost, cost, 10, new(overloads, overloads));

    private static BacktestResult Replay(
        Func<int, DayOutcome> plan,
        ReplayTerms? terms = null,
        Func<int, DayOutcome[]>? rules = null
    )
    {
        var setup = new BacktestSetup("test", "cvrp", terms ?? RouteReplay.Terms, [], Dates, [0, 0.1, 0.2], null, []);
        rules ??= _ => [Outcome(100, 4), Outcome(106, 3), Outcome(134, 1)];
        return BacktestResult.Of(
            setup,
            [.. Dates.Select((date, day) => new ReplayedDay(date) { Plan = plan(day), Rules = rules(day) })]
        );
    }
}
