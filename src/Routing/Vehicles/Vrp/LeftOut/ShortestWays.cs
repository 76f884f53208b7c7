namespace Routing.Vrp.LeftOut;

/// <summary>
/// Lower bounds on the way between two sites by way of any others. A matrix or a rounded metric may make a detour
/// shorter than the direct leg.
/// </summary>
internal sealed class ShortestWays
{
    /// <summary>The most legs that are read in all. Once they are spent, a bound that needs more is 0.</summary>
    private const long MostLegs = 60_000_000;

    private readonly Dictionary<(TravelCosts Table, int Site, bool IsOutward), double[]> known = [];
    private long legsLeft = MostLegs;

    /// <summary>True when no way is shorter than the direct leg.</summary>
    public static bool IsStraight(TravelCosts table) =>
        !table.Points.IsEmpty && table.Metric is Metric.Euclidean or Metric.Haversine;

    /// <summary>Works out the ways from the first site to all others at once, and keeps them.</summary>
    public double From(TravelCosts table, int from, int to) => Bound(table, from, to, isOutward: true);

    /// <summary>The same for the ways from all others to the second site.</summary>
    public double To(TravelCosts table, int from, int to) => Bound(table, to, from, isOutward: false);

    /// <summary>Dijkstra's method, on a table that has every leg. No way leads through the open end.</summary>
    private static double[] Search(TravelCosts table, int origin, bool isOutward)
    {
        var lengths = Enumerable.Repeat(double.PositiveInfinity, table.Sites).ToArray();
        lengths[origin] = 0;
        var open = Enumerable.Range(0, table.Sites).Where(site => site != origin && site != table.OpenEnd).ToList();
        var settled = origin;
        while (open.Count > 0)
        {
            var nearest = 0;
            for (var index = 0; index < open.Count; index++)
            {
                var site = open[index];
                var leg = isOutward ? table[settled, site] : table[site, settled];
                lengths[site] = Math.Min(lengths[site], lengths[settled] + leg);
                if (lengths[site] < lengths[open[nearest]])
                    nearest = index;
            }

            settled = open[nearest];
            open.RemoveAt(nearest);
        }

        return lengths;
    }

    private double Bound(TravelCosts table, int origin, int other, bool isOutward)
    {
        var direct = isOutward ? table[origin, other] : table[other, origin];
        if (IsStraight(table) || direct == 0)
            return direct;
        if (known.TryGetValue((table, origin, isOutward), out var lengths))
            return lengths[other];
        var legs = (long)table.Sites * table.Sites / 2;
        if (legs > legsLeft)
            return 0;
        legsLeft -= legs;
        lengths = Search(table, origin, isOutward);
        known.Add((table, origin, isOutward), lengths);
        return lengths[other];
    }
}
