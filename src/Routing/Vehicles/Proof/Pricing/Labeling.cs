using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// The labelling algorithm for one direction of travel. It grows paths from the depot, in order of load, and keeps
/// those that no other dominates. A round adds less load than any customer has, so it extends only labels of earlier
/// rounds, and no label is ever taken back. The sites of a round are thus independent, and idle threads share them.
/// </summary>
internal sealed class Labeling(Network network, int direction, Func<bool> isOver, PricingWorker worker)
{
    /// <summary>A search with fewer labels ends so soon that it need not watch the clock.</summary>
    public const int FewLabels = 10_000;

    private readonly InArc[][] inArcs = new InArc[network.Sites][];
    private readonly double[][] completions =
    [
        .. Enumerable.Range(0, network.Sites).Select(_ => new double[Loads.TopLevel + 1]),
    ];

    /// <summary>How many labels each site had when the round began.</summary>
    private readonly int[] settled = new int[network.Sites];
    private (RouteSpace Space, int Type, Loads Loads, Prices Prices, PricingLevel PricingLevel) search;
    private float loadReached;
    private int labels;

    public LabelList[] Lists { get; } = [.. Enumerable.Range(0, network.Sites).Select(_ => new LabelList())];

    public int Labels => labels;

    /// <summary>The reduced cost of an arc, in this direction of travel.</summary>
    public double Arc(int from, int to) =>
        direction == 0 ? search.Prices.Arc(search.Type, from, to) : search.Prices.Arc(search.Type, to, from);

    /// <summary>What an arc adds to the load, in this direction of travel.</summary>
    public Vector256<float> Leg(int from, int to) => search.Loads.Leg(direction, from, to);

    /// <summary>The open arcs into a site. For the other direction, they are the arcs out of it.</summary>
    public ReadOnlySpan<InArc> Into(int site) => inArcs[site];

    public void Start(RouteSpace space, int type, Loads loads, Prices prices, PricingLevel pricingLevel)
    {
        search = (space, type, loads, prices, pricingLevel);
        loadReached = 0;
        labels = 0;
        var reach = space.Reach[type * network.Directions + direction];
        var open = new List<InArc>();
        for (var site = 0; site < network.Sites; site++)
        {
            open.Clear();
            for (var from = 0; from < network.Sites; from++)
            {
                var level = reach[from * network.Sites + site];
                if (level > 0)
                    open.Add(new((byte)from, level, Arc(from, site)));
            }

            if (open.Count > pricingLevel.Arcs)
                open.Sort((one, other) => SortKey(one).CompareTo(SortKey(other)));
            inArcs[site] = [.. open.Take(pricingLevel.Arcs)];
            Lists[site].Clear();
            Lists[site].AssignMaskBits(space.Memory[site] | BitSet.Of(site));
        }

        Lists[0].Add(new() { Missing = (byte)network.Instance.MinStops });
    }

    /// <summary>Finds the paths of up to half a load; false when the labels or the time ran out.</summary>
    public bool GrowToHalf(int mostLabels) =>
        Grow(search.Loads.Full / 2, search.Loads.Full, double.PositiveInfinity, mostLabels);

    /// <summary>
    /// Tabulates, for each site and level of room, the least that the other direction's paths ask to end a route.
    /// </summary>
    public void PriceCompletions(Labeling other)
    {
        for (var site = 1; site < network.Sites; site++)
        {
            var least = completions[site].AsSpan();
            least.Fill(double.PositiveInfinity);
            foreach (var inArc in other.Into(site))
            {
                var ends = other.Lists[inArc.From].LeastUpToLevel;
                var cost = Vector256.Create(inArc.Cost);
                for (var level = 0; level < least.Length; level += Vector256<double>.Count)
                {
                    var known = Vector256.Create<double>(least[level..]);
                    var viaArc = Vector256.Create(ends, level) + cost;
                    Vector256.MinNative(known, viaArc).CopyTo(least[level..]);
                }
            }
        }
    }

    /// <summary>
    /// Goes past half a load, by one stop or to the end, with the paths that may yet close below a reduced cost.
    /// </summary>
    public bool GrowPastHalf(double below, bool toTheEnd, int mostLabels) =>
        Grow(search.Loads.Full, toTheEnd ? search.Loads.Full : search.Loads.Full / 2, below, mostLabels);

    /// <summary>
    /// A lower bound on what ending a route adds to a path. It holds once the other direction covers the room that is
    /// left.
    /// </summary>
    public double Completion(int site, float load) => completions[site][search.Loads.RoomLevel(load)];

    /// <summary>The customers of a label's path, from its site back to the depot.</summary>
    public IEnumerable<byte> Backwards(int site, int index)
    {
        while (site != 0)
        {
            yield return (byte)site;
            var label = Lists[site][index];
            site = label.From;
            index = label.Parent;
        }
    }

    /// <summary>Cheap arcs come first, after those from the depot and the type's site, which are always kept.</summary>
    private double SortKey(InArc arc) => arc.From == 0 || arc.From > network.Customers ? double.MinValue : arc.Cost;

    private bool Grow(float upTo, float heaviestParent, double below, int mostLabels)
    {
        bool MustGiveUp() => labels > mostLabels || (labels > FewLabels && isOver());
        void Visit(int site, Candidates candidates)
        {
            if (site == 0 || MustGiveUp())
                return;
            Gather(site, heaviestParent, below, candidates);
            var added = candidates.MoveTo(
                Lists[site],
                search.PricingLevel,
                search.Prices.Penalties,
                search.Loads.Stride
            );
            if (added > 0)
                Interlocked.Add(ref labels, added);
        }

        while (loadReached < upTo)
        {
            loadReached = Math.Min(upTo, loadReached + search.Loads.Stride);
            for (var site = 0; site < network.Sites; site++)
                settled[site] = Lists[site].Count;
            worker.ForEachSite(Visit);
            if (MustGiveUp())
                return false;
        }

        foreach (var list in Lists)
            list.Index(search.Loads);
        return true;
    }

    /// <summary>
    /// Extends to a site the labels that reach it within this round's load, and keeps as candidates those that no
    /// earlier label dominates.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int site, float heaviestParent, double below, Candidates candidates)
    {
        var loads = search.Loads;
        var prices = search.Prices;
        var here = Lists[site];
        var weight = loads.Weights[site];
        var windows = loads.LimitsOf(direction, site);
        var limit = windows?.Ceiling ?? loads.Limit;
        var self = BitSet.Of(site);
        var memory = search.Space.Memory[site];
        foreach (ref var inArc in inArcs[site].AsSpan())
        {
            // Another thread may be adding to the source, past its settled labels.
            var source = Lists[inArc.From];
            var count = settled[inArc.From];
            if (inArc.Next >= count)
                continue;
            var added = weight + loads.Leg(direction, inArc.From, site);
            for (; inArc.Next < count; inArc.Next++)
            {
                ref readonly var parent = ref source[inArc.Next];
                var load = parent.Load + added;
                if (windows is not null)
                    load = windows.AfterWaiting(load);
                if (load[0] > loadReached)
                    break;
                if (parent.Load[0] > heaviestParent || loads.Level(parent.Load[0]) > inArc.Reach)
                {
                    inArc.Next = int.MaxValue;
                    break;
                }

                var costLimit = double.IsFinite(below) ? below - Completion(site, load[0]) : below;
                var cost = parent.Cost + inArc.Cost;
                if (cost >= costLimit || parent.Remembered.Overlaps(self) || !Vector256.LessThanOrEqualAll(load, limit))
                    continue;
                ref var label = ref candidates.Next;
                label.Load = load;
                label.Remembered = (parent.Remembered & memory) | self;
                label.Unpaired = parent.Unpaired;
                label.Parent = inArc.Next;
                label.From = inArc.From;
                label.Missing = (byte)Math.Max(0, parent.Missing - 1);
                label.Cost = cost + prices.Visit(site, ref label.Unpaired);
                label.Mask = here.MaskOf(label.Remembered);
                if (label.Cost < costLimit && !search.PricingLevel.IsDominated(label, here, prices.Penalties))
                    candidates.Keep();
            }
        }
    }

    /// <summary>An arc into a site, and the first label at its tail that has not yet taken it.</summary>
    internal record struct InArc(byte From, byte Reach, double Cost)
    {
        public int Next;
    }
}
