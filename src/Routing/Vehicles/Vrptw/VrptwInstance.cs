using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;

namespace Routing.Vrptw;

/// <summary>
/// A problem with windows as the exact methods know it: one depot at site 0 and one type of vehicle. Threads may share
/// it.
/// </summary>
internal sealed class VrptwInstance
{
    private readonly Lazy<double> typicalTime;

    public VrptwInstance(VrptwProblem problem)
        : this(new VehicleInstance(problem.ToModel())) { }

    public VrptwInstance(VehicleInstance search)
    {
        Search = search;
        Deliveries = new(Search);
        Times = Search.Model.Times!;
        Goal = Search.Model.Goal;
        Budget = Search.Budget;
        typicalTime = new(() => Magnitudes.Typical(Times.Sites, Times.Mean));
    }

    /// <summary>The same problem, with the tables that the search and the proofs share.</summary>
    public VehicleInstance Search { get; }

    public CvrpInstance Deliveries { get; }

    public Timetable Times { get; }

    public TimeGoal Goal { get; }

    public bool HasLoads => Search.Loads.Length > 0;

    /// <summary>Infinite where there is none.</summary>
    public double Budget { get; }

    public int Customers => Deliveries.Customers;

    public int MostVehicles => Deliveries.MostVehicles;

    public bool MinimisesCost => Goal.Minimize == TimeObjective.Cost;

    /// <summary>
    /// Waiting only adds to a mean, so under these goals a plan must keep every deadline on mean times.
    /// </summary>
    public bool MeansMustBePunctual => Goal.Minimize != TimeObjective.LateProbability;

    /// <summary>The size of a trip's time, and so of a riskiness index.</summary>
    public double TypicalTime => typicalTime.Value;

    public double TypicalCost() => Magnitudes.Typical(Times.Sites, Cost);

    public double Cost(int from, int to) => Deliveries.Costs[from, to];

    public Punctuality NewPunctuality() => Search.NewPunctuality();
}
