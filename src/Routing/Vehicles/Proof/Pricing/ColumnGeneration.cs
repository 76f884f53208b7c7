namespace Routing.Vehicles.Proof.Pricing;

/// <summary>Feeds a node's master program with routes, and proves the node's bound once none is attractive.</summary>
internal sealed class ColumnGeneration(
    Network network,
    MasterProgram master,
    Pricer pricer,
    PricedNode node,
    double planCost
)
{
    private const int MostPerRound = 100;

    /// <summary>
    /// Heuristics first see the duals pulled so far towards the best ones yet, which damps their swings (Wentges).
    /// </summary>
    private const double Smoothing = 0.6;

    // A heuristic gives way to the next when so many rounds gain less than this share of the gap.
    private const int WatchedRounds = 3;
    private const double LeastGain = 0.01;

    /// <summary>
    /// The last heuristic pays only where the exact search needs more labels than this for each site.
    /// </summary>
    private const int HardLabels = 300;

    /// <summary>The share of a plan's cost that the tolerances of all its routes add up to.</summary>
    private const double RelativeTolerance = 2e-9;

    /// <summary>
    /// Taken off each route's reduced cost in a bound, where it also covers the rounding in the sums.
    /// </summary>
    private readonly double tolerance = RelativeTolerance * planCost / network.MostVehicles;
    private readonly Queue<double> objectives = [];

    /// <summary>The stability centre: the duals with the best estimate of the bound so far.</summary>
    private (Dictionary<Row, double> Duals, double Estimate) centre = ([], double.NegativeInfinity);
    private int heuristicsInUse = PricingLevel.Heuristics.Length - 1;
    private int heuristic;
    private bool smooths = true;

    public RouteSpace Space { get; private set; } = node.Space;

    public byte[][]? Listed { get; private set; } = node.Listed;

    /// <summary>The duals of the latest exact round.</summary>
    public Prices Prices { get; private set; } = null!;

    /// <summary>What those duals prove of every plan worth finding.</summary>
    public double Bound { get; private set; }

    /// <summary>A plan that costs less than the cutoff has no route of a reduced cost from here up.</summary>
    public double Gap(double cutoff) => cutoff - Bound + tolerance;

    /// <summary>Starts again from the quickest search, after a change to the rows.</summary>
    public void Restart() => SwitchToHeuristic(0);

    /// <summary>Adds routes that a heuristic finds; false when none finds any that are worth the time.</summary>
    public bool AddLikely(double cutoff)
    {
        if (Listed is not null)
            return false;
        objectives.Enqueue(master.Objective);
        if (objectives.Count > WatchedRounds)
        {
            var gain = objectives.Dequeue() - master.Objective;
            if (gain < LeastGain * (cutoff - master.Objective))
                SwitchToHeuristic(heuristic + 1);
        }

        var prices = NewPrices(master.Duals);
        while (heuristic < heuristicsInUse)
        {
            if (smooths && centre.Duals.Count > 0)
            {
                if (AddLikely(prices, Smoothed()))
                    return true;
                smooths = false;
            }

            if (AddLikely(prices, master.Duals))
                return true;
            SwitchToHeuristic(heuristic + 1);
        }

        return false;
    }

    /// <summary>Adds what the quickest heuristic finds, and leaves no trace in the smoothing.</summary>
    public bool AddQuickly() =>
        master.Add(
            pricer.Cheapest(Space, NewPrices(master.Duals), PricingLevel.Heuristics[0], -tolerance, MostPerRound) ?? []
        );

    /// <summary>
    /// Finds the least reduced cost, and so a bound. True if that added routes, and null if the search gave up.
    /// </summary>
    public bool? AddBest()
    {
        var prices = NewPrices(master.Duals);
        var found = Listed is null
            ? pricer.Cheapest(Space, prices, PricingLevel.Exact, -tolerance, 2 * MostPerRound)
            : CheapestListed(prices);
        if (found is null)
            return null;
        Prices = prices;
        Bound = prices.Constant + LeastReducedSum(found);
        var isHard = pricer.Labels > HardLabels * network.Sites;
        heuristicsInUse = isHard ? PricingLevel.Heuristics.Length : PricingLevel.Heuristics.Length - 1;
        SwitchToHeuristic(heuristicsInUse - 1);
        MoveCentre(master.Duals, Bound);
        return master.Add(found);
    }

    public void Restrict(RouteSpace space)
    {
        Space = space;
        master.Close(stops => !space.Admits(network, stops));
    }

    /// <summary>From now on, only these routes are priced.</summary>
    public void Restrict(byte[][] listed)
    {
        var sets = listed.Select(stops => BitSet.Of(stops)).ToHashSet();
        Listed = listed;
        master.Close(stops =>
        {
            var customers = BitSet.Of(stops);
            var hasCycle = customers.Count < stops.Length;
            return hasCycle || !sets.Contains(customers) || !network.Accepts(stops);
        });
    }

    private Prices NewPrices(double[] duals) => new(network, master.Rows, duals);

    /// <summary>The least sum of a plan's reduced costs, given the routes that an exact round found.</summary>
    private double LeastReducedSum(List<byte[]> found)
    {
        double Least(byte[]? cheapest) => (cheapest is null ? 0 : Prices.ReducedCost(cheapest)) - tolerance;
        var sum = network.MostVehicles * Least(found.FirstOrDefault());

        // Labelling gives the cheapest route of every type, which the head of a list need not.
        double OfType(int vehicles, int type) => vehicles * Least(found.Find(stops => network.TypeOf(stops) == type));
        return Listed is null ? Math.Max(sum, network.Vehicles.Select(OfType).Sum()) : sum;
    }

    private void SwitchToHeuristic(int next)
    {
        heuristic = next;
        smooths = true;
        centre.Estimate = double.NegativeInfinity;
        objectives.Clear();
    }

    private List<byte[]> CheapestListed(Prices prices) =>
        [
            .. Listed!
                .Select(stops => (Stops: stops, Cost: prices.ReducedCost(stops)))
                .Where(route => route.Cost < -tolerance)
                .OrderBy(route => route.Cost)
                .Take(2 * MostPerRound)
                .Select(route => route.Stops),
        ];

    private double[] Smoothed() =>
        [
            .. master.Rows.Select(
                (row, index) => double.Lerp(master.Duals[index], centre.Duals.GetValueOrDefault(row), Smoothing)
            ),
        ];

    /// <summary>Searches under some duals, and adds what is attractive under the master's own prices too.</summary>
    private bool AddLikely(Prices own, double[] duals)
    {
        var prices = duals == master.Duals ? own : NewPrices(duals);
        var found = pricer.Cheapest(Space, prices, PricingLevel.Heuristics[heuristic], -tolerance, MostPerRound) ?? [];
        var possibleGain = found.Count > 0 ? master.Used.Sum(route => route.Amount) * prices.ReducedCost(found[0]) : 0;
        MoveCentre(duals, prices.Constant + possibleGain);
        return master.Add(found.Where(stops => own.ReducedCost(stops) < -tolerance));
    }

    private void MoveCentre(double[] duals, double estimate)
    {
        if (estimate <= centre.Estimate)
            return;
        centre = ([], estimate);
        foreach (var (index, row) in master.Rows.Index())
            centre.Duals[row] = duals[index];
    }
}
