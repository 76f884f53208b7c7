using Routing.Cvrp;
using Routing.Formats;
using Routing.Pages;
using Routing.Solving;

namespace Routing.Tests.Solving;

public class IncumbentTests
{
    /// <summary>Its only plan costs 10.</summary>
    private static readonly CvrpProblem OneStop = new()
    {
        Sites = [new("depot") { X = 0, Y = 0 }, new("shop") { X = 3, Y = 4 }],
        Fleet = new(1),
        Demand = new() { Values = [1] },
    };

    [Theory]
    [InlineData(1e-9, 1.001, true)]
    [InlineData(1, 1.001, false)]
    [InlineData(1e9, 1.001, true)]
    [InlineData(1, double.PositiveInfinity, true)]
    [InlineData(1, double.PositiveInfinity, false)]
    public void A_bound_above_a_plan_is_withdrawn_for_good(double cost, double factor, bool boundComesFirst)
    {
        var incumbent = ForUsers();

        if (boundComesFirst)
            incumbent.RaiseBound(factor * cost);
        incumbent.Offer("plan", cost);
        incumbent.RaiseBound(factor * cost);
        incumbent.RaiseBound(cost);
        var result = incumbent.Complete(new CvrpResult());

        Assert.Equal((SolveStatus.Feasible, cost, null), (result.Status, result.Objective, result.Bound));
        Assert.Contains("bug", Assert.Single(result.Notes));
        Assert.All(result.Convergence, point => Assert.Null(point.Bound));
    }

    [Fact]
    public void In_tests_a_false_bound_throws()
    {
        var incumbent = new Incumbent<string>(Clock(), 1e-6, costsAreWhole: false, null);
        incumbent.Offer("plan", 10);

        Assert.Throws<InvalidOperationException>(() => incumbent.RaiseBound(11));
    }

    [Fact]
    public void Rounding_and_an_exhausted_tree_prove_a_plan_optimal()
    {
        var rounded = ForUsers();
        var exhausted = ForUsers();
        rounded.Offer("plan", 10);
        exhausted.Offer("plan", 10);

        rounded.RaiseBound(10 + 1e-9);
        exhausted.RaiseBoundBelowCutoff(double.PositiveInfinity);

        Assert.Equal((SolveStatus.Optimal, 10), (rounded.Status, rounded.Bound));
        Assert.Equal(SolveStatus.Optimal, exhausted.Status);
        Assert.InRange(exhausted.Bound, 10 - 1e-5, 10);
    }

    [Fact]
    public void A_bound_must_hold_against_the_checkers_score()
    {
        var incumbent = ForUsers();
        incumbent.Offer("plan", 10.0005);
        incumbent.RaiseBound(10.0005);

        incumbent.Confirm(
            OneStop.Check(
                new RoutePlan([
                    ["shop"],
                ])
            )
        );

        Assert.Equal(SolveStatus.Feasible, incumbent.Status);
    }

    [Fact]
    public void A_wrong_score_is_caught_however_small_the_costs()
    {
        var incumbent = ForUsers();
        incumbent.Offer("plan", 1e-6);

        Assert.Throws<InvalidOperationException>(() => incumbent.Confirm(new RoutePlanCheck { Objective = 2e-6 }));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(5e10)]
    public void With_whole_costs_a_bound_is_rounded_up_but_its_rounding_is_not(double whole)
    {
        var incumbent = new Incumbent<string>(Clock(), 0, costsAreWhole: true, null);

        incumbent.RaiseBound(Math.BitIncrement(whole));
        Assert.Equal(whole, incumbent.Bound);
        incumbent.RaiseBound(whole + 0.25);
        Assert.Equal(whole + 1, incumbent.Bound);
    }

    [Fact]
    public void The_note_reaches_the_result_file_and_the_verdict()
    {
        var result = BoundAudit.WithBound(OneStop.Solve(), 11, OneStop, isStrict: false);

        var json = PlanFile.ToJson(result);
        var read = PlanFile.ReadResult(json, OneStop);

        Assert.Equal((SolveStatus.Feasible, null), (read.Status, read.Bound));
        Assert.Contains("no plan comes below 11", (string?)JsonNode.Parse(json)!["notes"]![0]);
        Assert.Contains(Assert.Single(read.Notes), Figures.Verdict(OneStop, read));
        Assert.Null(JsonNode.Parse(PlanFile.ToJson(OneStop.Solve()))!["notes"]);
    }

    private static SolveClock Clock() => new(TimeSpan.FromMinutes(1), default);

    private static Incumbent<string> ForUsers() => new(Clock(), 1e-6, costsAreWhole: false, null) { IsStrict = false };
}
