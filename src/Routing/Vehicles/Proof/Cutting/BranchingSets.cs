using Routing.Cvrp;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Proposes sets of customers whose crossing flow lies between two even numbers, so that it makes no whole number of
/// trips. Two customers joined by a fractional leg are such a set, so one exists until the flow is whole.
/// </summary>
internal sealed class BranchingSets(CvrpInstance instance)
{
    // A set of about one and a half trips has a crossing flow in this range, and the nearer to the ideal the better.
    private const double LeastHalfCrossing = 2.2;
    private const double MostHalfCrossing = 3.8;
    private const double IdealCrossing = 2.85;

    /// <summary>In a large problem, a set stops growing at this crossing flow.</summary>
    private const double MostGrownCrossing = 4.5;

    // How far from an even number a crossing flow must be, for each kind of set.
    private const double FleetMargin = 0.2;
    private const double RegionMargin = 0.02;
    private const double FullSetMargin = 0.002;

    // Small terms in the ranks. They keep a perfect score on one count from hiding the other, and a divisor from 0.
    private const double CrossingOffset = 0.1;
    private const double EmptyShareOffset = 0.01;
    private const double LoadPerCluster = 1e-3;

    /// <summary>A set counts as nearly full when it leaves less than this share of its whole trips empty.</summary>
    private const double Spare = 0.05;

    private readonly VehicleShares shares = new(instance);
    private readonly Region[] regions = Regions.Of(instance);
    private readonly Dictionary<ulong, double> history = [];

    /// <summary>The pairs joined by a fractional leg, those nearest to a half first.</summary>
    public static IEnumerable<int[]> Pairs(Flow flow) =>
        flow
            .Legs.Where(leg => leg.From > 0 && IsFractional(2 * leg.Amount, Flow.Tolerance / 10))
            .OrderBy(leg => Math.Abs(leg.Amount - 0.5))
            .Select(leg => new[] { leg.From, leg.To });

    /// <summary>Notes how a set did in a trial: the geometric mean of the two rises in the bound.</summary>
    public void Record(int[] customers, double score) => history[shares.KeyOf(customers)] = score;

    /// <summary>
    /// About so many sets, of three kinds. Isolated regions make one more trip dear. Nearly full sets can hardly do
    /// without one more. Sets of about one and a half trips are those of Lysgaard, Letchford and Eglese.
    /// </summary>
    public List<int[]> Propose(Flow flow, int count)
    {
        var (halves, full) = Grow(flow);
        var proven = halves
            .Where(pair => history.ContainsKey(pair.Key))
            .OrderByDescending(pair => history[pair.Key])
            .Take(count / 2);
        var fresh = halves.Where(pair => !history.ContainsKey(pair.Key)).OrderBy(pair => pair.Value.Rank);
        var sets = FractionalRegions(flow)
            .Take(count / 3)
            .Concat(full.Values.OrderBy(each => each.Rank).Take(count / 3).Select(each => each.Customers))
            .Concat(proven.Concat(fresh).Select(pair => pair.Value.Customers))
            .DistinctBy(customers => shares.KeyOf(customers))
            .Take(count)
            .ToList();
        if (IsFractional(flow.Crossing(instance.AllCustomers()), FleetMargin))
            sets.Add(instance.AllCustomers());
        if (sets.Count < count)
            sets.AddRange(Pairs(flow).Take(1));
        return sets;
    }

    private static bool IsFractional(double crossing, double margin) =>
        Math.Abs(crossing - 2 * Math.Round(crossing / 2)) > margin;

    private IEnumerable<int[]> FractionalRegions(Flow flow) =>
        regions
            .Select(region => (region.Customers, region.Isolation, Part: flow.Crossing(region.Customers) / 2 % 1))
            .Where(region => IsFractional(2 * region.Part, RegionMargin))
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
            while (set.Grow() && (regions.Length > 0 || set.Crossing < MostGrownCrossing))
            {
                var trips = Math.Floor(set.Crossing / 2);
                var isNearlyFull = trips > 0 && set.Load > (1 - Spare) * trips;
                if (isNearlyFull && IsFractional(set.Crossing, FullSetMargin) && !full.ContainsKey(set.Key))
                {
                    var emptyShare = Math.Max(0, 1 - set.Load / trips);
                    var flowToNextTrip = trips + 1 - set.Crossing / 2;
                    full[set.Key] = new Candidate(set.Customers(), (emptyShare + EmptyShareOffset) / flowToNextTrip);
                }

                if (set.Crossing is > LeastHalfCrossing and < MostHalfCrossing && !halves.ContainsKey(set.Key))
                {
                    var distance = Math.Abs(set.Crossing - IdealCrossing) + CrossingOffset;
                    var size = set.Load + LoadPerCluster * set.Count;
                    halves[set.Key] = new Candidate(set.Customers(), distance / size);
                }
            }
        }

        return (halves, full);
    }

    /// <summary>The lower its rank, the more a set promises.</summary>
    private readonly record struct Candidate(int[] Customers, double Rank);
}
