using Routing.Risk;
using Routing.Solving;

namespace Routing.Cvrp.Search;

/// <summary>
/// A first plan by Clarke and Wright's savings, between near customers. It keeps the risk limit and ignores the fleet's size.
/// </summary>
internal static class Savings
{
    private const int Partners = 30;

    public static int[][] Routes(CvrpInstance instance, SolveClock clock)
    {
        var rule = instance.Rule;
        var gauge = new LoadGauge(instance.Rule);
        var reversible = instance.Costs.IsSymmetric;
        var room = rule.Capacity - rule.EmptyLoad;

        // Only the ends of a chain point to it.
        var chainAt = new Chain?[instance.Customers + 1];
        foreach (var customer in instance.AllCustomers())
            chainAt[customer] = new([customer], rule.Floor[customer], rule.Ceiling[customer]);
        var refused = new HashSet<(Chain, Chain)>();
        foreach (var (from, to) in BySaving(instance))
        {
            if (
                chainAt[from] is not { } first
                || chainAt[to] is not { } second
                || first == second
                || first.Floor + second.Floor > room
            )
                continue;
            if (!reversible && (first.Stops[^1] != from || second.Stops[0] != to))
                continue;
            if (
                first.Ceiling + second.Ceiling > room
                && (clock.IsOver || !refused.Add((first, second)) || !gauge.Fits([.. first.Stops, .. second.Stops]))
            )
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
            chainAt[from] = chainAt[to] = null;
            chainAt[joined.Stops[0]] = chainAt[joined.Stops[^1]] = joined;
        }

        return [.. chainAt.OfType<Chain>().Distinct().Select(chain => chain.Stops)];
    }

    private static (int From, int To)[] BySaving(CvrpInstance instance)
    {
        var costs = instance.Costs;
        var links = instance
            .AllCustomers()
            .SelectMany(from => instance.Neighbours[from].Take(Partners).Select(to => (from, to)))
            .ToArray();
        Array.Sort(
            Array.ConvertAll(links, link => costs[link.from, link.to] - costs[link.from, 0] - costs[0, link.to]),
            links
        );
        return links;
    }

    private sealed class Chain(int[] stops, double floor, double ceiling)
    {
        public int[] Stops => stops;

        public double Floor => floor;

        public double Ceiling => ceiling;
    }
}
