using Routing.Cvrp;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Customers who lie apart from the rest, so that one more trip to them is dear. <c>Isolation</c> is the cost of the
/// nearest way in.
/// </summary>
internal readonly record struct Region(int[] Customers, double Isolation);

/// <summary>
/// Finds regions by single linkage, after Silva, Uchoa and Subramanian, Cluster Branching for Vehicle Routing Problems.
/// </summary>
internal static class Regions
{
    private const int MostPaired = 16;
    private const int MostCustomers = 300;

    /// <summary>Every group of the linkage, and the unions of two among the most isolated.</summary>
    public static Region[] Of(CvrpInstance instance)
    {
        var sites = instance.Customers + 1;
        if (instance.Customers > MostCustomers)
            return [];
        double Distance(int one, int other) => Math.Min(instance.Costs[one, other], instance.Costs[other, one]);
        var groupOf = Enumerable.Range(0, sites).Select(site => new[] { site }).ToArray();
        var regions = new List<Region>();
        var links =
            from one in Enumerable.Range(0, sites)
            from other in Enumerable.Range(0, one)
            select (one, other, Cost: Distance(one, other));
        foreach (var (one, other, cost) in links.OrderBy(link => link.Cost))
        {
            if (groupOf[one] == groupOf[other])
                continue;
            regions.AddRange(new(groupOf[one], cost), new(groupOf[other], cost));
            int[] joined = [.. groupOf[one], .. groupOf[other]];
            foreach (var site in joined)
                groupOf[site] = joined;
        }

        var mostIsolated = regions
            .Where(region => region.Customers.Length > 1 || region.Customers[0] > 0)
            .OrderByDescending(region => region.Isolation)
            .Take(MostPaired)
            .ToList();
        var unions =
            from one in mostIsolated
            from other in mostIsolated.TakeWhile(other => other != one)
            where !one.Customers.Intersect(other.Customers).Any()
            select new Region([.. one.Customers, .. other.Customers], Math.Min(one.Isolation, other.Isolation));

        // A group around the depot has the same boundary as the customers outside it.
        return
        [
            .. regions
                .Concat(unions)
                .Select(region =>
                    region with
                    {
                        Customers = region.Customers.Contains(0)
                            ? [.. instance.AllCustomers().Except(region.Customers)]
                            : [.. region.Customers.Order()],
                    }
                )
                .Where(region => region.Customers.Length > 1),
        ];
    }
}
