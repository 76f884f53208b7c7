using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Tests.Cvrp;

public class SolverTests
{
    private static readonly CvrpProblem Sixty = new RandomProblems(3).Plain(60);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_same_seed_and_iterations_give_the_same_plan(bool heuristicOnly)
    {
        var problem = new RandomProblems(3).Plain(heuristicOnly ? 60 : 25);
        string Run(int seed) =>
            problem.Solve(
                new()
                {
                    Threads = 1,
                    Iterations = 5_000,
                    Seed = seed,
                    HeuristicOnly = heuristicOnly,
                }
            )
                is var result
                ? $"{result.Bound} {result.Effort} {string.Join(" | ", result.Routes.Select(route => string.Join(' ', route.Stops)))}"
                : "";

        Assert.Equal(Run(7), Run(7));
        Assert.NotEqual(Run(7), Run(8));
    }

    [Fact]
    public void A_start_is_never_made_worse()
    {
        var good = Sixty.Solve(
            new()
            {
                Threads = 1,
                Iterations = 20_000,
                HeuristicOnly = true,
            }
        );
        var hurried = new SolveOptions { Iterations = 20, HeuristicOnly = true };

        Assert.True(Sixty.Solve(hurried).Objective > good.Objective);
        Assert.True(Sixty.Solve(hurried with { Start = good.Plan }).Objective <= good.Objective);
        Assert.Equal(good.Objective, Sixty.Solve(new() { Start = good.Plan, TimeLimit = TimeSpan.Zero }).Objective);
    }

    [Fact]
    public void A_start_that_breaks_the_limits_is_mended()
    {
        RoutePlan stale = new([
            [.. Sixty.Sites.Take(40).Select(site => site.Id), "closed", "s5"],
        ]);

        var result = Sixty.Solve(
            new()
            {
                Start = stale,
                Iterations = 0,
                HeuristicOnly = true,
            }
        );

        Assert.True(Sixty.Check(result.Plan!).IsValid);
    }

    [Fact]
    public void Cancelling_returns_the_best_plan_reported()
    {
        using var cancellation = new CancellationTokenSource();
        var seen = new List<SolveProgress>();
        var watcher = new Watcher(progress =>
        {
            seen.Add(progress);
            cancellation.CancelAfter(progress.Bound is null ? Timeout.Infinite : 0);
        });

        var result = new RandomProblems(1)
            .Plain(150)
            .Solve(new() { TimeLimit = TimeSpan.FromDays(1) }, watcher, cancellation.Token);

        Assert.Equal((SolveStatus.Feasible, seen[^1].Objective), (result.Status, result.Objective));
        Assert.All(seen.Zip(seen.Skip(1)), pair =>
            Assert.False(pair.Second.Objective > pair.First.Objective || pair.Second.Bound < pair.First.Bound)
        );
    }

    [Fact]
    public void Thousands_of_customers_are_planned_without_a_cost_table()
    {
        var problem = new RandomProblems(1).Plain(3_600) with { Risk = new(RiskMeasure.Mean) };
        double? Cost(int iterations) => problem.Solve(new() { Threads = 1, Iterations = iterations }).Objective;

        Assert.True(Cost(20_000) < Cost(0));
    }

    [Fact]
    public void A_fleet_with_little_room_to_spare_is_packed()
    {
        double[] demands = [.. Enumerable.Range(0, 8).SelectMany(i => new double[] { 20 + i, 31 + i, 49 - 2 * i })];
        var problem = new RandomProblems(1).Plain(24) with
        {
            Demand = new() { Values = demands },
            Fleet = new(102) { Vehicles = 8 },
        };

        Assert.Equal(
            8,
            problem
                .Solve(
                    new()
                    {
                        Threads = 1,
                        Iterations = 30_000,
                        HeuristicOnly = true,
                    }
                )
                .Routes.Count
        );
    }

    [Fact]
    public void Fractions_that_fill_a_vehicle_exactly_fit() =>
        Assert.Single(Certain(new(0.6), 0.1, 0.2, 0.3).Solve().Routes);

    [Fact]
    public void No_customers_need_no_routes() =>
        Assert.Equal((SolveStatus.Optimal, 0.0), Certain(new(1)).Solve() is var r ? (r.Status, r.Objective) : default);

    [Theory]
    [InlineData("Customer 's2' cannot be served", null, 1, new[] { 5.0, 11, 5 })]
    [InlineData("At least 3 vehicles are needed", 2, 1, new[] { 5.0, 5, 5, 5, 5 })]
    [InlineData("At least 3 vehicles are needed", 2, 1, new[] { 6.0, 6, 6 })]
    [InlineData("At least 3 vehicles are needed", 2, 1, new[] { 4.0, 4, 4, 4, 4 })]
    [InlineData("2 customers cannot fill 1 route of at least 3 stops", null, 3, new[] { 1.0, 1 })]
    [InlineData("at least 2 stops", null, 2, new[] { 10.0, 1, 1, 1 })]
    public void An_infeasible_problem_says_why(string reason, int? vehicles, int minStops, double[] demands)
    {
        var result = Certain(new(10) { Vehicles = vehicles, MinStops = minStops }, demands).Solve();

        Assert.Equal((SolveStatus.Infeasible, null, null), (result.Status, result.Objective, result.Bound));
        Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void The_heuristic_alone_never_claims_infeasibility_that_it_has_not_proved() =>
        Assert.Equal(
            SolveStatus.Unknown,
            Certain(new(10) { Vehicles = 2 }, 4, 4, 4, 4, 4)
                .Solve(new() { HeuristicOnly = true, Iterations = 500 })
                .Status
        );

    private static CvrpProblem Certain(Fleet fleet, params double[] demands) =>
        new()
        {
            Sites = [.. Enumerable.Range(0, demands.Length + 1).Select(i => new Site($"s{i}") { X = i, Y = 0 })],
            Fleet = fleet,
            Demand = new() { Values = demands },
        };

    private sealed class Watcher(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
