namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// A set of clusters that changes one cluster at a time, and knows what each change would do to the flow over its
/// boundary.
/// </summary>
internal sealed class ClusterSet
{
    /// <summary>So small that load only breaks ties between clusters.</summary>
    private const double LoadTieBreak = 1e-4;

    private readonly Cluster[] clusters;
    private readonly bool[] contains;
    private readonly double[] flowToSet;
    private readonly double[] loads;
    private readonly double[] ceilings;
    private readonly ulong[] keys;

    public ClusterSet(Flow flow, VehicleShares shares)
    {
        clusters = Cluster.Shrink(flow);
        contains = new bool[clusters.Length];
        flowToSet = new double[clusters.Length];
        loads = [.. clusters.Select(cluster => cluster.Customers.Sum(customer => shares.Typical[customer]))];
        ceilings = [.. clusters.Select(cluster => cluster.Customers.Sum(customer => shares.Most[customer]))];
        keys = [.. clusters.Select(cluster => shares.KeyOf(cluster.Customers))];
    }

    /// <summary>The number of clusters in the flow.</summary>
    public int Clusters => clusters.Length;

    public int Count { get; private set; }

    public double Crossing { get; private set; }

    /// <summary>About how many vehicles the set fills.</summary>
    public double Load { get; private set; }

    /// <summary>The set fills at most this many vehicles.</summary>
    public double Ceiling { get; private set; }

    public ulong Key { get; private set; }

    public bool Contains(int cluster) => contains[cluster];

    public bool Touches(int cluster) => flowToSet[cluster] > Flow.Tolerance;

    public double CrossingChange(int cluster) =>
        (contains[cluster] ? -1 : 1) * (clusters[cluster].Crossing - 2 * flowToSet[cluster]);

    public double LoadChange(int cluster) => contains[cluster] ? -loads[cluster] : loads[cluster];

    public void Restart(int cluster)
    {
        Array.Clear(contains);
        Array.Clear(flowToSet);
        Count = 0;
        Crossing = 0;
        Load = 0;
        Ceiling = 0;
        Key = 0;
        Toggle(cluster);
    }

    public void Toggle(int cluster)
    {
        var sign = contains[cluster] ? -1 : 1;
        Crossing += CrossingChange(cluster);
        Count += sign;
        Load += sign * loads[cluster];
        Ceiling += sign * ceilings[cluster];
        Key ^= keys[cluster];
        contains[cluster] = !contains[cluster];
        foreach (var (other, amount) in clusters[cluster].Partners)
            flowToSet[other] += sign * amount;
    }

    /// <summary>
    /// Adds the cluster that raises the crossing flow least, the heavier of two equal ones; false when all are in.
    /// </summary>
    public bool Grow()
    {
        var best = -1;
        var least = double.MaxValue;
        for (var cluster = 0; cluster < clusters.Length; cluster++)
        {
            if (contains[cluster])
                continue;
            var change = CrossingChange(cluster) - LoadTieBreak * loads[cluster];
            if (change < least)
            {
                best = cluster;
                least = change;
            }
        }

        if (best >= 0)
            Toggle(best);
        return best >= 0;
    }

    public int[] Customers()
    {
        var size = 0;
        for (var cluster = 0; cluster < clusters.Length; cluster++)
            size += contains[cluster] ? clusters[cluster].Customers.Length : 0;
        var customers = new int[size];
        for (var cluster = 0; cluster < clusters.Length; cluster++)
        {
            if (!contains[cluster])
                continue;
            size -= clusters[cluster].Customers.Length;
            clusters[cluster].Customers.CopyTo(customers, size);
        }

        return customers;
    }
}
