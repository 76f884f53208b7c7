using Routing.Risk;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// The routes that pricing may produce. They include every route of every plan worth finding, and the space only ever
/// shrinks.
/// </summary>
/// <param name="Planes">Linear relaxations of the risk limit.</param>
/// <param name="Memory">
/// For each site, the customers that a path does not forget there. A path never returns to a customer that it
/// remembers: these are the ng-routes of Baldacci, Mingozzi and Roberti.
/// </param>
/// <param name="Reach">
/// For each type, direction and arc, the highest level of load with which a path may take it; 0 closes it.
/// </param>
internal sealed record RouteSpace(float[][] Planes, BitSet[] Memory, byte[][] Reach)
{
    /// <summary>The size of a site's ng-neighbourhood at the root, the site included.</summary>
    private const int FirstMemory = 8;

    public static RouteSpace Whole(Network network, double cutoff)
    {
        var planes = network.FirstPlanes();
        Loads[] loads = [.. Enumerable.Range(0, network.Types).Select(type => network.LoadsOf(type, planes))];
        var sites = network.Sites;

        // Paths could circle for very long among customers who take next to no room.
        var tiny = loads.Aggregate(default(BitSet), (all, ofType) => all | ofType.Tiny);
        var memory = new BitSet[sites];
        foreach (var (site, near) in network.Instance.Neighbours.Index())
            memory[site] = BitSet.Of(near.Take(FirstMemory - 1)) | tiny;
        byte ReachOf(int type, int from, int to) =>
            from != to && network.Costs[type][from * sites + to] < cutoff && loads[type].Allows(from, to)
                ? Loads.TopLevel
                : (byte)0;

        byte[] Open(int table)
        {
            var (type, direction) = Math.DivRem(table, network.Directions);
            var arcs = Enumerable.Range(0, sites * sites).Select(arc => (Tail: arc / sites, Head: arc % sites));
            return
            [
                .. arcs.Select(arc =>
                    direction == 0 ? ReachOf(type, arc.Tail, arc.Head) : ReachOf(type, arc.Head, arc.Tail)
                ),
            ];
        }

        return new(planes, memory, [.. Enumerable.Range(0, network.Types * network.Directions).Select(Open)]);
    }

    /// <summary>Whether the route keeps to the planes, the memory and the open arcs.</summary>
    public bool Admits(Network network, byte[] stops)
    {
        var reach = Reach[network.TypeOf(stops) * network.Directions];
        var remembered = default(BitSet);
        var last = 0;
        var sites = Memory.Length;
        foreach (var stop in stops)
        {
            if (remembered.Contains(stop) || reach[last * sites + stop] == 0)
                return false;
            remembered = (remembered & Memory[stop]) | BitSet.Of(stop);
            last = stop;
        }

        return reach[last * sites] > 0
            && Array.TrueForAll(Planes, plane => Weight(plane, stops) <= 1 + 2 * LoadPlanes.Slack);
    }

    public static double Weight(float[] plane, byte[] stops)
    {
        var weight = 0.0;
        foreach (var stop in stops)
            weight += plane[stop];
        return weight;
    }

    /// <summary>
    /// The space without these routes' cycles, as far as no site comes to remember more than so many customers.
    /// </summary>
    public RouteSpace WithoutCycles(IEnumerable<byte[]> routes, int mostMemory)
    {
        BitSet[] memory = [.. Memory];
        foreach (var stops in routes)
        {
            var cycles = stops
                .Select((stop, first) => (First: first, Last: Array.IndexOf(stops, stop, first + 1)))
                .Where(cycle => cycle.Last > 0)
                .OrderBy(cycle => cycle.Last - cycle.First);
            foreach (var (first, last) in cycles)
            {
                var between = stops[(first + 1)..last];
                var customer = BitSet.Of(stops[first]);
                if (!Array.TrueForAll(between, site => (memory[site] | customer).Count <= mostMemory))
                    continue;
                foreach (var site in between)
                    memory[site] |= customer;
                break;
            }
        }

        return memory.SequenceEqual(Memory) ? this : this with { Memory = memory };
    }
}
