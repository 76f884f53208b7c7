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

    /// <summary>Heuristics first see the duals pulled so far towards the best ones yet, which damps their swings (Wentges).</summary>
    private const double Pull = 0.6;

    // A heuristic gives way to the next when so many rounds gain less than this share of the gap.
    private const int WatchedRounds = 3;
    private const double LeastGain = 0.01;

    /// <summary>The last heuristic pays only where the exact search needs more labels than this for each site.</summary>
    private const int HardLabels = 300;

    /// <summary>Taken off each route's reduced cost in a bound, where it also covers the rounding in the sums.</summary>
    private readonly double tolerance = 2e-9 * planCost / network.Instance.MostVehicles;
    private readonly Queue<double> objectives = [];
    private (Dictionary<Row, double> Duals, double Estimate) centre = ([], double.NegativeInfinity);
    private int heuristics = PricingLevel.Heuristics.Length - 1;
    private int heuristic;
    private bool smooths = true;
    private double leastReducedCost;

    public RouteSpace Space { get; private set; } = node.Space;

    public byte[][]? Listed { get; private set; } = node.Listed;

    /// <summary>The duals of the latest exact round.</summary>
    public Prices Prices { get; private set; } = null!;

    /// <summary>What those duals prove of every plan worth finding.</summary>
    public double Bound => Prices.Constant + network.Instance.MostVehicles * leastReducedCost;

    /// <summary>A plan that costs less than the cutoff has no route of a reduced cost from here up.</summary>
    public double Gap(double cutoff) => cutoff - Bound + tolerance;

    /// <summary>Starts again from the quickest search, after a change to the rows.</summary>
    public void Restart() => Use(0);

    /// <summary>Adds routes that a heuristic finds; false when none finds any that are worth the time.</summary>
    public bool AddLikely(double cutoff)
    {
        if (Listed is not null)
            return false;
        objectives.Enqueue(master.Objective);
        if (
            objectives.Count > WatchedRounds
            && objectives.Dequeue() - master.Objective < LeastGain * (cutoff - master.Objective)
        )
            Use(heuristic + 1);
        for (var prices = NewPrices(master.Duals); heuristic < heuristics; Use(heuristic + 1))
        {
            if (smooths && centre.Duals.Count > 0 && (smooths = AddLikely(prices, Smoothed())))
                return true;
            if (AddLikely(prices, master.Duals))
                return true;
        }

        return false;
    }

    /// <summary>Adds what the quickest heuristic finds, and leaves no trace in the smoothing.</summary>
    public bool AddQuickly() =>
        master.Add(
            pricer.Cheapest(Space, NewPrices(master.Duals), PricingLevel.Heuristics[0], -tolerance, MostPerRound) ?? []
        );

    /// <summary>Finds the least reduced cost, and so a bound. True if that added routes, and null if the search gave up.</summary>
    public bool? AddBest()
    {
        var prices = NewPrices(master.Duals);
        var found = Listed is null
            ? pricer.Cheapest(Space, prices, PricingLevel.Exact, -tolerance, 2 * MostPerRound)
            : Inspect(prices);
        if (found is null)
            return null;
        Prices = prices;
        leastReducedCost = (found.Count > 0 ? prices.ReducedCost(found[0]) : 0) - tolerance;
        heuristics = PricingLevel.Heuristics.Length - (pricer.Labels > HardLabels * network.Sites ? 0 : 1);
        Use(heuristics - 1);
        MoveCentre(master.Duals, Bound);
        return master.Add(found);
    }

    public void Restrict(RouteSpace space)
    {
        Space = space;
        master.Close(stops => !space.Admits(stops));
    }

    /// <summary>From now on, only these routes are priced.</summary>
    public void Restrict(byte[][] listed)
    {
        var sets = listed.Select(stops => BitSet.Of(stops)).ToHashSet();
        Listed = listed;
        master.Close(stops => BitSet.Of(stops) is var set && (set.Count < stops.Length || !sets.Contains(set)));
    }

    private Prices NewPrices(double[] duals) => new(network, master.Rows, duals);

    private void Use(int next)
    {
        heuristic = next;
        smooths = true;
        centre.Estimate = double.NegativeInfinity;
        objectives.Clear();
    }

    private List<byte[]> Inspect(Prices prices) =>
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
                (row, index) => double.Lerp(master.Duals[index], centre.Duals.GetValueOrDefault(row), Pull)
            ),
        ];

    /// <summary>Searches under some duals, and adds what is attractive under the master's own prices too.</summary>
    private bool AddLikely(Prices own, double[] duals)
    {
        var prices = duals == master.Duals ? own : NewPrices(duals);
        var found = pricer.Cheapest(Space, prices, PricingLevel.Heuristics[heuristic], -tolerance, MostPerRound) ?? [];
        MoveCentre(
            duals,
            prices.Constant
                + (found.Count > 0 ? master.Used.Sum(route => route.Amount) * prices.ReducedCost(found[0]) : 0)
        );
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
