namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Turns the relaxation's duals into reduced costs and a lower bound. Any duals at all give a valid bound this way
/// (Neumaier and Shcherbina), so no proof rests on the LP engine's tolerances or its status. It prices every link,
/// whether the linear program has it or not.
/// </summary>
internal sealed class LinkPrices(int customers)
{
    /// <summary>Covers the rounding in these sums, as a share of their terms.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A ray proves infeasibility only if its total is at least this share of its terms.</summary>
    private const double LeastRayShare = 1e-9;

    private readonly int sites = customers + 1;
    private readonly double[] pairs = new double[(customers + 1) * (customers + 1)];
    private readonly double[] ends = new double[customers + 1];
    private readonly double[] depot = new double[customers + 1];
    private readonly double[] leaving = new double[customers + 1];
    private double everyPair;
    private double total;
    private double magnitude;
    private double costWeight;

    /// <summary>The bound, once every link that a plan may use has been counted. A ray proves all or nothing.</summary>
    public double Bound
    {
        get
        {
            if (costWeight > 0)
                return total - Rounding * magnitude;
            return total > LeastRayShare * magnitude ? double.PositiveInfinity : double.NegativeInfinity;
        }
    }

    /// <param name="duals">For the degree rows, the balance rows if any, and the set rows.</param>
    /// <param name="scale">Turns the duals into units of cost.</param>
    /// <param name="rows">The set rows.</param>
    /// <param name="isRay">
    /// True for a ray, which leaves costs out: a total above 0 then proves that no plan exists.
    /// </param>
    public void Start(ReadOnlySpan<double> duals, double scale, List<SetRow> rows, bool isRay)
    {
        Array.Clear(pairs);
        everyPair = 0;
        total = 0;
        magnitude = 0;
        costWeight = isRay ? 0 : 1;
        var firstSetRow = duals.Length - rows.Count;
        for (var customer = 1; customer < sites; customer++)
        {
            ends[customer] = scale * duals[customer - 1];
            depot[customer] = ends[customer];
            leaving[customer] = firstSetRow > customers ? scale * duals[customers + customer - 1] : 0;
            Add(2 * ends[customer]);
            magnitude += 2 * Math.Abs(leaving[customer]);
        }

        foreach (var row in rows)
        {
            var dual = scale * duals[firstSetRow + row.Index];
            var limit = dual > 0 ? row.Bounds.Lower : row.Bounds.Upper;
            if (dual == 0 || double.IsInfinity(limit))
                continue;
            Add(dual * (limit - row.Constant));
            magnitude += Math.Abs(dual) * sites;
            Charge(row, dual);
        }
    }

    /// <summary>A plan that uses the link costs at least this much more than the bound.</summary>
    public double ReducedCost(Link link)
    {
        var (from, to, cost, _) = link;
        var charge =
            from == 0 || to == 0 ? depot[from + to] : everyPair + ends[from] + ends[to] + pairs[from * sites + to];
        return costWeight * cost - charge - leaving[from] + leaving[to];
    }

    /// <summary>Takes account of a link that a plan may use, and returns its reduced cost.</summary>
    public double Count(Link link)
    {
        var reducedCost = ReducedCost(link);
        if (reducedCost < 0)
            Add(reducedCost * link.Most);
        return reducedCost;
    }

    private void Add(double term)
    {
        total += term;
        magnitude += Math.Abs(term);
    }

    /// <summary>
    /// A pair's weight is a constant, plus a term for each end on the smaller side, plus one when both are.
    /// </summary>
    private void Charge(SetRow row, double dual)
    {
        var (inside, across, outside, depotInside, depotOutside) = row.Weights;
        var side = row.Customers;
        if (2 * side.Length > customers)
        {
            side = [.. Enumerable.Range(1, customers).Where(customer => !row.Contains(customer))];
            (inside, outside) = (outside, inside);
        }

        for (var customer = 1; customer < sites; customer++)
            depot[customer] += dual * (row.Contains(customer) ? depotInside : depotOutside);
        everyPair += dual * outside;
        var both = dual * (inside - 2 * across + outside);
        foreach (var from in side)
        {
            ends[from] += dual * (across - outside);
            var charges = pairs.AsSpan(from * sites, sites);
            foreach (var to in side)
                charges[to] += both;
        }
    }
}
