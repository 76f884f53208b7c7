using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// Bounds the cost of every plan, under any prices for the visits. A plan costs the sum of the prices plus its routes'
/// reduced costs. Share each route's reduced cost among its customers by their loads: no customer then bears less per
/// level than on the best route through it. The work goes in short steps.
/// </summary>
internal sealed class RouteRelaxation
{
    /// <summary>In units. A gain below this is not pursued, and the bound allows for twice as much.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>A customer's near legs take about as long at one level as reading so many far ones.</summary>
    private const int ReadsPerCustomer = 500;

    private readonly LoadLevels levels;
    private readonly PathTable outward;
    private readonly PathTable homeward;
    private int[] prices = [];
    private double[] leastUpTo = [];
    private int shared;

    /// <param name="legs">The legs as they are driven.</param>
    /// <param name="reversed">The legs the other way round; null if they cost the same.</param>
    /// <param name="levels">The loads.</param>
    /// <param name="fewestRoutes">No plan has fewer routes.</param>
    public RouteRelaxation(WholeLegs legs, WholeLegs? reversed, LoadLevels levels, int fewestRoutes)
    {
        this.levels = levels;
        FewestRoutes = fewestRoutes;
        outward = new(legs, levels);
        homeward = reversed is null ? outward : new(reversed, levels);
        Shares = new double[levels.Of.Length];
        Visits = new double[levels.Of.Length];
    }

    public int FewestRoutes { get; }

    /// <summary>Whether the steps are over. Until then the results below mean nothing.</summary>
    public bool IsDone => shared == Shares.Length - 1;

    /// <summary>For each customer, the least share of a reduced cost that it bears on any route.</summary>
    public double[] Shares { get; }

    /// <summary>How often the best routes visit each site, each counted by its customer's part of its load.</summary>
    public double[] Visits { get; }

    /// <summary>No plan costs fewer units.</summary>
    public double Bound => (double)FewestRoutes * prices[0] + prices.Skip(1).Sum(price => (long)price) + Shares.Sum();

    /// <param name="sitePrices">What a visit to each customer earns. At site 0, what a route earns: at least 0.</param>
    public void Start(int[] sitePrices)
    {
        prices = sitePrices;
        shared = 0;
        Array.Clear(Visits);
        outward.Start(prices);
        homeward.Start(prices);
    }

    /// <summary>Fills one level, or finds one customer's share. Returns the rough work, in legs read.</summary>
    public long Step()
    {
        var table = outward.IsFull ? homeward : outward;
        if (table.IsFull)
        {
            Share(++shared);
            return Shares.Length + ReadsPerCustomer * levels.Capacity;
        }

        table.FillNextLevel();
        return (long)Shares.Length * (Shares.Length + ReadsPerCustomer);
    }

    private void Share(int customer)
    {
        var route = BestThrough(customer, prices[customer] - prices[0]);
        var part = (double)levels.Of[customer] / route.Levels;
        Shares[customer] = part * route.Cost - 2 * Tolerance * levels.Of[customer];
        Visits[0] += part;
        Visits[customer] += part;
        outward.CountEarlierVisits(customer, route.Out, part, Visits);
        homeward.CountEarlierVisits(customer, route.Home, part, Visits);
    }

    /// <summary>The route with the least reduced cost per level, by Dinkelbach's method.</summary>
    /// <param name="customer">Where two paths meet.</param>
    /// <param name="joint">Added to their costs: both have earned the customer's price, and neither the route's.</param>
    private Route BestThrough(int customer, int joint)
    {
        var best = Cheapest(customer, joint, perLevel: 0, below: double.PositiveInfinity)!.Value;

        // The tables drop a heavier path for a lighter one, though it would spread a positive cost more thinly.
        if (best.Cost >= 0)
            return best with { Levels = levels.Capacity };
        while (Cheapest(customer, joint, -best.Cost / best.Levels, below: -Tolerance) is { } better)
            best = better;
        return best;
    }

    /// <summary>The cheapest route when each level costs extra; null if none comes below the given cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Route? Cheapest(int customer, double joint, double perLevel, double below)
    {
        var homes = homeward.To(customer);
        if (leastUpTo.Length < homes.Length)
            leastUpTo = new double[2 * homes.Length];
        var least = double.PositiveInfinity;
        for (var i = 0; i < homes.Length; i++)
        {
            least = double.MinNative(least, homes[i].Cost + perLevel * homes[i].Level);
            leastUpTo[i] = least;
        }

        Route? best = null;
        var heaviest = homes.Length - 1;
        foreach (var path in outward.To(customer))
        {
            var load = path.Level - levels.Of[customer];
            while (load + homes[heaviest].Level > levels.Capacity)
                heaviest--;
            var start = joint + path.Cost + perLevel * load;
            for (var i = heaviest; i >= 0 && start + leastUpTo[i] < below; i--)
            {
                var home = homes[i];
                var cost = start + (home.Cost + perLevel * home.Level);
                if (cost >= below || (path.Memory & home.Memory) != 0)
                    continue;
                below = cost;
                best = new(path, home, joint + path.Cost + home.Cost, load + home.Level);
            }
        }

        return best;
    }

    private readonly record struct Route(PathTable.Path Out, PathTable.Path Home, double Cost, int Levels);
}
