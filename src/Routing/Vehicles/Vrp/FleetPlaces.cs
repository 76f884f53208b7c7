namespace Routing.Vrp;

/// <summary>A fleet's sites as its files and matrices list them: the depots, then the orders.</summary>
internal sealed class FleetPlaces(VrpProblem problem) : IPlaces
{
    public IReadOnlyList<Site> Sites { get; } =
    [.. problem.Depots.Select(depot => depot.Site), .. problem.Orders.Select(order => order.Site)];

    public IReadOnlyList<IReadOnlyList<double>>? Distances => problem.Distances;

    public Metric? Metric => problem.Metric;

    public IRoads? Roads => problem.Roads;

    /// <summary>Whether sites name their own rows in the matrices.</summary>
    public bool HasLocations => problem.Depots[0].Location is not null;

    /// <summary>The first depot and the orders, which is how a history of demand knows the sites.</summary>
    public IReadOnlyList<Site> DepotAndOrders => [Sites[0], .. Sites.Skip(problem.Depots.Count)];

    /// <summary>Each site with its location, and the field of the problem that holds it.</summary>
    public static IEnumerable<(Site Site, int? Location, string Field)> Listed(VrpProblem problem) =>
        problem
            .Depots.Select((depot, i) => (depot.Site, depot.Location, $"depots[{i}]"))
            .Concat(problem.Orders.Select((order, i) => (order.Site, order.Location, $"sites[{i}]")));
}
