using Routing.Cvrp;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// An instance with its costs in a table, small enough that a site fits a byte. Threads may share it.
/// </summary>
internal sealed class Network
{
    public const int MostCustomers = BitSet.Size - 1;

    public Network(CvrpInstance instance)
    {
        Instance = instance;
        Sites = instance.Customers + 1;
        Everyone = BitSet.Of(instance.AllCustomers());
        Costs = [.. Enumerable.Range(0, Sites * Sites).Select(arc => instance.Costs[arc / Sites, arc % Sites])];
    }

    public CvrpInstance Instance { get; }

    public int Sites { get; }

    public BitSet Everyone { get; }

    /// <summary>The cost from i to j is at i × <see cref="Sites"/> + j.</summary>
    public double[] Costs { get; }

    /// <summary>
    /// The directions in which paths grow. Under symmetric costs a route's end is just another route's start.
    /// </summary>
    public int Directions => Instance.Costs.IsSymmetric ? 1 : 2;

    public static int[] Widen(byte[] stops) => Array.ConvertAll(stops, stop => (int)stop);

    public static byte[] Narrow(int[] stops) => Array.ConvertAll(stops, stop => (byte)stop);

    public double CostOf(ReadOnlySpan<byte> stops)
    {
        var cost = 0.0;
        var last = 0;
        foreach (var stop in stops)
        {
            cost = cost + Costs[last * Sites + stop];
            last = stop;
        }
        return cost + Costs[last * Sites];
    }
}
