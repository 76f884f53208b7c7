using Routing.Vrp;

namespace Routing.Tests.Vrp;

/// <summary>Random pins and start plans on small fleets with random mixes of all rules, against enumeration.</summary>
public class PinOptimumTests
{
    private const double Precision = 1e-6;

    private static readonly double[] Fees = [5, 40, 1e5];
    private static readonly SolveOptions Options = FleetOptimumTests.Options with { Iterations = 5_000 };

    [Fact]
    public void The_search_reaches_the_best_plan_that_holds_the_pins()
    {
        var solved = Enumerable.Range(0, Seeds.Or(40)).Count(seed => AssertBest(Pinned(Small(seed), seed), null, seed));

        Assert.InRange(solved, Seeds.Or(40) / 4, Seeds.Or(40) - 1);
    }

    [Fact]
    public void The_search_weighs_each_move_against_its_saving()
    {
        for (var seed = 0; seed < Seeds.Or(24); seed++)
        {
            var problem = Apart(Small(seed)) with { Keep = Fees[seed % Fees.Length] };
            AssertBest(seed % 2 == 0 ? problem : Pinned(problem, seed), RandomStart(problem, seed), seed);
        }
    }

    [Fact]
    public void Pins_from_a_plan_hold_in_a_larger_fleet_and_cost_nothing_more()
    {
        for (var seed = 0; seed < Seeds.Or(8); seed++)
        {
            var problem = RandomFleets.Mixed(seed, orders: 30, FleetFeatures.All & ~FleetFeatures.Risk);
            var brief = Options with { Iterations = 500 };
            if (problem.Solve(brief) is not { Plan: { } plan } first)
                continue;
            var orders = problem.Orders.Select(order => order.Site.Id).ToHashSet();
            Pin PinOf(PlannedRoute route, int number) =>
                number % 3 == 0
                    ? new(route.Vehicle, route.Stops) { Whole = true }
                    : new(route.Vehicle, [.. route.Stops.Where(orders.Contains).Where((_, stop) => stop % 2 == 0)]);
            var pinned = problem with { Pins = [.. plan.Routes.Select(PinOf)], Keep = 10 };

            var again = pinned.Solve(brief with { Start = plan, Seed = 2 });

            // Under a least number of stops, a pin needs other orders around it, which take longer to find.
            var needsCompany = problem.Vehicles.Any(vehicle => vehicle.MinStops > 1);
            var afresh = pinned.Solve(brief with { Iterations = needsCompany ? 30_000 : 2_000 });

            Assert.True(pinned.Check(again.Plan!).KeepsLimits, $"Seed {seed}");
            Assert.True(
                afresh.Plan is not null && pinned.Check(afresh.Plan).KeepsLimits,
                $"Seed {seed}: {afresh.Reason}"
            );
            if (first.Status == SolveStatus.Feasible)
                Assert.True(again.Objective + 10 * again.Moved!.Count <= first.Objective * (1 + Precision));
        }
    }

    private static VrpProblem Small(int seed)
    {
        var features = RandomFleets.Mix(seed);
        return RandomFleets.With(features, seed, features.HasFlag(FleetFeatures.Reloads) ? 3 : 4 + seed % 2);
    }

    /// <summary>Draws pins until they do not contradict each other. They may well break a limit.</summary>
    private static VrpProblem Pinned(VrpProblem problem, int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            var orders = new Queue<string>(problem.Orders.Select(order => order.Site.Id).OrderBy(_ => random.Next()));
            Pin NewPin(int stops) =>
                new(
                    problem.Vehicles[random.Next(problem.Vehicles.Count)].Id,
                    [.. new int[stops].Select(_ => orders.Dequeue())]
                )
                {
                    Whole = random.Next(4) == 0,
                };
            var pinned = problem with
            {
                Pins = random.Next(2) == 0 ? [NewPin(random.Next(1, 4))] : [NewPin(2), NewPin(random.Next(2))],
            };
            if (Record.Exception(pinned.Validate) is not InputException)
                return pinned;
        }
    }

    /// <summary>Most orders on any vehicles, one of which the fleet lacks.</summary>
    private static VrpPlan RandomStart(VrpProblem problem, int seed)
    {
        var random = new Random(seed);
        string[] vehicles = [.. problem.Vehicles.Select(vehicle => vehicle.Id), "gone"];
        var orders = problem.Orders.Select(order => order.Site.Id).Where(_ => random.Next(6) > 0);
        var routes = orders.GroupBy(_ => vehicles[random.Next(vehicles.Length)]);
        return new([.. routes.Select(route => new PlannedRoute(route.Key, [.. route]))]);
    }

    /// <summary>The same problem with an entry for each vehicle, and each pin on one of its own.</summary>
    private static VrpProblem Apart(VrpProblem problem, bool unlike = false)
    {
        var vehicles = problem.Vehicles.ToDictionary(vehicle => vehicle.Id);
        string IdOf(string id, int copy) => vehicles[id].Count == 1 ? id : $"{id}-{copy}";
        IEnumerable<string> Copies(string id) =>
            Enumerable.Range(0, vehicles[id].Count ?? problem.Orders.Count + 1).Select(copy => IdOf(id, copy));
        Vehicle Copy(Vehicle vehicle, string id) =>
            vehicle with
            {
                Id = id,
                Count = 1,
                Skills = unlike ? [.. vehicle.Skills, id] : vehicle.Skills,
            };
        Pin OnCopy(Pin pin, int copy) => pin with { Vehicle = IdOf(pin.Vehicle, copy) };
        return problem with
        {
            Vehicles = [.. problem.Vehicles.SelectMany(vehicle => Copies(vehicle.Id).Select(id => Copy(vehicle, id)))],
            Orders =
            [
                .. problem.Orders.Select(order =>
                    order with
                    {
                        Vehicles = order.Vehicles?.SelectMany(Copies).ToList(),
                    }
                ),
            ],
            Pins = [.. problem.Pins.GroupBy(pin => pin.Vehicle).SelectMany(pins => pins.Select(OnCopy))],
        };
    }

    private static bool Holds(PlannedRoute route, Pin pin) =>
        pin.Vehicle == route.Vehicle
            ? (pin.Whole ? route.Stops : route.Stops.Intersect(pin.Stops)).SequenceEqual(pin.Stops)
            : !route.Stops.Intersect(pin.Stops).Any();

    /// <summary>Returns whether there is a plan.</summary>
    private static bool AssertBest(VrpProblem problem, VrpPlan? start, int seed)
    {
        var apart = Apart(problem, unlike: true);
        int Stayed(PlannedRoute route) =>
            start?.Routes.Where(old => old.Vehicle == route.Vehicle).Sum(old => old.Stops.Count(route.Stops.Contains))
            ?? 0;
        double Refund(PlannedRoute route) => -(problem.Keep ?? 0) * Stayed(route);
        var enumeration = new FleetEnumeration(apart, surcharge: route =>
            apart.Pins.All(pin => Holds(route, pin)) ? Refund(route) : double.PositiveInfinity
        );
        var best = enumeration.Best();

        var result = problem.Solve(Options with { Start = start });

        Assert.True(best is null == result.Plan is null, $"Seed {seed}: {result.Reason}");
        if (best is null)
            return false;
        var expected = enumeration.RankOf(best);
        var found = new FleetEnumeration(problem, surcharge: _ => double.PositiveInfinity).RankOf(result.Plan!);
        var check = problem.Check(result.Plan!);
        Assert.True(check.KeepsLimits);
        Assert.Equal(check.Objective, result.Objective!.Value, Precision * check.Objective);
        Assert.Equal((seed, expected.Priorities, expected.Missing), (seed, found.Priorities, found.Missing));
        var score = check.Objective + result.Plan!.Routes.Sum(Refund);
        Assert.True(Math.Abs(score - expected.Objective) < 0.01, $"Seed {seed}: {score} for {expected.Objective}");
        Assert.True(result.Status != SolveStatus.Infeasible || expected.Missing > 0);
        Assert.True(result.Bound is null || result.Bound <= expected.Objective * (1 + Precision));
        Assert.Equal(
            start?.Routes.Sum(route => route.Stops.Count) - result.Plan.Routes.Sum(Stayed),
            result.Moved?.Count
        );
        return true;
    }
}
