using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Lists the routes that a better plan could use (Baldacci, Christofides and Mingozzi): those of a reduced cost under
/// the gap, that visit no one twice, and that keep the exact risk limit. Of two paths with the same customers, last
/// stop and part in each branch, only the cheaper goes on, since any plan can swap one for the other. In a fleet it
/// must also have used no more of any resource, and where labels relax a rule, both go on. The pricer must just have
/// narrowed the type's space for the same prices and gap.
/// </summary>
internal sealed class RouteLister(PricingContext context, int type, Prices prices, double gap)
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
    private readonly double[] costs = context.Network.Costs[type];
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
        || ((network.RelaxesRules || trail.Count % PathsBetweenClockChecks == 0) && context.IsLate);

    /// <summary>
    /// Keeps a path's stops, and the route that ends it here. Negative if it breaks the risk limit, as all longer ones
    /// then do.
    /// </summary>
    private int Record(in State state, in Path path)
    {
        if (state.Site == 0)
            return 0;
        trail.Add((path.Label.Parent, state.Site));
        var visited = StopsOf(trail.Count - 1);
        if (!context.Gauge.Fits(network.HasTypeSites ? visited[1..] : visited))
            return -1;
        var load = path.Label.Load;
        if (
            path.Label.Missing == 0
            && path.Label.Cost + prices.Arc(type, state.Site, 0) < gap
            && pricer.Rules.Loads.TryExtend(ref load, state.Site, 0)
        )
        {
            var cost = path.Cost + costs[state.Site * network.Sites];
            var closed = state with { Site = 0, Rival = 0 };
            var isCheapest = !routes.TryGetValue(closed, out var known) || cost < known.Cost;
            if (isCheapest && (!network.RelaxesRules || network.Accepts(Network.Narrow(visited.ToArray()))))
                routes[closed] = (trail.Count - 1, cost);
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
            if (!loads.TryExtend(ref label.Load, state.Site, site))
                continue;
            label.Remembered |= BitSet.Of(site);
            label.Parent = place;
            label.Missing = (byte)Math.Max(0, label.Missing - 1);
            label.Cost += arc + prices.Visit(site, ref label.Unpaired);
            if (!pricer.CanEnd(site, label, gap))
                continue;
            var next = new State(
                label.Remembered,
                state.Entries + Vector256.AndNot(branchesWith[site], branchesWith[state.Site]),
                site,
                Rival: network.RelaxesRules ? place : 0
            );
            var cost = path.Cost + costs[state.Site * network.Sites + site];
            Keep(new(label, cost), next, longer);
        }
    }

    /// <summary>Adds a path, in place of a rival that it beats, unless a rival is as good.</summary>
    private void Keep(in Path path, State state, Dictionary<State, Path> paths)
    {
        while (true)
        {
            ref var rival = ref CollectionsMarshal.GetValueRefOrAddDefault(paths, state, out var exists);
            if (exists && IsAsGood(rival, path))
                return;
            if (!exists || IsAsGood(path, rival))
            {
                rival = path;
                return;
            }

            state = state with { Rival = state.Rival + 1 };
        }
    }

    private bool IsAsGood(in Path one, in Path other) =>
        one.Cost <= other.Cost
        && (!network.HasTypeSites || Vector256.LessThanOrEqualAll(one.Label.Load, other.Label.Load));

    private Span<int> StopsOf(int place)
    {
        var first = stops.Length;
        for (; place > 0; place = trail[place].Parent)
            stops[--first] = trail[place].Site;
        return stops.AsSpan(first);
    }

    /// <summary><c>Rival</c> tells apart paths that agree in the rest, and must all go on.</summary>
    private readonly record struct State(BitSet Customers, Vector256<byte> Entries, byte Site, int Rival)
    {
        public override int GetHashCode()
        {
            var words = Customers.Bits + Entries.AsUInt64();
            return HashCode.Combine(words[0], words[1], words[2], words[3], Site, Rival);
        }
    }

    private readonly record struct Path(Label Label, double Cost);
}
