using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing.Fleets;

/// <summary>
/// Proposes sets that a fleet's routes enter a fractional number of times: all customers, a type's site, an optional
/// customer, or two stops in a row. Once none is left, routes without cycles are taken whole.
/// </summary>
internal static class FleetBranches
{
    public static double Entries(int[] set, List<UsedRoute> used)
    {
        var row = new Row(RowKind.Exactly, BitSet.Of(set), 0);
        return used.Sum(route => route.Amount * row.Coefficient(route.Stops));
    }

    /// <summary>Up to so many counts of routes or visits, and as many pairs; those nearest to a half first.</summary>
    public static IEnumerable<int[]> Propose(Network network, List<UsedRoute> used, int count)
    {
        IEnumerable<int[]> MostFractional(IEnumerable<int[]> sets) =>
            sets.DistinctBy(set => BitSet.Of(set))
                .Select(set => (Set: set, FromHalf: Math.Abs(Entries(set, used) % 1 - 0.5)))
                .Where(each => each.FromHalf < 0.5 - Flow.Tolerance)
                .OrderBy(each => each.FromHalf)
                .Take(count)
                .Select(each => each.Set);

        var singles = Enumerable.Range(1, network.Sites - 1).Select(site => new[] { site });
        var pairs = used.SelectMany(route =>
            route.Stops.Zip(route.Stops.Skip(1), (from, to) => new int[] { from, to })
        );
        return MostFractional(singles.Prepend(network.Everyone.ToArray())).Concat(MostFractional(pairs));
    }
}
