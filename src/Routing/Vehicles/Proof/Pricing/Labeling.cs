using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Routing.Solving;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Grows paths from the depot in one direction, in order of load, and keeps those that no other dominates. A round adds less load than
/// any customer has, so it extends only labels of earlier rounds, and no label is ever taken back. The sites of a round are thus
/// independent, and idle threads share them.
/// </summary>
internal sealed class Labeling(Network network, int direction, SolveClock clock, PricingWorker worker)
{
    private readonly Inlet[][] inlets = new Inlet[network.Sites][];
    private readonly double[][] completions =
    [
        .. Enumerable.Range(0, network.Sites).Select(_ => new double[Loads.TopLevel + 1]),
    ];
    private readonly int[] settled = new int[network.Sites];
    private (RouteSpace Space, Loads Loads, Prices Prices, PricingLevel PricingLevel) now;
    private float grown;
    private int labels;

    public LabelList[] Lists { get; } = [.. Enumerable.Range(0, network.Sites).Select(_ => new LabelList())];

    public int Labels => labels;

    /// <summary>The reduced cost of an arc, in this direction of travel.</summary>
    public double Arc(int from, int to) => direction == 0 ? now.Prices.Arc(from, to) : now.Prices.Arc(to, from);

    /// <summary>The open arcs into a site. For the other direction, they are the arcs out of it.</summary>
    public ReadOnlySpan<Inlet> Into(int site) => inlets[site];

    public void Start(RouteSpace space, Loads loads, Prices prices, PricingLevel pricingLevel)
    {
        now = (space, loads, prices, pricingLevel);
        grown = 0;
        labels = 0;
        var reach = space.Reach[direction];
        var open = new List<Inlet>();
        for (var site = 0; site < network.Sites; site++)
        {
            open.Clear();
            for (var from = 0; from < network.Sites; from++)
            {
                if (reach[from * network.Sites + site] is > 0 and var level)
                    open.Add(new((byte)from, level, Arc(from, site)));
            }

            if (open.Count > pricingLevel.Arcs)
                open.Sort(
                    (one, other) =>
                        (one.From == 0 ? double.MinValue : one.Cost).CompareTo(
                            other.From == 0 ? double.MinValue : other.Cost
                        )
                );
            inlets[site] = [.. open.Take(pricingLevel.Arcs)];
            Lists[site].Clear();
            Lists[site].Number(space.Memory[site] | BitSet.Of(site));
        }

        Lists[0].Add(new() { Missing = (byte)network.Instance.MinStops });
    }

    /// <summary>Finds the paths of up to half a load; false when the labels or the time ran out.</summary>
    public bool GrowToHalf(int mostLabels) =>
        Grow(now.Loads.Full / 2, now.Loads.Full, double.PositiveInfinity, mostLabels);

    /// <summary>Tabulates, for each site and level of room, the least that the other direction's paths ask to end a route.</summary>
    public void PriceCompletions(Labeling other)
    {
        for (var site = 1; site < network.Sites; site++)
        {
            var least = completions[site].AsSpan();
            least.Fill(double.PositiveInfinity);
            foreach (var inlet in other.Into(site))
            {
                var ends = other.Lists[inlet.From].LeastUpToLevel;
                var cost = Vector256.Create(inlet.Cost);
                for (var level = 0; level < least.Length; level += Vector256<double>.Count)
                    Vector256
                        .MinNative(Vector256.Create<double>(least[level..]), Vector256.Create(ends, level) + cost)
                        .CopyTo(least[level..]);
            }
        }
    }

    /// <summary>Goes past half a load, by one stop or to the end, with the paths that may yet close below a reduced cost.</summary>
    public bool GrowPastHalf(double below, bool toTheEnd, int mostLabels) =>
        Grow(now.Loads.Full, toTheEnd ? now.Loads.Full : now.Loads.Full / 2, below, mostLabels);

    /// <summary>
    /// A lower bound on what ending a route adds to a path. It holds once the other direction covers the room that is left.
    /// </summary>
    public double Completion(int site, float load) => completions[site][now.Loads.RoomLevel(load)];

    /// <summary>The customers of a label's path, from its site back to the depot.</summary>
    public IEnumerable<byte> Backwards(int site, int index)
    {
        for (; site != 0; (site, index) = (Lists[site][index].From, Lists[site][index].Parent))
            yield return (byte)site;
    }

    private bool Grow(float upTo, float heaviestParent, double below, int mostLabels)
    {
        bool IsSpent() => labels > mostLabels || (labels > 10_000 && clock.IsOver);
        void Visit(int site, Candidates candidates)
        {
            if (site == 0 || IsSpent())
                return;
            Gather(site, heaviestParent, below, candidates);
            if (
                candidates.MoveTo(Lists[site], now.PricingLevel, now.Prices.Penalties, now.Loads.Stride)
                is > 0
                    and var added
            )
                Interlocked.Add(ref labels, added);
        }

        while (grown < upTo)
        {
            grown = Math.Min(upTo, grown + now.Loads.Stride);
            for (var site = 0; site < network.Sites; site++)
                settled[site] = Lists[site].Count;
            worker.ForEachSite(Visit);
            if (IsSpent())
                return false;
        }

        foreach (var list in Lists)
            list.Index(now.Loads);
        return true;
    }

    /// <summary>Extends to a site the labels whose turn it is, and keeps as candidates those that no earlier label dominates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int site, float heaviestParent, double below, Candidates candidates)
    {
        var loads = now.Loads;
        var prices = now.Prices;
        var here = Lists[site];
        var weight = loads.Weights[site];
        var self = BitSet.Of(site);
        var memory = now.Space.Memory[site];
        foreach (ref var inlet in inlets[site].AsSpan())
        {
            // Another thread may be adding to the source, past its settled labels.
            var source = Lists[inlet.From];
            var count = settled[inlet.From];
            for (; inlet.Next < count; inlet.Next++)
            {
                ref readonly var parent = ref source[inlet.Next];
                var load = parent.Load + weight;
                if (load[0] > grown)
                    break;
                if (parent.Load[0] > heaviestParent || loads.Level(parent.Load[0]) > inlet.Reach)
                {
                    inlet.Next = int.MaxValue;
                    break;
                }

                var most = double.IsFinite(below) ? below - Completion(site, load[0]) : below;
                var cost = parent.Cost + inlet.Cost;
                if (
                    cost >= most
                    || parent.Remembered.Overlaps(self)
                    || !Vector256.LessThanOrEqualAll(load, loads.Limit)
                )
                    continue;
                ref var label = ref candidates.Next;
                label.Load = load;
                label.Remembered = (parent.Remembered & memory) | self;
                label.Unpaired = parent.Unpaired;
                label.Parent = inlet.Next;
                label.From = inlet.From;
                label.Missing = (byte)Math.Max(0, parent.Missing - 1);
                label.Cost = cost + prices.Visit(site, ref label.Unpaired);
                label.Mask = here.MaskOf(label.Remembered);
                if (label.Cost < most && !now.PricingLevel.IsDominated(label, here, prices.Penalties))
                    candidates.Keep();
            }
        }
    }

    /// <summary>An arc into a site, and the first label at its tail that has not yet taken it.</summary>
    internal record struct Inlet(byte From, byte Reach, double Cost)
    {
        public int Next;
    }
}
