using System.Numerics;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// The legs in one direction, with costs rounded down to whole units, so that sums are exact. A path remembers the
/// neighbours that it has visited for as long as it takes near legs, and forgets them all on a far one.
/// </summary>
internal sealed class WholeLegs
{
    /// <summary>The most units in a leg or a price. Dearer legs count as this much.</summary>
    public const int MostUnits = 1 << 19;

    /// <summary>With no more stops than this, a path's cost stays within half of <see cref="Unreached"/>.</summary>
    public const int MostStops = 1_000;

    /// <summary>Stands for infinity. Two of them can still be added.</summary>
    public const int Unreached = int.MaxValue / 2;

    /// <summary>The different memories that a path can have at a customer.</summary>
    public const int Memories = 1 << Remembered;

    /// <summary>In place of a memory: the leg would return to a customer who is remembered.</summary>
    public const byte Barred = byte.MaxValue;

    /// <summary>The neighbours that a path can remember at a customer, one bit each. More add little.</summary>
    private const int Remembered = 5;

    /// <summary>A leg is near if either end is among so many nearest neighbours of the other.</summary>
    private const int NearNeighbours = 6;

    private readonly Func<int, int, double> cost;
    private readonly double unit;
    private readonly int[][] neighbours;

    /// <param name="cost">The cost from one site to another.</param>
    /// <param name="unit">The cost of a unit: a power of two, so that dividing by it is exact.</param>
    /// <param name="neighbours">For each site, the nearest customers, nearest first.</param>
    /// <param name="isOver">Ends the work early. The legs are then of no use.</param>
    public WholeLegs(Func<int, int, double> cost, double unit, int[][] neighbours, Func<bool> isOver)
    {
        this.cost = cost;
        this.unit = unit;
        this.neighbours = neighbours;
        var sites = neighbours.Length;
        Width = (sites / Vector<int>.Count + 1) * Vector<int>.Count;
        FromDepot = [.. Enumerable.Range(0, sites).Select(site => Units(0, site))];
        NearInto = new NearLeg[sites][];
        FarInto = new int[sites][];
        var nearTo = Enumerable
            .Range(0, sites)
            .SelectMany(from => neighbours[from].Take(NearNeighbours), (from, to) => (From: from, To: to))
            .ToLookup(leg => leg.To, leg => leg.From);
        for (var to = 1; to < sites && !isOver(); to++)
        {
            NearInto[to] = [.. neighbours[to].Take(NearNeighbours).Union(nearTo[to]).Select(from => Near(from, to))];
            FarInto[to] = FarRow(to);
        }
    }

    /// <summary>The length of a row of sites, in whole vectors.</summary>
    public int Width { get; }

    public int[] FromDepot { get; }

    public NearLeg[][] NearInto { get; }

    /// <summary>For each customer, the cost from every other, or <see cref="Unreached"/> if the leg is near.</summary>
    public int[][] FarInto { get; }

    private int Units(int from, int to) => (int)Math.Min(MostUnits, cost(from, to) / unit);

    private int[] FarRow(int to)
    {
        var row = new int[Width];
        Array.Fill(row, Unreached);
        for (var from = 1; from < neighbours.Length; from++)
            row[from] = from == to ? Unreached : Units(from, to);
        foreach (var leg in NearInto[to])
            row[leg.From] = Unreached;
        return row;
    }

    private NearLeg Near(int from, int to)
    {
        var after = new byte[Memories];
        after[0] = BitOf(from, to);
        for (var bit = 0; bit < Math.Min(Remembered, neighbours[from].Length); bit++)
        {
            var visited = neighbours[from][bit];
            var kept = visited == to ? Barred : BitOf(visited, to);
            for (var lower = 0; lower < 1 << bit; lower++)
                after[1 << bit | lower] = (byte)(after[lower] | kept);
        }

        return new(from, Units(from, to), after);
    }

    private byte BitOf(int visited, int at)
    {
        var rank = Array.IndexOf(neighbours[at], visited);
        return (byte)(rank is >= 0 and < Remembered ? 1 << rank : 0);
    }

    /// <param name="From">Where the leg starts.</param>
    /// <param name="Cost">Its cost in units.</param>
    /// <param name="MemoryAfter">By a path's memory before the leg, its memory after it.</param>
    public readonly record struct NearLeg(int From, int Cost, byte[] MemoryAfter);
}
