using System.Numerics;

namespace Routing.Irp.Proof;

/// <summary>
/// The shortest tour through every set of retailers, by Held and Karp's recursion, and the sets that each budget
/// allows.
/// </summary>
internal sealed class TourList
{
    /// <summary>The table of paths takes 8 × n × 2ⁿ bytes, which is 168 MB here.</summary>
    public const int MostRetailers = 20;
    private const int SetsPerStep = 1 << 15;

    private readonly IrpInstance instance;
    private readonly int retailers;
    private readonly double[] paths;
    private readonly double[] tours;
    private readonly Dictionary<double, int[]> allowed = [];
    private int listed = 1;

    public TourList(IrpInstance instance)
    {
        this.instance = instance;
        retailers = instance.Retailers;
        paths = GC.AllocateUninitializedArray<double>(retailers << retailers);
        tours = new double[1 << retailers];
    }

    public bool IsComplete => listed == tours.Length;

    public double Cost(int set) => tours[set];

    public void ListMore()
    {
        var costs = instance.Costs;
        for (var end = Math.Min(tours.Length, listed + SetsPerStep); listed < end; listed++)
        {
            tours[listed] = double.PositiveInfinity;
            for (var rest = listed; rest != 0; rest &= rest - 1)
            {
                var last = BitOperations.TrailingZeroCount(rest);
                paths[listed * retailers + last] = Shortest(listed ^ 1 << last, last).Cost;
                tours[listed] = Math.Min(tours[listed], paths[listed * retailers + last] + costs[last, costs.Supplier]);
            }
        }
    }

    public int[] Tour(int set)
    {
        var tour = new Stack<int>();
        var next = instance.Costs.Supplier;
        while (set != 0)
        {
            next = Shortest(set, next).Last;
            tour.Push(next);
            set ^= 1 << next;
        }

        return [.. tour];
    }

    /// <summary>
    /// The sets of whole units within a period's budget. Where a visit never hurts and travel is free, only the maximal
    /// ones.
    /// </summary>
    public int[] Sets(int period)
    {
        var budget = instance.Budgets[period];
        if (allowed.TryGetValue(budget, out var known))
            return known;
        int[] units =
        [
            .. instance.Units.Where(unit => unit.Length > 1).Select(unit => unit.Sum(retailer => 1 << retailer)),
        ];
        var sets = new List<int>();
        var isCovered = new bool[tours.Length];
        for (var set = tours.Length - 1; set >= 0; set--)
        {
            for (var rest = ~set & (tours.Length - 1); rest != 0 && !isCovered[set]; rest &= rest - 1)
                isCovered[set] = isCovered[set | (rest & -rest)];
            if (
                tours[set] > budget
                || (isCovered[set] && instance.VisitsNeverHurt && !instance.MinimisesCost)
                || SplitsAUnit(set, units)
            )
                continue;
            sets.Add(set);
            isCovered[set] = true;
        }

        allowed[budget] = [.. sets];
        return allowed[budget];
    }

    private static bool SplitsAUnit(int set, int[] units) =>
        units.Length > 0 && Array.Exists(units, unit => (set & unit) != 0 && (set & unit) != unit);

    /// <summary>The shortest path from the supplier through a set to a site, and its last stop in the set.</summary>
    private (double Cost, int Last) Shortest(int set, int site)
    {
        var costs = instance.Costs;
        var best = (Cost: set == 0 ? costs[costs.Supplier, site] : double.PositiveInfinity, Last: -1);
        for (var rest = set; rest != 0; rest &= rest - 1)
        {
            var last = BitOperations.TrailingZeroCount(rest);
            var cost = paths[set * retailers + last] + costs[last, site];
            if (cost < best.Cost)
                best = (cost, last);
        }

        return best;
    }
}
