using Routing.Risk;
using Routing.Vehicles.Model;

namespace Routing.Cvrp;

/// <summary>A valid problem with at least one customer, prepared for search and proof. The depot is site 0. Threads may share it.</summary>
internal sealed class CvrpInstance
{
    private readonly Lazy<int[][]> neighbours;

    public CvrpInstance(CvrpProblem problem)
    {
        var fleet = problem.Fleet;
        Customers = problem.Sites.Count - 1;
        Costs = problem.NewTravelCosts();
        MinStops = fleet.MinStops;
        UsesAllVehicles = fleet.UseAll;
        Rule = new CapacityRule(problem.Demand, problem.AppliedRisk, fleet.Capacity);
        MostVehicles = Math.Min(fleet.Vehicles ?? int.MaxValue, Customers / MinStops);
        neighbours = new(() => NearestCustomers.Of(Costs, Customers));
    }

    public int Customers { get; }

    public TravelCosts Costs { get; }

    public CapacityRule Rule { get; }

    public int MostVehicles { get; }

    public bool UsesAllVehicles { get; }

    public int MinStops { get; }

    /// <summary>For each customer, the nearest other customers, nearest first.</summary>
    public int[][] Neighbours => neighbours.Value;

    public int[] AllCustomers() => [.. Enumerable.Range(1, Customers)];

    public int FewestVehicles() =>
        UsesAllVehicles ? MostVehicles : Math.Min(MostVehicles, new LoadGauge(Rule).Vehicles(AllCustomers()));

    public double CostOf(int[][] routes) => routes.Sum(route => Costs.OfRoute(route));
}
