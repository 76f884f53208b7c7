using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Finds violated risk capacity cuts at fractional points, by greedy growth and then by tabu search (Augerat and
/// others). Each thread needs its own.
/// </summary>
internal sealed class CapacitySeparator(CvrpInstance instance, Func<bool> isOver, SeededRandom random)
    : ISeparator<Flow, CapacityCut>
{
    /// <summary>About how many clusters a search starts from, over all its shares.</summary>
    private const int MostSeeds = 64;

    /// <summary>The slower tabu search runs only until so many cuts are found.</summary>
    private const int EnoughCuts = 8;
    private const int TabuSteps = 16;

    // A moved cluster stays put for a random number of steps, which keeps the search from cycling.
    private const int ShortestTenure = 3;
    private const int TenureSpread = 4;

    // A set that holds too little pays a fixed penalty, and a price for each missing vehicle load that differs by seed.
    private const double ShortfallPenalty = 0.1;
    private const double LeastShortfallPrice = 2;
    private const double ShortfallPriceSpread = 10;

    private const int CacheSize = 1 << 16;

    private readonly LoadGauge gauge = new(instance.Rule);
    private readonly VehicleShares shares = new(instance);
    private readonly (ulong Key, int Vehicles)[] cache = new (ulong, int)[CacheSize];
    private readonly Dictionary<ulong, CapacityCut> found = [];
    private (double Violation, ulong Key, CapacityCut? Cut) best;

    public IReadOnlyList<CapacityCut> Separate(Flow point, bool urgent) =>
        urgent ? Separate(point, SeparationShare.Whole) : [];

    public IReadOnlyList<CapacityCut> Separate(Flow point, SeparationShare share)
    {
        found.Clear();
        var set = new ClusterSet(point, shares);
        var seeds = Enumerable.Range(0, set.Clusters).Where(cluster => cluster % share.Parts == share.Part).ToArray();
        random.Shuffle(seeds.AsSpan());
        seeds = [.. seeds.Take(MostSeeds / share.Parts + 1)];
        foreach (var seed in seeds)
            GrowFrom(set, seed);
        foreach (var seed in seeds.TakeWhile(_ => found.Count * share.Parts < EnoughCuts))
            SearchFrom(set, seed);
        return [.. found.Values];
    }

    private void GrowFrom(ClusterSet set, int seed)
    {
        set.Restart(seed);
        do
        {
            Consider(set);
            if (best.Cut is not null && set.Load > best.Cut.Vehicles)
                KeepBest();
        } while (set.Grow());
        KeepBest();
    }

    /// <summary>
    /// For each number of full vehicles, seeks the set with the least crossing flow that holds a little more than they
    /// do.
    /// </summary>
    private void SearchFrom(ClusterSet set, int seed)
    {
        var tabuUntil = new int[set.Clusters];
        var step = 0;
        var shortfallPrice = LeastShortfallPrice + ShortfallPriceSpread * random.NextDouble();
        set.Restart(seed);
        for (var full = 1; set.Count < set.Clusters && full <= instance.Customers; full++)
        {
            while (set.Load <= full && set.Grow())
                Consider(set);
            for (var end = step + TabuSteps; step < end; step++)
            {
                var move = BestMove(set, full, shortfallPrice, tabuUntil, step);
                if (move < 0)
                    continue;
                set.Toggle(move);
                tabuUntil[move] = step + ShortestTenure + random.Next(TenureSpread);
                Consider(set);
            }

            KeepBest();
        }
    }

    private static int BestMove(ClusterSet set, int full, double shortfallPrice, int[] tabuUntil, int step)
    {
        var move = -1;
        var least = double.MaxValue;
        for (var cluster = 0; cluster < set.Clusters; cluster++)
        {
            if (tabuUntil[cluster] > step || (set.Contains(cluster) ? set.Count == 1 : !set.Touches(cluster)))
                continue;
            var shortfall = full - set.Load - set.LoadChange(cluster);
            var score =
                set.CrossingChange(cluster) + (shortfall < 0 ? 0 : ShortfallPenalty + shortfallPrice * shortfall);
            if (score < least)
            {
                move = cluster;
                least = score;
            }
        }

        return move;
    }

    private void Consider(ClusterSet set)
    {
        var toBeat = set.Crossing + Math.Max(CapacityCut.LeastViolation, best.Violation + Flow.Tolerance);
        if (2 * Math.Max(1, Math.Ceiling(set.Ceiling)) <= toBeat)
            return;
        ref var known = ref cache[set.Key % CacheSize];
        if (known.Key != set.Key)
        {
            if (isOver())
                return;
            known = (set.Key, gauge.Vehicles(set.Customers()));
        }

        if (2 * known.Vehicles > toBeat && !found.ContainsKey(set.Key))
            best = (2 * known.Vehicles - set.Crossing, set.Key, new(set.Customers(), known.Vehicles));
    }

    private void KeepBest()
    {
        if (best.Cut is not null)
            found[best.Key] = best.Cut;
        best = default;
    }
}
