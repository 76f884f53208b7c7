using Routing.Vrptw;

namespace Routing.Vehicles.Model;

/// <summary>
/// A valid vehicle problem of any kind, by site number: what the search, the checker and the simulator all work on.
/// Site 0 is a depot, the customers are 1 to <see cref="Customers"/>, and any further depots follow them. Last may come
/// the <see cref="TravelCosts.OpenEnd"/>. A part that the problem lacks is empty or null. Threads may share it.
/// </summary>
internal sealed record VehicleModel
{
    public required IReadOnlyList<Site> Sites { get; init; }

    public required int Customers { get; init; }

    /// <summary>What legs cost, unless a type has its own travel. They also say which customers are near.</summary>
    public required TravelCosts Costs { get; init; }

    public required IReadOnlyList<VehicleType> Fleet { get; init; }

    /// <summary>What the vehicles carry, such as weight and volume.</summary>
    public IReadOnlyList<LoadDimension> Loads { get; init; } = [];

    /// <summary>
    /// One window for each site and one set of travel times, under which any <see cref="Goal"/> can be met.
    /// </summary>
    public Timetable? Times { get; init; }

    /// <summary>In place of <see cref="Times"/>: the hours of a fleet with shifts, whose goal is the cost.</summary>
    public SiteHours? Hours { get; init; }

    /// <summary>Null when only plans that visit every customer count.</summary>
    public OrderTerms? Orders { get; init; }

    public Backhauls? Backhauls { get; init; }

    /// <summary>Only in a model for the search. The checker reads pins from the problem itself.</summary>
    public PinnedOrder? Pins { get; init; }

    /// <summary>Only in a model for the search, since a plan's cost holds no such fees.</summary>
    public MoveFees? Moves { get; init; }

    public TimeGoal Goal { get; init; } = new(TimeObjective.Cost);

    /// <summary>Whether times are minutes after midnight, which messages give as a clock does.</summary>
    public bool Clock { get; init; }

    public bool MinimisesCost => Goal.Minimize == TimeObjective.Cost;

    /// <summary>Whether a plan costs the sum of <see cref="Costs"/> over its legs, and nothing else.</summary>
    public bool CostsOnlyLegs =>
        Orders?.Prizes.Any(prize => prize > 0) != true
        && Fleet.All(type =>
            type is { FixedCost: 0, Shift: null or { IsFree: true } }
            && (
                type.Travel is null
                || (type.Travel is { DistanceCost: 1, DrivingCost: 0, Tolls: null } && type.Travel.Distances == Costs)
            )
        );

    /// <summary>The most legs that the search gives a route, which may reload between any two customers.</summary>
    public int MostLegs => 2 * Customers + 2;

    public bool IsCustomer(int site) => (uint)(site - 1) < (uint)Customers;

    public int[] AllCustomers() => [.. Enumerable.Range(1, Customers)];

    /// <summary>The route's start, its stops and its end.</summary>
    public int[] PathOf(VehicleRoute route) => [Fleet[route.Type].Start, .. route.Stops, Fleet[route.Type].End];

    /// <summary>The fixed cost and that of the legs. A vehicle without stops stays where it is.</summary>
    public double TravelCostOf(VehicleRoute route)
    {
        if (route.Stops.Length == 0)
            return 0;
        var type = Fleet[route.Type];
        var cost = type.FixedCost;
        var previous = type.Start;
        foreach (var stop in route.Stops)
        {
            cost += LegCost(type, previous, stop);
            previous = stop;
        }

        return cost + LegCost(type, previous, type.End);
    }

    /// <summary>The whole cost of a route that the search made.</summary>
    public double CostOf(VehicleRoute route) => TravelCostOf(route) + route.TimeCost;

    public double CostOf(IEnumerable<VehicleRoute> routes) => routes.Sum(CostOf);

    /// <summary>The prizes of the customers whom a plan does not visit.</summary>
    public double PrizesLost(IEnumerable<VehicleRoute> plan) =>
        Orders is null
            ? 0
            : AllCustomers().Except(plan.SelectMany(route => route.Stops)).Sum(customer => Orders.Prizes[customer]);

    public double LegCost(VehicleType type, int from, int to) => type.Travel?.Cost(from, to) ?? Costs[from, to];
}
