using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>Something that a route uses up, such as room or time, in shares of what one vehicle has.</summary>
/// <param name="AtSites">What a stop at each site uses.</param>
/// <param name="OnLegs">What each arc uses, laid out as <see cref="Network.Costs"/>; null for nothing.</param>
internal sealed record Resource(double[] AtSites, double[]? OnLegs = null)
{
    /// <summary>
    /// For each site, the amounts used at which a stop may begin, in order and apart. A path that comes too early waits.
    /// At most one resource has them.
    /// </summary>
    public Opening[][]? Windows { get; init; }

    /// <summary>The least that an open arc into or out of each site uses; 1 where there is none.</summary>
    public double[] LeastLegs(double[] costs)
    {
        var least = Array.ConvertAll(AtSites, _ => 1.0);
        for (var arc = 0; arc < costs.Length; arc++)
        {
            if (!double.IsFinite(costs[arc]))
                continue;
            var (from, to) = Math.DivRem(arc, AtSites.Length);
            least[from] = Math.Min(least[from], OnLegs?[arc] ?? 0);
            least[to] = Math.Min(least[to], OnLegs?[arc] ?? 0);
        }

        return least;
    }
}
