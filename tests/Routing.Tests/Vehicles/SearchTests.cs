using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;
using Routing.Vrptw;

namespace Routing.Tests.Vehicles;

public class SearchTests
{
    private const int Customers = 5;

    [Theory]
    [InlineData(null, TimeObjective.Cost)]
    [InlineData("certain", TimeObjective.Cost)]
    [InlineData("samples", TimeObjective.Cost)]
    [InlineData("samples", TimeObjective.EssentialRiskiness)]
    [InlineData("draws", TimeObjective.LateProbability)]
    public void The_search_alone_reaches_the_optimum_with_two_depots_and_mixed_rules(
        string? form,
        TimeObjective objective
    )
    {
        var solved = 0;
        for (var seed = 0; seed < Seeds.Or(6); seed++)
        {
            var models = new RandomModels(seed);
            var model = models.WithCertainLoad(models.Bare(Customers));
            model = model with { Fleet = [.. model.Fleet.Select(type => type with { Count = 1 })] };
            model = seed % 2 == 0 ? models.WithHistory(model, RiskMeasure.Chance) : model;
            model = seed % 3 == 0 && objective == TimeObjective.Cost ? models.WithFewestStops(model) : model;
            model = form is null ? model : models.WithWindows(model, form, objective);
            var checker = new PlanChecker(model);
            var optimum = EveryPlan(model)
                .Select(checker.Check)
                .Where(plan => plan.IsValid)
                .Min(plan => (double?)plan.Objective);

            var found = Solve(model, iterations: 20_000);

            Assert.Equal((seed, optimum is not null), (seed, found?.IsValid ?? false));
            Assert.Equal(optimum ?? 0, found?.Objective ?? 0, 1e-6);
            solved += optimum is null ? 0 : 1;
        }

        Assert.True(solved > 0);
    }

    [Theory]
    [InlineData(RiskMeasure.Cvar)]
    [InlineData(RiskMeasure.Chance)]
    public void Hundreds_of_customers_on_a_history_get_a_valid_plan_that_the_search_improves(RiskMeasure measure)
    {
        var models = new RandomModels(4);
        var model = models.WithHistory(models.Bare(250), measure);
        model = model with { Fleet = [.. model.Fleet.Select(type => type with { Count = null })] };

        var first = Solve(model, iterations: 0)!;
        var searched = Solve(model, iterations: 10_000)!;

        Assert.True(first.IsValid && searched.IsValid);
        Assert.True(searched.Objective < 0.95 * first.Objective);
    }

    [Fact]
    public void Set_partitioning_joins_the_better_halves_of_two_plans()
    {
        // Two rows of four customers, on either side of the depot. Each plan pairs one row well and the other badly.
        double[] xs = [0, 10, 11, 20, 21, -10, -11, -20, -21];
        Site[] sites = [.. xs.Select((x, i) => new Site($"s{i}") { X = x, Y = 0 })];
        var model = new VehicleModel
        {
            Sites = sites,
            Customers = 8,
            Costs = new(sites, null, null),
            Fleet = [new()],
        };
        var first = VehicleRoute.OfOneType([
            [1, 2],
            [3, 4],
            [5, 7],
            [6, 8],
        ]);
        var second = VehicleRoute.OfOneType([
            [1, 3],
            [2, 4],
            [5, 6],
            [7, 8],
        ]);

        var joined = new SetPartitioning(new(model), new(TimeSpan.FromMinutes(1), default)).Improve(first, second);

        Assert.Equal(
            [
                [1, 2],
                [3, 4],
                [5, 6],
                [7, 8],
            ],
            VehicleRoute.StopsOf(joined).OrderBy(route => route[0])
        );
    }

    [Fact]
    public void Set_partitioning_without_time_keeps_the_plan()
    {
        var models = new RandomModels(1);
        var model = models.WithCertainLoad(models.Bare(30));
        VehicleRoute[] PlanOf(int seed) => [.. Solve(model, 50, seed)!.Routes.Select(route => route.Route)];
        var plan = PlanOf(1);

        var kept = new SetPartitioning(new(model), new(TimeSpan.Zero, default)).Improve(plan, PlanOf(2));

        Assert.Equal(plan, kept);
    }

    private static PlanVerdict? Solve(VehicleModel model, int iterations, int seed = 1)
    {
        var options = new SolveOptions
        {
            Threads = 1,
            Iterations = iterations,
            Seed = seed,
        };
        var clock = new SolveClock(TimeSpan.FromMinutes(2), default);
        var solver = new VehicleSolver(new(model), options, null, clock, _ => throw new InvalidOperationException());
        solver.Run(null, null);
        return solver.CheckBest();
    }

    /// <summary>Every way to give each of the three vehicles some of the customers, in any order.</summary>
    private static IEnumerable<VehicleRoute[]> EveryPlan(VehicleModel model) =>
        from order in Orders(model.AllCustomers())
        from firstCut in Enumerable.Range(0, Customers + 1)
        from secondCut in Enumerable.Range(firstCut, Customers + 1 - firstCut)
        select new VehicleRoute[]
        {
            new(0, order[..firstCut]),
            new(1, order[firstCut..secondCut]),
            new(2, order[secondCut..]),
        };

    private static IEnumerable<int[]> Orders(int[] customers) =>
        customers.Length == 0
            ?
            [
                [],
            ]
            : customers.SelectMany(first =>
                Orders([.. customers.Except([first])]).Select(rest => (int[])[first, .. rest])
            );
}
