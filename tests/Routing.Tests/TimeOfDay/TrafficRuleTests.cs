using Routing.Tests.Vehicles;
using Routing.Tests.Vrp;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;
using Routing.Vrp;
using static Routing.Tests.Support.FleetFeatures;

namespace Routing.Tests.TimeOfDay;

/// <summary>Random fleets under random traffic: the search against the checker, and both against enumeration.</summary>
public class TrafficRuleTests
{
    private const FleetFeatures PaidShifts = Shifts | TimeCosts;

    [Theory]
    [InlineData(FleetFeatures.Windows | Releases | Reloads | Setups, 8)]
    [InlineData(PaidShifts | Balance | OpenEnds, 8)]
    [InlineData(PaidShifts | FleetFeatures.Windows | FleetFeatures.Range | Profiles | MixedFleet, 8)]
    [InlineData(PaidShifts | SeveralWindows | Releases | Reloads, 8)]
    [InlineData(PaidShifts | Breaks | FleetFeatures.Windows | Pickups, 8)]
    [InlineData(PaidShifts | UncertainTravel | FleetFeatures.Windows, 6)]
    [InlineData(PaidShifts | UncertainService | SeveralWindows | Breaks, 6)]
    public void The_rule_agrees_with_the_checker(FleetFeatures features, int orders)
    {
        var verdicts = Enumerable
            .Range(0, Seeds.Or(3))
            .SelectMany(seed =>
                FleetRuleTests.AssertAgree(RandomFleets.With(features, seed, orders).WithTraffic(seed), seed)
            );

        Assert.Equal(2, verdicts.Distinct().Count());
    }

    [Fact]
    public void The_search_reaches_the_best_plan() =>
        Assert.All(Enumerable.Range(0, Seeds.Or(12)), seed =>
            FleetOptimumTests.AssertBest(RandomFleets.Mixed(seed, orders: 3 + seed % 2).WithTraffic(seed))
        );

    /// <summary>A solve throws unless the checker confirms its plan and its cost.</summary>
    [Fact]
    public void Long_routes_are_costed_as_the_checker_costs_them() =>
        Assert.All(Enumerable.Range(0, Seeds.Or(6)), seed =>
        {
            var features = RandomFleets.Mix(seed) & ~FleetFeatures.Risk & ~UseAll | TimeCosts;
            var problem = RandomFleets.With(features, seed, orders: 20).WithTraffic(seed);

            var result = problem.Solve(FleetOptimumTests.Options with { Iterations = 1_000 });

            Assert.Equal(problem.Check(result.Plan!).Objective, result.Objective!.Value, 1e-7 * result.Objective.Value);
        });

    [Fact]
    public void No_start_and_no_place_for_the_breaks_is_shorter_than_the_one_chosen()
    {
        var onTime = 0;
        for (var seed = 0; seed < Seeds.Or(60); seed++)
        {
            var features =
                PaidShifts | (RandomFleets.Mix(seed) & (Breaks | SeveralWindows | FleetFeatures.Windows | Releases));
            var model = new VrpModel(RandomFleets.With(features, seed, orders: 3).WithTraffic(seed)).Model;
            var stops = model.AllCustomers().OrderBy(site => model.Hours!.Windows[site][0].Opens).ToArray();

            var chosen = new PlanChecker(model).CheckAlone(new(0, stops)).Routes[0].Schedule!;

            var shortest = DurationsOnGrid(chosen.Itinerary).DefaultIfEmpty(double.PositiveInfinity).Min();
            Assert.True(
                IsOnTime(chosen) ? chosen.Duration <= shortest + 1e-6 : double.IsInfinity(shortest),
                $"Seed {seed}"
            );
            onTime += IsOnTime(chosen) ? 1 : 0;
        }

        Assert.True(onTime > 10);
    }

    [Fact]
    public void Factors_of_one_change_no_cost_and_no_verdict()
    {
        for (var seed = 0; seed < Seeds.Or(40); seed++)
        {
            var problem = RandomFleets.Mixed(seed, orders: 3, allowed: All & ~FleetFeatures.Risk & ~Shipments);
            var steady = problem with
            {
                Traffic = new()
                {
                    Factors =
                    [
                        [1, 1],
                    ],
                },
            };
            var route = new VehicleRoute(0, [1, 2, 3]);
            RouteVerdict Verdict(VrpProblem each) =>
                new PlanChecker(new VrpModel(each).Model).CheckAlone(route).Routes[0];

            Assert.Equal(Verdict(problem).Broken == RouteRules.None, Verdict(steady).Broken == RouteRules.None);
            if (Verdict(problem).Broken != RouteRules.None)
                continue;
            Assert.Equal(Verdict(problem).Cost, Verdict(steady).Cost, 1e-6);
            Assert.Equal(Verdict(problem).Schedule!.Start, Verdict(steady).Schedule!.Start, 1e-5);
        }
    }

    [Fact]
    public void An_order_that_is_proved_out_of_reach_has_no_route()
    {
        var proofs = 0;
        for (var seed = 0; seed < Seeds.Or(40); seed++)
        {
            var features = FleetFeatures.Windows | Shifts | (RandomFleets.Mix(seed) & (FleetFeatures.Range | Matrices));
            var problem = RandomFleets.With(features, seed, orders: 3).WithTraffic(seed);
            problem = problem with { Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Speed = 0.3 })] };
            var unservable = new Unservable(new(problem));
            foreach (var order in Enumerable.Range(0, problem.Orders.Count).Where(order => unservable.Sites[order + 1]))
            {
                Assert.False(new FleetEnumeration(problem).CanServe(order), $"Seed {seed}");
                proofs++;
            }
        }

        Assert.True(proofs > 0);
    }

    private static bool IsOnTime(Schedule schedule) =>
        !schedule.Starts.Where((_, position) => schedule.DelayAt(position).IsLate).Any()
        && !schedule.Breaks.Where((_, number) => schedule.DelayOfBreak(number).IsLate).Any();

    private static IEnumerable<double> DurationsOnGrid(Itinerary route)
    {
        const int Steps = 480;
        IEnumerable<int[]> choices =
        [
            [],
        ];
        foreach (var _ in route.Breaks)
            choices = choices.SelectMany(legs =>
                Enumerable.Range(0, route.End).Skip(legs.LastOrDefault()).Select(leg => (int[])[.. legs, leg])
            );
        var last = route.Traffic!.LastStart(route.EarliestStart, route.Windows[0][0].Closes, lastOpening: 0);
        var driver = new RouteDriver(route);
        var durations =
            from breakLegs in choices
            from step in Enumerable.Range(0, Steps + 1)
            let schedule = driver.Follow(double.Lerp(route.EarliestStart, last, step / (double)Steps), breakLegs)
            where IsOnTime(schedule)
            select schedule.Duration;
        return durations;
    }
}
