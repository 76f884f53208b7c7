namespace Routing.Vrp.LeftOut;

/// <summary>A way to put an order into a route. Leg i leaves position i of the route's path.</summary>
/// <param name="Leg">The first leg that gets new sites.</param>
/// <param name="Sites">Those sites: the order or the ends of its shipment, perhaps with a reload.</param>
/// <param name="LastLeg">The leg on which a shipment ends, if that is a later one; otherwise the first again.</param>
/// <param name="LastSites">The sites on that later leg.</param>
internal readonly record struct Insertion(int Leg, int[] Sites, int LastLeg, int[] LastSites)
{
    public Insertion(int leg, int[] sites)
        : this(leg, sites, leg, []) { }

    public int[] On(int leg) =>
        leg == Leg ? Sites
        : leg == LastLeg ? LastSites
        : [];

    /// <summary>The stops of the new route.</summary>
    public int[] Into(int[] path) =>
        [.. path[1..(Leg + 1)], .. Sites, .. path[(Leg + 1)..(LastLeg + 1)], .. LastSites, .. path[(LastLeg + 1)..^1]];

    /// <summary>What it adds to a sum over the legs.</summary>
    public double Detour(int[] path, Func<int, int, double> measure) =>
        Detour(path, Leg, Sites, measure) + (LastLeg == Leg ? 0 : Detour(path, LastLeg, LastSites, measure));

    private static double Detour(int[] path, int leg, int[] sites, Func<int, int, double> measure)
    {
        var sum = measure(path[leg], sites[0]) + measure(sites[^1], path[leg + 1]);
        for (var next = 1; next < sites.Length; next++)
            sum += measure(sites[next - 1], sites[next]);
        return sum - measure(path[leg], path[leg + 1]);
    }
}
