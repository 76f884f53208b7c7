using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Lists the routes that a better plan could use (Baldacci, Christofides and Mingozzi): those of a reduced cost under
/// the gap, that visit no one twice, and that keep the exact risk limit. Of two paths with the same customers, last
/// stop and part in each branch, only the cheaper goes on, since any plan can swap one for the other. The pricer must
/// just have narrowed the space for the same prices and gap.
/// </summary>
internal sealed class RouteLister(PricingContext context, Prices prices, double gap)
{
    /// <summary>A path counts its entries into each branch's set in one byte of a register.</summary>
    private const int MostBranches = 32;

    // Listing may take a fixed number of paths plus a multiple of pricing's labels: the harder pricing is, the more it
    // pays to end it.
    private const int BasePaths = 50_000;
    private const int PathsPerLabel = 8;

    // It gives up early when the paths of one length pass this number, or this fraction of all that are allowed.
    private const int MostPerLength = 250_000;
    private const int LengthsThatMustFit = 5;
    private const int PathsBetweenClockChecks = 256;

    private readonly Network network = context.Network;
    private readonly Pricer pricer = context.Pricer;

    private readonly int mostPaths = BasePaths + PathsPerLabel * context.Pricer.Labels;

    /// <summary>Every path so far, as its last stop and the place here of the path before that stop.</summary>
    private readonly List<(int Parent, byte Site)> trail = [(-1, 0)];
    private readonly Dictionary<State, (int Trail, double Cost)> routes = [];
    private readonly int[] stops = new int[context.Network.Sites];
    private Vector256<byte>[] branchesWith = [];

    /// <summary>Null when there are too many.</summary>
    public byte[][]? List(Row[] branches)
    {
        if (branches.Length > MostBranches)
            return null;
        branchesWith =
        [
            .. Enumerable
                .Range(0, network.Sites)
                .Select(site =>
                    Vector256.Create([
                        .. branches.Select(branch => (byte)(branch.Customers.Contains(site) ? 1 : 0)),
                        .. new byte[MostBranches - branches.Length],
                    ])
                ),
        ];
        Dictionary<State, Path> paths = new() { [default] = new(pricer.Forward.Lists[0][0], 0) };
        Dictionary<State, Path> longer = [];
        while (paths.Count > 0)
        {
            foreach (var (state, path) in paths)
            {
                var place = Record(state, path);
                if (place >= 0)
                    Extend(state, path, place, longer);
                if (MustGiveUp(longer.Count))
                    return null;
            }

            (paths, longer) = (longer, paths);
            longer.Clear();
        }

        return [.. routes.Values.Select(route => Network.Narrow(StopsOf(route.Trail).ToArray()))];
    }

    private bool MustGiveUp(int longerPaths) =>
        longerPaths > Math.Min(MostPerLength, mostPaths / LengthsThatMustFit)
        || trail.Count > mostPaths
        || (trail.Count % PathsBetweenClockChecks == 0 && context.Clock.IsOver);

    /// <summary>
    /// Keeps a path's stops, and the route that ends it here. Negative if it breaks the risk limit, as all longer ones
    /// then do.
    /// </summary>
    private int Record(in State state, in Path path)
    {
        if (state.Site == 0)
            return 0;
        trail.Add((path.Label.Parent, state.Site));
        if (!context.Gauge.Fits(StopsOf(trail.Count - 1)))
            return -1;
        if (path.Label.Missing == 0 && path.Label.Cost + prices.Arc(state.Site, 0) < gap)
        {
            var cost = path.Cost + network.Costs[state.Site * network.Sites];
            var closed = state with { Site = 0 };
            ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(routes, closed, out var exists);
            if (!exists || cost < known.Cost)
                known = (trail.Count - 1, cost);
        }

        return trail.Count - 1;
    }

    private void Extend(in State state, in Path path, int place, Dictionary<State, Path> longer)
    {
        var loads = pricer.Rules.Loads;
        foreach (var (site, _, arc) in pricer.Backward.Into(state.Site))
        {
            if (site == 0 || state.Customers.Contains(site))
                continue;
            var label = path.Label;
            label.Load += loads.Weights[site];
            label.Remembered |= BitSet.Of(site);
            label.Parent = place;
            label.Missing = (byte)Math.Max(0, label.Missing - 1);
            label.Cost += arc + prices.Visit(site, ref label.Unpaired);
            if (!pricer.CanEnd(site, label, gap))
                continue;
            var next = new State(
                label.Remembered,
                state.Entries + Vector256.AndNot(branchesWith[site], branchesWith[state.Site]),
                site
            );
            var cost = path.Cost + network.Costs[state.Site * network.Sites + site];
            ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(longer, next, out var exists);
            if (!exists || cost < known.Cost)
                known = new(label, cost);
        }
    }

    private Span<int> StopsOf(int place)
    {
        var first = stops.Length;
        for (; place > 0; place = trail[place].Parent)
            stops[--first] = trail[place].Site;
        return stops.AsSpan(first);
    }

    private readonly record struct State(BitSet Customers, Vector256<byte> Entries, byte Site)
    {
        public override int GetHashCode()
        {
            var words = Customers.Bits + Entries.AsUInt64();
            return HashCode.Combine(words[0], words[1], words[2], words[3], Site);
        }
    }

    private readonly record struct Path(Label Label, double Cost);
}
