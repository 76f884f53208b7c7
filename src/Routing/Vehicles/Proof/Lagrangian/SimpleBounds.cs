using Routing.Cvrp;
using Routing.Vrp.LeftOut;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>Two bounds that are sums over the customers, and so are quick at any size.</summary>
internal sealed class SimpleBounds
{
    /// <summary>The share of a sum that is given up for its rounding.</summary>
    private const double Margin = 1e-9;

    private readonly CvrpInstance instance;
    private readonly TravelCosts costs;

    /// <param name="instance">The problem.</param>
    /// <param name="plane">Each site's share of a vehicle.</param>
    public SimpleBounds(CvrpInstance instance, float[] plane)
    {
        this.instance = instance;
        costs = instance.Costs;
        var ways = new ShortestWays();
        RadialShares = new double[plane.Length];
        for (var customer = 1; customer < plane.Length; customer++)
            RadialShares[customer] = Math.Min(1, plane[customer]) / LoadLevels.FullVehicle * RoundTrip(customer, ways);
        var radial = (1 - Margin) * RadialShares.Sum() - instance.Customers * LegRounding;
        Bound = Math.Max(radial, (1 - Margin) * instance.AllCustomers().Sum(CheapestLegs) / 2);
    }

    public double Bound { get; }

    /// <summary>
    /// Each customer's round trip, times its share of a vehicle. A route is no shorter than its longest round trip, and
    /// so than the sum of these.
    /// </summary>
    public double[] RadialShares { get; }

    /// <summary>How far a cost from coordinates can lie from a distance that no detour shortens.</summary>
    private double LegRounding =>
        costs.Points.IsEmpty
            ? 0
            : costs.Metric switch
            {
                Metric.Euclidean or Metric.Haversine => 0,
                Metric.EuclideanTenths => 0.1,
                Metric.EuclideanRounded or Metric.ManhattanRounded or Metric.MaximumRounded => 0.5,
                _ => 1,
            };

    /// <summary>
    /// A route through the customer costs at least this, less one rounding for each of its stops. Three more roundings
    /// are taken off here: those of the trip's two legs, and of the route's last.
    /// </summary>
    private double RoundTrip(int customer, ShortestWays ways)
    {
        if (!costs.Points.IsEmpty)
            return Math.Max(0, 2 * costs[0, customer] - 3 * LegRounding);
        var outward = ways.From(costs, 0, customer);
        return outward + (costs.IsSymmetric ? outward : ways.To(costs, customer, 0));
    }

    /// <summary>The least that the legs to and from a customer cost together. Only the depot can be at both.</summary>
    private double CheapestLegs(int customer)
    {
        // Neighbours are the nearest in a straight line, which under these metrics need not be the cheapest.
        if (!costs.Points.IsEmpty && costs.Metric is Metric.ManhattanRounded or Metric.MaximumRounded)
            return 0;
        int[] ends = [0, 0, .. instance.Neighbours[customer].Take(2)];
        return ends.Select(end => Math.Min(costs[customer, end], costs[end, customer])).Order().Take(2).Sum();
    }
}
