using Routing.Cvrp;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Proposes sets of customers whose crossing flow lies between two even numbers, so that it makes no whole number of trips.
/// Two customers joined by a fractional leg are such a set, so one exists until the flow is whole.
/// </summary>
internal sealed class BranchingSets(CvrpInstance instance)
{
    private const double Target = 2.85;
    private const double Offset = 0.1;

    /// <summary>A set counts as nearly full when it leaves less than this share of its whole trips empty.</summary>
    private const double Spare = 0.05;

    private readonly VehicleShares shares = new(instance);
    private readonly Region[] regions = Regions.Of(instance);
    private readonly Dictionary<ulong, double> history = [];

    /// <summary>The pairs joined by a fractional leg, those nearest to a half first.</summary>
    public static IEnumerable<int[]> Pairs(Flow flow) =>
        flow
            .Legs.Where(leg => leg.From > 0 && IsOpen(2 * leg.Amount, Flow.Tolerance / 10))
            .OrderBy(leg => Math.Abs(leg.Amount - 0.5))
            .Select(leg => new[] { leg.From, leg.To });

    /// <summary>Notes how a set did in a trial: the geometric mean of the two rises in the bound.</summary>
    public void Record(int[] customers, double score) => history[shares.KeyOf(customers)] = score;

    /// <summary>
    /// About so many sets, of three kinds. Isolated regions make one more trip dear. Nearly full sets can hardly do without one more.
    /// Sets of about one and a half trips are those of Lysgaard, Letchford and Eglese.
    /// </summary>
    public List<int[]> Propose(Flow flow, int count)
    {
        var (halves, full) = Grow(flow);
        var proven = halves
            .Where(pair => history.ContainsKey(pair.Key))
            .OrderByDescending(pair => history[pair.Key])
            .Take(count / 2);
        var fresh = halves.Where(pair => !history.ContainsKey(pair.Key)).OrderBy(pair => pair.Value.Rank);
        var sets = OpenRegions(flow)
            .Take(count / 3)
            .Concat(full.Values.OrderBy(each => each.Rank).Take(count / 3).Select(each => each.Customers))
            .Concat(proven.Concat(fresh).Select(pair => pair.Value.Customers))
            .DistinctBy(customers => shares.KeyOf(customers))
            .Take(count)
            .ToList();
        if (IsOpen(flow.Crossing(instance.AllCustomers()), 0.2))
            sets.Add(instance.AllCustomers());
        if (sets.Count < count)
            sets.AddRange(Pairs(flow).Take(1));
        return sets;
    }

    private static bool IsOpen(double crossing, double margin) =>
        Math.Abs(crossing - 2 * Math.Round(crossing / 2)) > margin;

    private IEnumerable<int[]> OpenRegions(Flow flow) =>
        regions
            .Select(region => (region.Customers, region.Isolation, Part: flow.Crossing(region.Customers) / 2 % 1))
            .Where(region => IsOpen(2 * region.Part, 0.02))
            .OrderByDescending(region =>
                history.GetValueOrDefault(
                    shares.KeyOf(region.Customers),
                    region.Isolation * Math.Sqrt(region.Part * (1 - region.Part))
                )
            )
            .Select(region => region.Customers);

    private (Dictionary<ulong, Candidate> Halves, Dictionary<ulong, Candidate> Full) Grow(Flow flow)
    {
        var halves = new Dictionary<ulong, Candidate>();
        var full = new Dictionary<ulong, Candidate>();
        var set = new ClusterSet(flow, shares);
        for (var seed = 0; seed < set.Clusters; seed++)
        {
            set.Restart(seed);

            // Growing every set to the end takes cubic time, which only problems within reach of a proof repay.
            while (set.Grow() && (regions.Length > 0 || set.Crossing < 4.5))
            {
                var trips = Math.Floor(set.Crossing / 2);
                if (
                    IsOpen(set.Crossing, 0.002)
                    && trips > 0
                    && set.Load > (1 - Spare) * trips
                    && !full.ContainsKey(set.Key)
                )
                    full[set.Key] = new(
                        set.Customers(),
                        (Math.Max(0, 1 - set.Load / trips) + 0.01) / (trips + 1 - set.Crossing / 2)
                    );
                if (set.Crossing is > 2.2 and < 3.8 && !halves.ContainsKey(set.Key))
                    halves[set.Key] = new(
                        set.Customers(),
                        (Math.Abs(set.Crossing - Target) + Offset) / (set.Load + 1e-3 * set.Count)
                    );
            }
        }

        return (halves, full);
    }

    /// <summary>The lower its rank, the more a set promises.</summary>
    private readonly record struct Candidate(int[] Customers, double Rank);
}
