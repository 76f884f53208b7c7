using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>
/// A first plan by Clarke and Wright's savings, between near customers. It keeps the risk limit and ignores the fleet's
/// size.
/// </summary>
internal static class Savings
{
    private const int Partners = 30;

    /// <summary>
    /// No routes where the method does not apply. The search then builds its own, one insertion at a time.
    /// </summary>
    public static VehicleRoute[] Routes(VehicleInstance instance, SolveClock clock)
    {
        if (instance.Model.Fleet is not [var vehicles] || instance.Loads is not [var rule])
            return [];
        if (instance.OrderMatters || instance.HasLinkedStops || instance.Orders?.All.Length < instance.Customers)
            return [];
        if (instance.Orders is { HasOptional: true } || instance.Model.Loads[0].Pickups is not null)
            return [];
        var gauge = new LoadGauge(rule);
        var isReversible = instance.Model.Costs.IsSymmetric;
        var room = rule.Capacity - rule.EmptyLoad;
        var refused = new HashSet<(Chain, Chain)>();
        bool Fit(Chain first, Chain second) =>
            first.Floor + second.Floor <= room
            && (
                first.Ceiling + second.Ceiling <= room
                || (!clock.IsOver && refused.Add((first, second)) && gauge.Fits([.. first.Stops, .. second.Stops]))
            );

        // Only the ends of a chain point to it.
        var chainAt = new Chain?[instance.Customers + 1];
        foreach (var customer in instance.Model.AllCustomers())
            chainAt[customer] = new([customer], rule.Floor[customer], rule.Ceiling[customer]);
        foreach (var (from, to) in BySaving(instance, vehicles))
        {
            if (chainAt[from] is not { } first || chainAt[to] is not { } second || first == second)
                continue;
            var needsTurning = first.Stops[^1] != from || second.Stops[0] != to;
            if ((needsTurning && !isReversible) || !Fit(first, second))
                continue;

            if (first.Stops[^1] != from)
                Array.Reverse(first.Stops);
            if (second.Stops[0] != to)
                Array.Reverse(second.Stops);
            var joined = new Chain(
                [.. first.Stops, .. second.Stops],
                first.Floor + second.Floor,
                first.Ceiling + second.Ceiling
            );
            chainAt[from] = null;
            chainAt[to] = null;
            chainAt[joined.Stops[0]] = joined;
            chainAt[joined.Stops[^1]] = joined;
        }

        return [.. chainAt.OfType<Chain>().Distinct().Select(chain => new VehicleRoute(0, chain.Stops))];
    }

    private static (int From, int To)[] BySaving(VehicleInstance instance, VehicleType vehicles)
    {
        var costs = instance.Model.Costs;
        var links = instance
            .Model.AllCustomers()
            .SelectMany(from => instance.Neighbours[from].Take(Partners).Select(to => (From: from, To: to)))
            .ToArray();
        var addedCosts = Array.ConvertAll(links, link =>
            costs[link.From, link.To] - costs[link.From, vehicles.End] - costs[vehicles.Start, link.To]
        );
        Array.Sort(addedCosts, links);
        return links;
    }

    private sealed class Chain(int[] stops, double floor, double ceiling)
    {
        public int[] Stops => stops;

        public double Floor => floor;

        public double Ceiling => ceiling;
    }
}
