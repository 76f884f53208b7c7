namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Searches a route space by labelling from both ends (Righini and Salani), for routes of negative reduced cost and for
/// arcs that no route of small reduced cost takes. Each thread needs its own.
/// </summary>
internal sealed class Pricer
{
    /// <summary>A search gives up past so many labels, which bounds its memory.</summary>
    private const int MostLabels = 2_000_000;

    // Narrowing is optional, so it may take only a fixed number of labels plus a multiple of what pricing took.
    private const int NarrowingLabels = 30_000;
    private const int NarrowingMultiple = 5;

    private readonly Network network;
    private readonly Func<bool> isOver;
    private readonly PricingWorker worker;
    private readonly Labeling[] labelings;
    private (float[][]? Planes, int Type, Loads Loads) known;

    public Pricer(Network network, Func<bool> isOver, PricingWorker worker)
    {
        this.network = network;
        this.isOver = isOver;
        this.worker = worker;
        labelings =
        [
            .. Enumerable
                .Range(0, network.Directions)
                .Select(direction => new Labeling(network, direction, isOver, worker)),
        ];
    }

    public Labeling Forward => labelings[0];

    public Labeling Backward => labelings[^1];

    /// <summary>The labels of the latest search, up to half a load: a measure of how hard pricing has become.</summary>
    public int Labels { get; private set; }

    /// <summary>The rules of the latest search.</summary>
    public JoinRules Rules { get; private set; } = null!;

    /// <summary>
    /// About so many routes of a reduced cost under <paramref name="below"/>, the cheapest first, with the cheapest of
    /// each type among them; null if the search gave up.
    /// </summary>
    public List<byte[]>? Cheapest(RouteSpace space, Prices prices, PricingLevel pricingLevel, double below, int most)
    {
        if (network.Types == 1)
            return Cheapest(space, type: 0, prices, pricingLevel, below, most);
        var all = new List<byte[]>();
        var mostLabels = 0;
        for (var type = 0; type < network.Types; type++)
        {
            if (
                Cheapest(space, type, prices, pricingLevel, below, Math.Max(1, 2 * most / network.Types))
                is not { } found
            )
                return null;
            all.AddRange(found);
            mostLabels = Math.Max(mostLabels, Labels);
        }

        Labels = mostLabels;
        return [.. all.OrderBy(stops => prices.ReducedCost(stops))];
    }

    /// <summary>The same for one type of vehicle.</summary>
    public List<byte[]>? Cheapest(
        RouteSpace space,
        int type,
        Prices prices,
        PricingLevel pricingLevel,
        double below,
        int most
    )
    {
        if (
            !GrowToHalves(space, type, prices, pricingLevel)
            || !Forward.GrowPastHalf(below, toTheEnd: false, MostLabels)
        )
            return null;
        var dearestFirst = new PriorityQueue<JoinedLabels, double>();
        bool IsLate() => Labels > Labeling.FewLabels && isOver();
        worker.ForEachSite(
            (site, _) =>
            {
                if (site == 0 || IsLate())
                    return;
                var list = Forward.Lists[site];
                for (var index = 0; index < list.Count; index++)
                {
                    var (otherSite, otherIndex, cost) = BestEnd(site, list[index], Volatile.Read(ref below));
                    if (otherIndex < 0)
                        continue;
                    lock (dearestFirst)
                    {
                        dearestFirst.Enqueue(new JoinedLabels(site, index, otherSite, otherIndex), -cost);
                        if (dearestFirst.Count > most && dearestFirst.TryDequeue(out var _, out var dearest))
                            Volatile.Write(ref below, Math.Min(below, -dearest));
                    }
                }
            }
        );

        if (IsLate())
            return null;
        var cheapestFirst = dearestFirst.UnorderedItems.OrderByDescending(join => join.Priority);
        return [.. cheapestFirst.Select(join => StopsOf(join.Element))];
    }

    /// <summary>
    /// The space without a type's arcs, and the loads on arcs, that only routes of a reduced cost from <paramref
    /// name="gap"/> up take; null if the search gave up. The labelings then hold, for each end of any cheaper route, a
    /// label that dominates it.
    /// </summary>
    public RouteSpace? Narrow(RouteSpace space, int type, Prices prices, double gap)
    {
        if (!GrowToHalves(space, type, prices, PricingLevel.Exact))
            return null;
        var mostLabels = Math.Min(MostLabels, NarrowingLabels + NarrowingMultiple * Labels);
        if (!labelings.All(labeling => labeling.GrowPastHalf(gap, toTheEnd: true, mostLabels)))
            return null;
        Forward.PriceCompletions(Backward);
        byte[][] reach = [.. space.Reach];
        foreach (var (direction, labeling) in labelings.Index())
            reach[type * labelings.Length + direction] = Reach(labeling, Opposite(direction), gap);
        return isOver() ? null : space with { Reach = reach };
    }

    /// <summary>Whether the backward paths can end a route for less than <paramref name="below"/> in all.</summary>
    public bool CanEnd(int site, in Label path, double below)
    {
        if (path.Cost + Forward.Completion(site, path.Load[0]) >= below)
            return false;
        foreach (var inArc in Backward.Into(site))
        {
            if (
                !path.Remembered.Contains(inArc.From)
                && Backward
                    .Lists[inArc.From]
                    .Join(path, Backward.Leg(inArc.From, site), below - path.Cost - inArc.Cost, Rules)
                    .Index >= 0
            )
                return true;
        }

        return false;
    }

    private Labeling Opposite(int direction) => direction == 0 ? Backward : Forward;

    private byte[] StopsOf(JoinedLabels join) =>
        [.. Forward.Backwards(join.Site, join.Index).Reverse(), .. Backward.Backwards(join.OtherSite, join.OtherIndex)];

    private bool GrowToHalves(RouteSpace space, int type, Prices prices, PricingLevel pricingLevel)
    {
        if (known.Planes != space.Planes || known.Type != type)
            known = (space.Planes, type, network.LoadsOf(type, space.Planes));
        Rules = new(known.Loads, prices.Penalties, network.Instance.MinStops);
        foreach (var labeling in labelings)
        {
            labeling.Start(space, type, known.Loads, prices, pricingLevel);
            if (!labeling.GrowToHalf(MostLabels))
                return false;
        }

        Labels = labelings.Sum(labeling => labeling.Labels);
        for (var direction = 0; direction < labelings.Length; direction++)
            labelings[direction].PriceCompletions(Opposite(direction));
        return true;
    }

    /// <summary>A route is found at its first stop past half a load, or at its last stop if it stays lighter.</summary>
    private (int Site, int Index, double Cost) BestEnd(int site, in Label path, double below)
    {
        var best = (Site: 0, Index: -1, Cost: below);
        var isLight = path.Load[0] <= known.Loads.Full / 2;
        foreach (var inArc in Backward.Into(site))
        {
            if (isLight && inArc.From != 0)
                break;
            if (path.Remembered.Contains(inArc.From))
                continue;
            var ends = Backward.Lists[inArc.From];
            var before = path.Cost + inArc.Cost;
            var leg = Backward.Leg(inArc.From, site);
            var start = 0;
            while (true)
            {
                var (index, added) = ends.Join(path, leg, best.Cost - before, Rules, start);
                if (index < 0)
                    break;
                best = (inArc.From, index, before + added);
                start = index + 1;
            }
        }

        return best;
    }

    /// <summary>
    /// A path may take an arc only while it leaves room for the lightest end that follows the arc cheaply enough.
    /// </summary>
    private byte[] Reach(Labeling labeling, Labeling other, double gap)
    {
        var reach = new byte[network.Sites * network.Sites];
        worker.ForEachSite(
            (site, _) =>
            {
                var ends = other.Lists[site];
                foreach (var inArc in isOver() ? [] : labeling.Into(site))
                {
                    var starts = labeling.Lists[inArc.From];
                    var leg = labeling.Leg(inArc.From, site);
                    var end = 0;
                    while (
                        end < ends.Count
                        && starts.Join(ends[end], leg, gap - inArc.Cost - ends[end].Cost, Rules).Index < 0
                    )
                        end++;
                    if (end < ends.Count)
                        reach[inArc.From * network.Sites + site] = (byte)
                            Math.Min(inArc.Reach, known.Loads.RoomLevel(ends[end].Load[0] + leg[0]));
                }
            }
        );

        return reach;
    }

    /// <summary>A route, as a forward label and the backward label that completes it.</summary>
    private readonly record struct JoinedLabels(int Site, int Index, int OtherSite, int OtherIndex);
}
