using Routing.Risk;
using Routing.Vehicles.Search;

namespace Routing.Cvrp;

/// <summary>
/// A problem as the exact methods know it: one depot at site 0, one type of vehicle and one load. Threads may share it.
/// </summary>
internal sealed class CvrpInstance
{
    public CvrpInstance(CvrpProblem problem)
        : this(new VehicleInstance(problem.ToModel())) { }

    public CvrpInstance(VehicleInstance search)
    {
        Search = search;
        Customers = search.Customers;
        Costs = search.Model.Costs;
        MinStops = search.Model.Fleet[0].MinStops;
        UsesAllVehicles = search.Model.Fleet[0].UseAll;
        MostVehicles = search.Vehicles[0];
        Rule = search.Loads.SingleOrDefault() ?? NoLoad(Customers);
    }

    /// <summary>The same problem, with the tables that the search and the proofs share.</summary>
    public VehicleInstance Search { get; }

    public int Customers { get; }

    public TravelCosts Costs { get; }

    public CapacityRule Rule { get; }

    public int MostVehicles { get; }

    public bool UsesAllVehicles { get; }

    public int MinStops { get; }

    /// <summary>For each customer, the nearest other customers, nearest first.</summary>
    public int[][] Neighbours => Search.Neighbours;

    public int[] AllCustomers() => Search.Model.AllCustomers();

    public int FewestVehicles() =>
        UsesAllVehicles ? MostVehicles : Math.Min(MostVehicles, new LoadGauge(Rule).Vehicles(AllCustomers()));

    public double CostOf(int[][] routes) => routes.Sum(route => Costs.OfRoute(route));

    private static CapacityRule NoLoad(int customers) =>
        new(new() { Values = new double[customers] }, new(RiskMeasure.Mean), capacity: 1);
}
