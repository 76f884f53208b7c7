using Routing.Cvrp;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// A column of the relaxation: an edge when costs are symmetric, otherwise an arc. It is used at most <c>Most</c>
/// times.
/// </summary>
internal readonly record struct Link(int From, int To, double Cost, int Most)
{
    /// <summary>An edge from the depot is used twice by a route with one stop.</summary>
    public static Link Between(CvrpInstance instance, int from, int to)
    {
        var canBeRoundTrip = from == 0 && instance.Costs.IsSymmetric && instance.MinStops == 1;
        return new Link(from, to, instance.Costs[from, to], Most: canBeRoundTrip ? 2 : 1);
    }
}
