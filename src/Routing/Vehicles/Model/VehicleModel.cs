using Routing.Vrptw;

namespace Routing.Vehicles.Model;

/// <summary>
/// A valid vehicle problem of any kind, by site number: what the search, the checker and the simulator all work on.
/// Site 0 is a depot, the customers are 1 to <see cref="Customers"/>, and any further depots follow them.
/// A part that the problem lacks is empty or null. Threads may share it.
/// </summary>
internal sealed record VehicleModel
{
    public required IReadOnlyList<Site> Sites { get; init; }

    public required int Customers { get; init; }

    public required TravelCosts Costs { get; init; }

    public required IReadOnlyList<VehicleType> Fleet { get; init; }

    /// <summary>What the vehicles carry, such as weight and volume.</summary>
    public IReadOnlyList<LoadDimension> Loads { get; init; } = [];

    /// <summary>The windows and the travel times; null when time does not matter.</summary>
    public Timetable? Times { get; init; }

    public TimeGoal Goal { get; init; } = new(TimeObjective.Cost);

    public bool MinimisesCost => Goal.Minimize == TimeObjective.Cost;

    public int[] AllCustomers() => [.. Enumerable.Range(1, Customers)];

    /// <summary>The route's start, its stops and its end.</summary>
    public int[] PathOf(VehicleRoute route) => [Fleet[route.Type].Start, .. route.Stops, Fleet[route.Type].End];

    /// <summary>The cost of travel. A vehicle without stops stays where it is.</summary>
    public double CostOf(VehicleRoute route)
    {
        if (route.Stops.Length == 0)
            return 0;
        var cost = 0.0;
        var previous = Fleet[route.Type].Start;
        foreach (var stop in route.Stops)
        {
            cost += Costs[previous, stop];
            previous = stop;
        }

        return cost + Costs[previous, Fleet[route.Type].End];
    }

    public double CostOf(IEnumerable<VehicleRoute> routes) => routes.Sum(CostOf);
}
