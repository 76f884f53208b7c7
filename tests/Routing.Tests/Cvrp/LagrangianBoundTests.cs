using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Lagrangian;

namespace Routing.Tests.Cvrp;

public class LagrangianBoundTests
{
    private static readonly int Seeds = Support.Seeds.Or(8);

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void The_bound_never_passes_the_optimum_in_any_units(RiskMeasure measure)
    {
        var closest = 0.0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = new RandomProblems(100 * seed + (int)measure).Problem(measure, seed < 2 ? seed + 1 : 9);
            var optimum = Enumeration.Optimum(problem);
            if (double.IsInfinity(optimum))
                continue;
            var units = Restatement.All[seed % Restatement.All.Length];

            var bound = BoundOf(problem);
            var restated = BoundOf(units.Of(problem)) / units.Cost;

            Assert.True(Math.Max(bound, restated) <= optimum * (1 + 1e-12), $"seed {seed}: {bound}, {restated}");
            closest = Math.Max(closest, seed < 2 ? 0 : Math.Min(bound, restated) / optimum);
        }

        Assert.InRange(closest, 0.9, 1);
    }

    /// <summary>Sites a unit or two apart, where rounding makes many detours shorter than the direct leg.</summary>
    [Fact]
    public void The_bound_holds_under_every_metric_and_with_no_demand()
    {
        foreach (var metric in Enum.GetValues<Metric>())
        {
            for (var seed = 0; seed < Seeds; seed++)
            {
                var random = new Random(seed);
                var spacing = 0.49 + 0.5 * (seed % 3);
                Site SiteAt(int i) =>
                    metric == Metric.Haversine
                        ? new($"s{i}") { Lat = spacing * i, Lon = random.NextDouble() }
                        : new($"s{i}") { X = spacing * i, Y = seed % 2 * random.NextDouble() };
                var problem = new CvrpProblem
                {
                    Sites = [.. Enumerable.Range(0, 8).Select(SiteAt)],
                    Metric = metric,
                    Fleet = new(2),
                    Demand = new() { Values = [0, 0, 0, 0, random.Next(2), random.Next(2), seed % 3] },
                };

                Assert.InRange(BoundOf(problem), 0, Enumeration.Optimum(problem) * (1 + 1e-12));
            }
        }
    }

    /// <summary>With few neighbours most legs are far, as they are in a large problem.</summary>
    [Fact]
    public void No_route_gives_a_customer_less_than_its_share_under_any_prices()
    {
        const int Sites = 8;
        var sites = Enumerable.Range(0, Sites).ToArray();
        var exact = 0;
        for (var seed = 0; seed < 20 * Seeds; seed++)
        {
            var random = new Random(seed);
            var scale = seed % 5 == 0 ? WholeLegs.MostUnits : 100;
            var matrix = Array.ConvertAll(sites, _ => Array.ConvertAll(sites, _ => (double)random.Next(scale)));
            var isSymmetric = seed % 2 == 0;
            double Cost(int from, int to) => isSymmetric && from > to ? matrix[to][from] : matrix[from][to];
            int[] Others(int site) => [.. sites.Skip(1).Where(other => other != site).OrderBy(_ => random.Next())];
            var neighbours = Array.ConvertAll(sites, site => site == 0 ? [] : Others(site)[..(seed % 7)]);
            var levels = new LoadLevels([0, .. sites.Skip(1).Select(_ => random.Next(1, 5))], random.Next(4, 13));
            var prices = Array.ConvertAll(sites, site => random.Next(site == 0 ? 0 : -scale / 2, scale));
            var relaxation = new RouteRelaxation(
                new(Cost, 1, neighbours, () => false),
                isSymmetric ? null : new((from, to) => Cost(to, from), 1, neighbours, () => false),
                levels,
                fewestRoutes: 1
            );

            relaxation.Start(prices);
            while (!relaxation.IsDone)
                relaxation.Step();

            var least = LeastShares(Cost, levels, prices);
            Assert.All(sites[1..], site => Assert.True(relaxation.Shares[site] <= least[site], $"seed {seed}"));
            exact += sites[1..].Count(site => relaxation.Shares[site] > least[site] - 0.01);
        }

        Assert.True(exact > 20 * Seeds, $"{exact} shares were exact");
    }

    [Theory]
    [InlineData(210, 3_000, 0.9)]
    [InlineData(5_001, 100, 0.8)]
    public void A_large_problem_gets_a_close_bound(int customers, long iterations, double leastShare)
    {
        var problem = new RandomProblems(1).Plain(customers) with
        {
            Demand = new() { Values = [.. Enumerable.Range(0, customers).Select(i => 10.0 + 10 * (i % 2))] },
        };
        var search = problem.Solve(Options(iterations) with { HeuristicOnly = true });

        var bound = BoundOf(problem, problem.RoutesOf(search.Plan!));

        Assert.InRange(bound / search.Objective!.Value, leastShare, 1);
    }

    [Fact]
    public void Past_the_reach_of_proofs_the_race_gives_a_close_bound_and_repeats_exactly()
    {
        var problem = new RandomProblems(2).Plain(201) with
        {
            Demand = new() { Values = [.. Enumerable.Repeat(25.0, 201)] },
        };
        var search = problem.Solve(Options(2_000) with { HeuristicOnly = true });
        (double Bound, long Cuts) Race()
        {
            var clock = new SolveClock(Options(1), default);
            var incumbent = new Incumbent<VehicleRoute[]>(clock, 0, costsAreWhole: false, null);
            incumbent.Offer(VehicleRoute.OfOneType(problem.RoutesOf(search.Plan!)), search.Objective!.Value);
            using var race = new CvrpProofs(new(problem), incumbent, Options(1), clock, () => 1).NewProof(thread: 0)!;
            while (race.Solves < 50 && race.Advance()) { }

            return (incumbent.Bound, race.Cuts);
        }

        var first = Race();

        Assert.Equal(first, Race());
        Assert.InRange(first.Bound / search.Objective!.Value, 0.93, 1);
        Assert.True(first.Cuts > 0);
    }

    private static SolveOptions Options(long iterations) =>
        new()
        {
            Threads = 1,
            Iterations = iterations,
            TimeLimit = TimeSpan.FromMinutes(5),
        };

    /// <summary>The plan gives only the size of the costs. Its stated cost is too high to cap a wrong bound.</summary>
    private static double BoundOf(CvrpProblem problem, int[][]? plan = null)
    {
        var instance = new CvrpInstance(problem);
        var clock = new SolveClock(TimeSpan.FromMinutes(5), default);
        var incumbent = new Incumbent<VehicleRoute[]>(clock, 0, costsAreWhole: false, null);
        plan ??= [.. instance.AllCustomers().Chunk(3)];
        incumbent.Offer(VehicleRoute.OfOneType(plan), double.MaxValue);
        using var bound = new LagrangianBound(instance, incumbent, clock);
        while (bound.Advance()) { }

        return bound.Bound;
    }

    /// <summary>Tries every route.</summary>
    private static double[] LeastShares(Func<int, int, double> cost, LoadLevels levels, int[] prices)
    {
        var least = Array.ConvertAll(prices, _ => double.PositiveInfinity);
        void Extend(int[] stops, double reduced, int load)
        {
            var last = stops.LastOrDefault();
            foreach (var stop in stops)
                least[stop] = Math.Min(least[stop], (reduced + cost(last, 0)) * levels.Of[stop] / load);
            for (var next = 1; next < prices.Length; next++)
            {
                if (!stops.Contains(next) && load + levels.Of[next] <= levels.Capacity)
                    Extend([.. stops, next], reduced + cost(last, next) - prices[next], load + levels.Of[next]);
            }
        }

        Extend([], -prices[0], 0);
        return least;
    }
}
