using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// The labels at one site. Costs and memories also stand in arrays of their own, so that one SIMD comparison passes
/// over eight labels that cannot matter.
/// </summary>
internal sealed class LabelList
{
    private const int Lanes = 8;
    private const int MaskBits = 32;

    /// <summary>
    /// In heuristic pricing, a label also dominates one that is lighter by up to this share of a vehicle.
    /// </summary>
    private const float HeuristicLoadSlack = 0.02f;

    private readonly int[] countUpToLevel = new int[Loads.TopLevel + 1];
    private readonly uint[] maskOf = new uint[BitSet.Size];
    private BitSet masked;
    private Label[] labels = new Label[Lanes];

    // Rounded down, and infinite in the unused lanes of the last block.
    private float[] costs = new float[Lanes];
    private float[] leastUpToBlock = new float[1];
    private uint[] masks = new uint[Lanes];

    public int Count { get; private set; }

    /// <summary>The least cost of the labels up to each level of load, as of the last <see cref="Index"/>.</summary>
    public double[] LeastUpToLevel { get; } = new double[Loads.TopLevel + 1];

    public float LeastCost => Count == 0 ? float.PositiveInfinity : leastUpToBlock[(Count - 1) / Lanes];

    public ref readonly Label this[int index] => ref labels[index];

    public void Clear() => Count = 0;

    /// <summary>Gives a bit of a mask to each customer that labels here can remember, as far as the bits go.</summary>
    public void AssignMaskBits(BitSet memory)
    {
        if (memory == masked)
            return;
        masked = memory;
        foreach (var (bit, customer) in memory.ToArray().Index())
            maskOf[customer] = bit < MaskBits ? 1u << bit : 0;
    }

    public uint MaskOf(BitSet remembered) => (remembered & masked).Union(maskOf);

    public void Add(in Label label)
    {
        if (Count == labels.Length)
        {
            Array.Resize(ref labels, 2 * Count);
            Array.Resize(ref costs, 2 * Count);
            Array.Resize(ref masks, 2 * Count);
            Array.Resize(ref leastUpToBlock, 2 * Count / Lanes);
        }

        if (Count % Lanes == 0)
            Vector256.Create(float.PositiveInfinity).CopyTo(costs, Count);
        var cost = MathF.BitDecrement((float)label.Cost);
        leastUpToBlock[Count / Lanes] = float.MinNative(LeastCost, cost);
        labels[Count] = label;
        costs[Count] = cost;
        masks[Count] = label.Mask;
        Count++;
    }

    /// <summary>Prepares for joins. The labels must have been added in order of load.</summary>
    public void Index(Loads loads)
    {
        var next = 0;
        var least = double.PositiveInfinity;
        for (var level = 0; level <= Loads.TopLevel; level++)
        {
            for (; next < Count && loads.Level(labels[next].Load[0]) <= level; next++)
                least = double.MinNative(least, labels[next].Cost);
            countUpToLevel[level] = next;
            LeastUpToLevel[level] = least;
        }
    }

    /// <summary>
    /// Whether some label here can go wherever this one can, at no higher cost. The latest labels are the likeliest to.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominates(in Label label, double[] penalties, double penaltyShare)
    {
        var cost = Vector256.Create((float)label.Cost);
        var forgotten = Vector256.Create(~label.Mask);
        var allowance = 1 / penaltyShare;
        var load = penaltyShare < 1 ? label.Load + Vector256.Create(HeuristicLoadSlack) : label.Load;
        for (var block = (Count + Lanes - 1) / Lanes - 1; block >= 0 && leastUpToBlock[block] <= cost[0]; block--)
        {
            var likely =
                Vector256.LessThanOrEqual(Vector256.Create(costs, block * Lanes), cost).AsUInt32()
                & Vector256.Equals(Vector256.Create(masks, block * Lanes) & forgotten, Vector256<uint>.Zero);
            for (var lanes = likely.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                ref var other = ref labels[block * Lanes + BitOperations.TrailingZeroCount(lanes)];
                var lead = (label.Cost - other.Cost) * allowance;
                if (
                    other.Unpaired.Except(label.Unpaired).Sum(penalties, lead) <= lead
                    && Vector256.LessThanOrEqualAll(other.Load, load)
                    && other.Remembered.Except(label.Remembered).IsEmpty
                    && other.Missing <= label.Missing
                )
                    return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The first label, from <paramref name="start"/> on, that completes a path of the other direction to a route, and
    /// adds less than <paramref name="budget"/> in doing so. Negative if there is none. <paramref name="leg"/> is the
    /// load of the arc between them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Index, double Added) Join(
        in Label path,
        Vector256<float> leg,
        double budget,
        JoinRules rules,
        int start = 0
    )
    {
        var load = path.Load + leg;
        var level = rules.Loads.RoomLevel(load[0]);
        if (LeastUpToLevel[level] >= budget)
            return (-1, 0);

        // Lighter labels than the first that is cheap enough need no look.
        var low = 0;
        var high = level;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (LeastUpToLevel[middle] < budget)
                high = middle;
            else
                low = middle + 1;
        }

        start = Math.Max(start, countUpToLevel[Math.Max(0, low - 1)]);
        var room = rules.Loads.Limit - load;
        var most = Vector256.Create(MathF.BitIncrement((float)budget));
        var end = countUpToLevel[level];
        var taken = Vector256.Create(MaskOf(path.Remembered));
        for (var first = start / Lanes * Lanes; first < end; first += Lanes)
        {
            var cheap =
                Vector256.LessThan(Vector256.Create(costs, first), most).AsUInt32()
                & Vector256.Equals(Vector256.Create(masks, first) & taken, Vector256<uint>.Zero);
            for (var lanes = cheap.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                var index = first + BitOperations.TrailingZeroCount(lanes);
                ref var other = ref labels[index];
                if (
                    other.Remembered.Overlaps(path.Remembered)
                    || !Vector256.LessThanOrEqualAll(other.Load, room)
                    || other.Missing + path.Missing > rules.MinStops
                    || index < start
                )
                    continue;
                var spare = budget - other.Cost;
                var penalty = (other.Unpaired & path.Unpaired).Sum(rules.Penalties, spare);
                if (penalty < spare)
                    return (index, other.Cost + penalty);
            }
        }

        return (-1, 0);
    }
}

/// <summary>What two paths must keep to, and pay, to form a route.</summary>
internal sealed record JoinRules(Loads Loads, double[] Penalties, int MinStops);
