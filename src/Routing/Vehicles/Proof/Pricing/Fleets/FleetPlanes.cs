using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;

namespace Routing.Vehicles.Proof.Pricing.Fleets;

/// <summary>
/// Linear relaxations of a fleet's loads, as weights by customer that sum to at most 1 on any route without reloads.
/// All its deliveries are aboard on its first leg, and all its pickups for the depot on its last.
/// </summary>
internal sealed class FleetPlanes(VehicleModel model, SolveClock clock)
{
    private readonly Dictionary<(int Dimension, double Capacity), double[][]> known = [];

    /// <summary>Those that some route of the type could break.</summary>
    public IEnumerable<double[]> Of(VehicleType type) =>
        model.Loads.SelectMany((_, dimension) => Of(dimension, type.Capacities[dimension]));

    /// <summary>The tightest plane that holds for every type; all zeros if there is none.</summary>
    public double[] Common() =>
        model.Loads.SelectMany((_, dimension) => Of(dimension, Largest(dimension))).MaxBy(plane => plane.Sum())
        ?? new double[model.Customers + 1];

    /// <summary>The problem with that plane as its only rule, from which capacity cuts are drawn.</summary>
    public CvrpInstance AsOneLoad() =>
        new(
            new VehicleInstance(
                new()
                {
                    Sites = model.Sites,
                    Customers = model.Customers,
                    Costs = model.Costs,
                    Fleet = [new() { Capacities = [1 + LoadPlanes.Slack] }],
                    Loads = [new(new() { Values = Common()[1..] }, new(RiskMeasure.Mean))],
                }
            )
        );

    private double Largest(int dimension) => model.Fleet.Max(type => type.Capacities[dimension]);

    private double[][] Of(int dimension, double capacity)
    {
        // A disutility is stated for the largest vehicle, and is stricter on any other.
        var load = model.Loads[dimension];
        if (load.Risk.Measure == RiskMeasure.Disutility)
            capacity = Largest(dimension);

        // Planes on many samples are slow to find, and to leave one out only relaxes.
        if (capacity <= 0 || clock.IsOver)
            return [];
        if (known.TryGetValue((dimension, capacity), out var planes))
            return planes;
        var weights = new LoadPlanes(new(load.Amounts(), load.Risk, capacity)).First();
        double Pickup(int customer) =>
            load.Pickups is null || model.Orders?.ShippedTo[customer] is not (null or OrderTerms.None)
                ? 0
                : weights[model.Customers + customer];
        double[][] both =
        [
            [0, .. model.AllCustomers().Select(customer => weights[customer])],
            [0, .. model.AllCustomers().Select(Pickup)],
        ];
        return known[(dimension, capacity)] = Array.FindAll(both, plane => plane.Sum() > 1);
    }
}
