using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// The best paths from the depot to each customer, when every visit earns a price. Any path without a repeated visit
/// has one here that costs no more, carries no more and remembers no more. No leg is left out.
/// </summary>
internal sealed class PathTable
{
    private const short ByFarLeg = -1;

    /// <summary>For each memory, a row that is lowest at the memories that include it, and highest elsewhere.</summary>
    private static readonly int[][] Including = Rows(WholeLegs.Memories, part =>
        Rows(WholeLegs.Memories, memory => (memory & part) == part ? int.MinValue : int.MaxValue)
    );

    private readonly WholeLegs legs;
    private readonly LoadLevels levels;
    private readonly List<Path>[] paths;

    /// <summary>By level and customer, the number of paths up to that level.</summary>
    private readonly int[][] counts;

    /// <summary>By level and customer, the least cost of those paths.</summary>
    private readonly int[][] least;

    /// <summary>By customer and memory, the least cost of the paths so far that remember no more.</summary>
    private readonly int[][] toBeat;
    private int[] prices = [];
    private int filled;

    public PathTable(WholeLegs legs, LoadLevels levels)
    {
        this.legs = legs;
        this.levels = levels;
        var sites = levels.Of.Length;
        paths = Rows(sites, _ => new List<Path>());
        counts = Rows(levels.Capacity + 1, _ => new int[sites]);
        least = Rows(levels.Capacity + 1, _ => Enumerable.Repeat(WholeLegs.Unreached, legs.Width).ToArray());
        toBeat = Rows(sites, _ => new int[WholeLegs.Memories]);
    }

    public bool IsFull => filled == levels.Capacity;

    /// <summary>The paths to a customer, by rising level.</summary>
    public ReadOnlySpan<Path> To(int customer) => CollectionsMarshal.AsSpan(paths[customer]);

    /// <summary>Empties the table, to be filled under these prices.</summary>
    public void Start(int[] sitePrices)
    {
        prices = sitePrices;
        filled = 0;
        for (var customer = 1; customer < paths.Length; customer++)
        {
            paths[customer].Clear();
            Array.Fill(toBeat[customer], WholeLegs.Unreached);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNextLevel()
    {
        filled++;
        for (var customer = 1; customer < paths.Length; customer++)
        {
            if (filled >= levels.Of[customer])
                Reach(customer, filled);
            counts[filled][customer] = paths[customer].Count;
            least[filled][customer] = toBeat[customer][^1];
        }
    }

    /// <summary>Adds an amount for each visit that a path makes before its last.</summary>
    public void CountEarlierVisits(int customer, Path path, double amount, double[] visits)
    {
        while (path.From != 0)
        {
            (customer, path) =
                path.From == ByFarLeg ? BeforeFarLeg(customer, path) : (path.From, paths[path.From][path.Parent]);
            visits[customer] += amount;
        }
    }

    private static T[] Rows<T>(int count, Func<int, T> row) => [.. Enumerable.Range(0, count).Select(row)];

    private static ReadOnlySpan<Vector<int>> Vectors(int[] row) => MemoryMarshal.Cast<int, Vector<int>>(row);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int LeastSum(int[] first, int[] second)
    {
        var left = Vectors(first);
        var right = Vectors(second)[..left.Length];
        var lanes = new Vector<int>(WholeLegs.Unreached);
        for (var i = 0; i < left.Length; i++)
            lanes = Vector.Min(lanes, left[i] + right[i]);
        var sum = lanes[0];
        for (var lane = 1; lane < Vector<int>.Count; lane++)
            sum = Math.Min(sum, lanes[lane]);
        return sum;
    }

    /// <summary>Adds the paths that end at this customer with just this load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(int customer, int level)
    {
        var before = level - levels.Of[customer];
        var price = prices[customer];
        if (before == 0)
        {
            Keep(customer, new(legs.FromDepot[customer] - price, (short)level, Memory: 0, From: 0, Parent: 0));
            return;
        }

        var bars = toBeat[customer];
        var far = LeastSum(least[before], legs.FarInto[customer]) - price;
        if (far < bars[0])
            Keep(customer, new(far, (short)level, Memory: 0, ByFarLeg, Parent: 0));
        var starts = counts[before - 1];
        var ends = counts[before];
        foreach (var (from, legCost, memoryAfter) in legs.NearInto[customer])
        {
            var parents = To(from);
            for (var parent = starts[from]; parent < ends[from]; parent++)
            {
                var cost = parents[parent].Cost + legCost - price;
                var memory = memoryAfter[parents[parent].Memory];
                if (memory != WholeLegs.Barred && cost < bars[memory])
                    Keep(customer, new(cost, (short)level, memory, (short)from, parent));
            }
        }
    }

    /// <summary>Adds a path, and drops those of its level that it beats. None of them has been extended yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int customer, Path path)
    {
        var list = paths[customer];
        var all = CollectionsMarshal.AsSpan(list);
        var kept = counts[path.Level - 1][customer];
        foreach (var other in all[kept..])
        {
            if (other.Cost < path.Cost || (other.Memory & path.Memory) != path.Memory)
                all[kept++] = other;
        }

        CollectionsMarshal.SetCount(list, kept);
        list.Add(path);
        var bars = MemoryMarshal.Cast<int, Vector<int>>(toBeat[customer].AsSpan());
        var including = Vectors(Including[path.Memory]);
        var cost = new Vector<int>(path.Cost);
        for (var i = 0; i < bars.Length; i++)
            bars[i] = Vector.Min(bars[i], Vector.Max(cost, including[i]));
    }

    /// <summary>Few far legs are ever traced, so their starts are looked up again rather than stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Customer, Path Path) BeforeFarLeg(int customer, Path path)
    {
        var before = path.Level - levels.Of[customer];
        var costs = least[before];
        var into = legs.FarInto[customer];
        var sum = path.Cost + prices[customer];
        var from = 1;
        while (costs[from] + into[from] != sum)
            from++;
        var parent = counts[before][from] - 1;
        while (paths[from][parent].Cost != costs[from])
            parent--;
        return (from, paths[from][parent]);
    }

    /// <param name="Cost">The cost of its legs, less the prices of its visits.</param>
    /// <param name="Level">Its load.</param>
    /// <param name="Memory">The neighbours of its last customer that it remembers to have visited.</param>
    /// <param name="From">The site before the last, unless the last leg is far.</param>
    /// <param name="Parent">Which of the paths to that site it extends.</param>
    public readonly record struct Path(int Cost, short Level, byte Memory, short From, int Parent);
}
