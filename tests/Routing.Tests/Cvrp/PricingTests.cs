using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Pricing;

namespace Routing.Tests.Cvrp;

/// <summary>
/// Each proof starts from a made-up cost above the optimum, so that losing the optimum cannot go unseen.
/// </summary>
public class PricingTests
{
    private static readonly int Seeds = Support.Seeds.Or(30);

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void Branch_and_price_agrees_with_enumeration(RiskMeasure measure)
    {
        var feasible = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = new RandomProblems(1_000 * seed + (int)measure).Problem(
                measure,
                customers: seed < 4 ? seed + 1 : 8 + seed % 4
            );
            if (Infeasibility.EvidentReason(problem, new(problem), Clock()) is not null)
                continue;
            var optimum = Enumeration.Optimum(problem);
            feasible += double.IsFinite(optimum) ? 1 : 0;

            // No plane follows a chance limit closely, so without the list even ten customers can take minutes.
            var needsList = measure == RiskMeasure.Chance && problem.Sites.Count > 9;
            foreach (
                var techniques in Enum.GetValues<Techniques>()
                    .Where(each => !needsList || each.HasFlag(Techniques.Listing))
            )
            {
                var margin = seed % 3 == 0 ? 1.5 : 1.02;
                var (found, _) = Prove(problem, double.IsFinite(optimum) ? margin * optimum + 1 : 1e4, techniques);
                Assert.True(
                    found == optimum || Math.Abs(found - optimum) <= 1e-6 * optimum,
                    $"seed {seed}, {techniques}: {found}, not {optimum}"
                );
            }
        }

        Assert.True(feasible > Seeds / 3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Both_exact_methods_agree_on_problems_that_need_cuts_and_branches(bool isSymmetric)
    {
        var nodes = 0L;
        for (var seed = 0; seed < Seeds / 3; seed++)
        {
            var random = new Random(seed);
            var problem = new RandomProblems(seed).Plain(19);
            var costs = problem.NewTravelCosts();
            problem = problem with
            {
                Risk = new(RiskMeasure.Cvar) { Level = seed % 2 == 0 ? 0.3 : 0.9 },
                Metric = null,
                Distances =
                [
                    .. problem.Sites.Select(
                        (_, from) =>
                            problem
                                .Sites.Select((_, to) => costs[from, to] + (isSymmetric ? 0 : random.Next(8)))
                                .ToArray()
                    ),
                ],
            };
            var cut = problem.Solve(new() { Threads = 1, Method = ProofMethod.BranchAndCut });
            var proofs = Array.ConvertAll(Enum.GetValues<Techniques>(), techniques =>
                Prove(problem, cut.Objective!.Value + 25, techniques)
            );
            var whole = problem.Solve(new() { Threads = 2, Method = ProofMethod.BranchAndPrice });

            Assert.Equal((SolveStatus.Optimal, SolveStatus.Optimal), (cut.Status, whole.Status));
            Assert.All(proofs.Select(proof => proof.Cost).Append(whole.Objective!.Value), cost =>
                Assert.Equal(cut.Objective, cost)
            );
            nodes += proofs.Sum(proof => proof.Nodes - 1);
        }

        Assert.True(nodes > Seeds / 2, $"only {nodes} nodes");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Labelling_finds_the_least_reduced_cost_under_any_duals_and_narrowing_keeps_every_cheap_route(
        int helpingThreads
    )
    {
        using var threads = new LoopThreads<Candidates>(helpingThreads);
        for (var seed = 0; seed < 2 * Seeds; seed++)
        {
            var random = new Random(seed);
            var problem = new RandomProblems(seed).Problem(RiskMeasure.Mean, 7);
            var network = new Network(new(problem with { Fleet = new(90) { MinStops = 1 + seed % 3 } }));
            BitSet Some(int count) =>
                BitSet.Of(network.Instance.AllCustomers().OrderBy(_ => random.Next()).Take(count));
            Row[] rows =
            [
                .. Enumerable.Range(0, 12).Select(_ => new Row(RowKind.AtLeast, Some(random.Next(1, 4)), 1)),
                .. Enumerable
                    .Range(0, 8)
                    .Select(cut => new Row(RowKind.Pairs, Some(3 + 2 * (cut % 2)), 1, Some(random.Next(6)))),
            ];
            var unit = network.Costs[0].Order().ElementAt(network.Costs[0].Length / 2);
            double[] duals =
            [
                .. rows.Select(row => unit * random.NextDouble() * (row.Kind == RowKind.Pairs ? -0.5 : 2)),
            ];
            double ReducedCost(byte[] stops) =>
                network.CostOf(stops) - rows.Zip(duals, (row, dual) => dual * row.Coefficient(stops)).Sum();
            var space = RouteSpace.Whole(network, double.PositiveInfinity);
            var routes = Paths([], 7)
                .Where(stops => stops.Length >= network.Instance.MinStops && space.Admits(network, stops))
                .ToList();
            var pricer = new Pricer(network, () => false, new(threads.SharedLoops, network.Sites));
            var prices = new Prices(network, rows, duals);
            var least = routes.Min(ReducedCost);

            var found = pricer.Cheapest(space, prices, PricingLevel.Exact, least + unit, 5)!;
            var narrowed = pricer.Narrow(space, type: 0, prices, least + unit / 2)!;

            Assert.Equal(least, ReducedCost(found[0]), 1e-9 * unit);
            Assert.All(routes.Where(stops => ReducedCost(stops) < least + unit / 2.001), stops =>
                Assert.True(narrowed.Admits(network, stops))
            );
            Assert.Equal(
                least,
                ReducedCost(pricer.Cheapest(narrowed, prices, PricingLevel.Exact, least + unit, 5)![0]),
                1e-9 * unit
            );
        }
    }

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void No_plane_refuses_customers_that_fit_even_at_the_very_limit(RiskMeasure measure)
    {
        var tight = 0;
        int[][] sets =
        [
            .. Enumerable
                .Range(1, 255)
                .Select(bits => Enumerable.Range(1, 8).Where(i => (bits >> (i - 1) & 1) == 1).ToArray()),
        ];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = new RandomProblems(seed).Problem(measure, 8);
            var chosen = sets[37 * seed % 255];
            var needed = new LoadGauge(new CvrpInstance(problem).Rule).RequiredCapacity(chosen);
            var rule = new CvrpInstance(
                problem with
                {
                    Fleet = new(measure == RiskMeasure.Disutility ? 100 : Math.Max(1, needed)),
                }
            ).Rule;
            var planes = new LoadPlanes(rule);
            var gauge = new LoadGauge(rule);
            var fitting = sets.Where(set => gauge.Fits(set)).ToList();
            foreach (
                var plane in new[]
                {
                    planes.First(),
                    planes.Touching(chosen),
                    planes.Touching(sets[seed % 255]),
                }.OfType<float[]>()
            )
            {
                var heaviest = fitting.Select(set => set.Sum(customer => plane[customer])).DefaultIfEmpty().Max();
                Assert.True(heaviest <= 1 + LoadPlanes.Slack / 10, $"seed {seed}: {heaviest}");
                tight += heaviest > 0.99 ? 1 : 0;
            }
        }

        Assert.True(tight > 0);
    }

    [Fact]
    public void Pricing_is_refused_by_name_for_more_customers_than_it_can_hold() =>
        Assert.Contains(
            "255",
            Assert
                .Throws<InputException>(() =>
                    new RandomProblems(1).Plain(256).Solve(new() { Method = ProofMethod.BranchAndPrice })
                )
                .Message
        );

    private static SolveClock Clock() => new(TimeSpan.FromMinutes(2), default);

    private static IEnumerable<byte[]> Paths(byte[] start, int customers) =>
        Enumerable
            .Range(1, customers)
            .Select(next => (byte)next)
            .Except(start)
            .SelectMany(next => Paths([.. start, next], customers).Prepend([.. start, next]));

    /// <summary>The least cost under the ceiling; infinite if it is proved that there is none.</summary>
    private static (double Cost, long Nodes) Prove(CvrpProblem problem, double ceiling, Techniques techniques)
    {
        var instance = new CvrpInstance(problem);
        var clock = Clock();
        var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, instance.Costs.IsWhole, null);
        incumbent.Offer([], ceiling);
        using var proof = new SharedProof(instance, incumbent, clock).NewPart(new(1), techniques);
        while (!clock.IsOver && proof.Advance()) { }

        Assert.True(
            incumbent.Status == SolveStatus.Optimal,
            $"ended at {incumbent.Objective} with a bound of {incumbent.Bound}"
        );
        Assert.True(
            incumbent.Best is [] || problem.Check(problem.PlanOf(VehicleRoute.StopsOf(incumbent.Best!))).IsValid
        );
        return (incumbent.Best is [] ? double.PositiveInfinity : incumbent.Objective, proof.Nodes);
    }
}
