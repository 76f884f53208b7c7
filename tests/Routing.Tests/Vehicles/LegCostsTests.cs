using Routing.Vehicles.Rules;
using Routing.Vrp;

namespace Routing.Tests.Vehicles;

/// <summary>The search's quick distances on the Earth, against the haversine formula.</summary>
public class LegCostsTests
{
    private const int Sites = 600;

    [Theory]
    [InlineData(50, 8, 0.5, true)]
    [InlineData(-33, 179.9, 4, true)]
    [InlineData(86, -20, 3.9, true)]
    [InlineData(40, -100, 25, false)]
    public void Distances_on_a_map_are_those_on_the_sphere(double lat, double lon, double degrees, bool fitsOneMap)
    {
        var random = new SeededRandom(1);
        double Near(double centre) => centre + degrees * (2 * random.NextDouble() - 1);
        Site Somewhere(int id) => new($"{id}") { Lat = Near(lat), Lon = Math.IEEERemainder(Near(lon), 360) };
        var problem = new VrpProblem
        {
            Depots = [new(new("depot") { Lat = lat, Lon = lon })],
            Orders = [.. Enumerable.Range(1, Sites).Select(id => new Order(Somewhere(id)))],
            Vehicles = [new("van") { OpenEnd = true }],
        };
        var model = new VrpModel(problem).Model;
        var route = new WorkingRoute(vehicle: 0, slot: 0, typeNumber: 0, model, new(model));
        route.Assign([1, 2]);

        Assert.Equal(fitsOneMap, LegCosts.AreComputed(model.Costs));
        foreach (var customer in model.AllCustomers())
        {
            var detours = route.Legs.Around(route, 0, customer);
            for (var leg = 0; leg <= route.Count; leg++)
            {
                AssertNear(model.Costs[route.Sites[leg], customer], detours.Arriving[leg]);
                AssertNear(model.Costs[customer, route.Sites[leg + 1]], detours.Leaving[leg]);
                AssertNear(model.Costs[customer, route.Sites[leg + 1]], route.Legs[customer, route.Sites[leg + 1]]);
            }
        }
    }

    private static void AssertNear(double km, double quick) => Assert.Equal(km, quick, tolerance: 1e-4 + 1e-6 * km);
}
