namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Customers that a flow ties together by a whole leg. A violated cut that splits them stays violated when it takes
/// them all, so separation treats them as one.
/// </summary>
/// <param name="Customers">The members.</param>
/// <param name="Crossing">The flow over the cluster's boundary.</param>
/// <param name="Partners">The flow to each other cluster that has any.</param>
internal sealed record Cluster(int[] Customers, double Crossing, (int Cluster, double Amount)[] Partners)
{
    /// <summary>Merges tied clusters in pairs, until no two are tied.</summary>
    public static Cluster[] Shrink(Flow flow)
    {
        var groups = flow.Groups(1 - Flow.Tolerance);
        while (true)
        {
            var clusters = Connect(flow, groups);
            var merged = new bool[clusters.Length];
            groups = [];
            for (var i = 0; i < clusters.Length; i++)
            {
                if (merged[i])
                    continue;
                var tied = Array.FindIndex(clusters[i].Partners, other =>
                    other.Amount > 1 - Flow.Tolerance && !merged[other.Cluster]
                );
                merged[i] = true;
                if (tied < 0)
                {
                    groups.Add(clusters[i].Customers);
                    continue;
                }

                var partner = clusters[i].Partners[tied].Cluster;
                merged[partner] = true;
                groups.Add([.. clusters[i].Customers, .. clusters[partner].Customers]);
            }

            if (groups.Count == clusters.Length)
                return clusters;
        }
    }

    private static Cluster[] Connect(Flow flow, List<int[]> groups)
    {
        var groupOf = new int[flow.Customers + 1];
        var amounts = new Dictionary<int, double>();
        groupOf[0] = -1;
        for (var group = 0; group < groups.Count; group++)
        {
            foreach (var customer in groups[group])
                groupOf[customer] = group;
        }

        var clusters = new Cluster[groups.Count];
        for (var group = 0; group < groups.Count; group++)
        {
            amounts.Clear();
            foreach (var customer in groups[group])
            {
                foreach (var (site, amount) in flow.Partners[customer])
                    amounts[groupOf[site]] = amounts.GetValueOrDefault(groupOf[site]) + amount;
            }

            amounts.Remove(group);
            var crossing = amounts.Values.Sum();
            amounts.Remove(-1);
            clusters[group] = new(groups[group], crossing, [.. amounts.Select(pair => (pair.Key, pair.Value))]);
        }

        return clusters;
    }
}
