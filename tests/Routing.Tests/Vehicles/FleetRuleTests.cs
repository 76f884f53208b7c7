using System.Numerics;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Search;
using Routing.Vrp;
using static Routing.Tests.Support.FleetFeatures;

namespace Routing.Tests.Vehicles;

/// <summary>
/// On random routes, each of a fleet's rules gives the checker's verdict and cost, and its quick bounds forbid no place
/// that the checker allows.
/// </summary>
public class FleetRuleTests
{
    private const int Orders = 10;
    private const int RoutesPerProblem = 25;
    private const int MostOrdersOnRoute = 6;

    [Theory]
    [InlineData(MixedFleet | Depots | OpenEnds | Profiles)]
    [InlineData(Skills)]
    [InlineData(MostStops | FewestStops | Reloads)]
    [InlineData(FleetFeatures.Range | MixedFleet | Profiles | OpenEnds)]
    [InlineData(Pickups | Dimensions | InitialLoads)]
    [InlineData(Pickups | Shipments | Reloads | InitialLoads | Depots)]
    [InlineData(FleetFeatures.Backhauls | InitialLoads)]
    [InlineData(FleetFeatures.Backhauls | Pickups | Shipments | Reloads)]
    [InlineData(UncertainLoads | MixedFleet | InitialLoads)]
    [InlineData(UncertainLoads | Pickups | Shipments | Reloads | InitialLoads)]
    [InlineData(FleetFeatures.Windows | Releases | Reloads)]
    [InlineData(FleetFeatures.Windows | Setups)]
    [InlineData(FleetFeatures.Windows | Shifts | TimeCosts | Balance)]
    [InlineData(SeveralWindows | Shifts | TimeCosts | Releases | Reloads)]
    [InlineData(Breaks | FleetFeatures.Windows | Shifts | TimeCosts | Pickups)]
    [InlineData(UncertainTravel | FleetFeatures.Windows | Shifts | TimeCosts)]
    [InlineData(UncertainTravel | UncertainService | SeveralWindows | Breaks | Setups | Releases | Reloads | TimeCosts)]
    public void A_rule_agrees_with_the_checker(FleetFeatures features)
    {
        var seeds = Enumerable.Range(0, Seeds.Or(8));

        var verdicts = seeds.SelectMany(seed => AssertAgree(RandomFleets.With(features, seed, Orders), seed));

        Assert.Equal(2, verdicts.Distinct().Count());
    }

    [Fact]
    public void Random_mixes_of_rules_agree_with_the_checker() =>
        Assert.All(Enumerable.Range(0, Seeds.Or(30)), seed => AssertAgree(RandomFleets.Mixed(seed, Orders), seed));

    /// <summary>Returns whether each route was valid.</summary>
    internal static List<bool> AssertAgree(VrpProblem problem, int seed)
    {
        var model = new VrpModel(problem).Model;
        var checker = new PlanChecker(model);
        var instance = new VehicleInstance(model);
        var rules = new ProblemRules(instance).All;
        var plan = new WorkingPlan(instance, rules);
        var random = new SeededRandom(seed);
        var places = rules.NewPlaceFinder(instance, plan, random);
        new PenaltyControl(plan, rules).Forbid();
        var verdicts = new List<bool>();
        for (var trial = 0; trial < RoutesPerProblem; trial++)
        {
            var route = RandomRoute(model, random);
            var name = $"Seed {seed}, type {route.Type}, stops {string.Join(' ', route.Stops)}";
            var verdict = checker.CheckAlone(route);
            plan.Load([], model.AllCustomers(), instance.Vehicles);
            var idle = plan.IdleRoute(route.Type)!;

            var isBroken = plan.Trial.Breaks(idle, route.Stops);

            Assert.True(isBroken != verdict.IsValid, $"{name}: {verdict.Faults.FirstOrDefault("valid")}");
            verdicts.Add(verdict.IsValid);
            if (isBroken)
                continue;
            plan.Replace(idle.Vehicle, route.Stops);
            plan.Commit();
            var loaded = plan[idle.Vehicle];
            Assert.Equal(verdict.Cost, model.CostOf(plan.ToRoute(loaded)), 1e-7 * verdict.Cost);
            Assert.Equal(verdict.Cost, plan.CostOf(loaded), 1e-5 * verdict.Cost);
            foreach (var customer in model.AllCustomers().Except(route.Stops).Where(site => !IsShipped(model, site)))
                AssertPlaces(checker, places, loaded, customer, name);
        }

        return verdicts;
    }

    private static void AssertPlaces(
        PlanChecker checker,
        IPlaceFinder places,
        WorkingRoute route,
        int customer,
        string name
    )
    {
        var prices = new float[route.Count + 1 + Vector<float>.Count];
        places.PricePlaces(route, customer, prices);
        for (var position = 0; position <= route.Count; position++)
        {
            int[] stops = [.. route.Stops[..position], customer, .. route.Stops[position..]];
            var verdict = checker.CheckAlone(new(route.TypeNumber, stops));
            var isForbidden = !float.IsFinite(places.PriceRoute(route, customer) + prices[position]);
            Assert.False(isForbidden && verdict.IsValid, $"{name}: {customer} may follow {position} of them.");
        }
    }

    private static bool IsShipped(VehicleModel model, int customer) =>
        model.Orders!.ShippedTo[customer] != OrderTerms.None || model.Orders.ShippedFrom[customer] != OrderTerms.None;

    /// <summary>Shipments are whole and reloads stand between customers, as the search's moves see to.</summary>
    private static VehicleRoute RandomRoute(VehicleModel model, SeededRandom random)
    {
        var type = random.Next(model.Fleet.Count);
        var customers = Array.FindAll(model.AllCustomers(), site => model.Orders!.ShippedFrom[site] == OrderTerms.None);
        random.Shuffle(customers.AsSpan());
        var chosen = customers.Take(1 + random.Next(1 + random.Next(MostOrdersOnRoute)));
        var stops = chosen.OrderBy(site => model.Hours!.Windows[site][0].Opens).ToList();
        foreach (var source in stops.Where(site => IsShipped(model, site)).ToList())
        {
            var after = stops.IndexOf(source) + 1;
            stops.Insert(after + random.Next(stops.Count - after + 1), model.Orders!.ShippedTo[source]);
        }

        var depots = model.Fleet[type].Reloads;
        for (var position = stops.Count - 1; position > 0 && depots.Length > 0; position--)
        {
            if (random.Next(3) == 0)
                stops.Insert(position, depots[random.Next(depots.Length)]);
        }

        return new(type, [.. stops]);
    }
}
