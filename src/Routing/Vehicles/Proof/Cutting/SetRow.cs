namespace Routing.Vehicles.Proof.Cutting;

/// <summary>A link's coefficient in a row about a set of customers, by where its ends lie.</summary>
internal readonly record struct SetWeights(
    double Inside = 0,
    double Across = 0,
    double Outside = 0,
    double DepotInside = 0,
    double DepotOutside = 0
);

/// <summary>
/// A row about a set of customers. Most bound the flow over the set's boundary, for a cut, a branch or both.
/// The degree equations give that flow three equal forms, and a row takes the sparsest.
/// </summary>
internal sealed class SetRow
{
    public static readonly (double Lower, double Upper) Free = (double.NegativeInfinity, double.PositiveInfinity);

    private readonly bool[] contains;

    private SetRow(int[] customers, int allCustomers)
    {
        Customers = customers;
        contains = new bool[allCustomers + 1];
        foreach (var customer in customers)
            contains[customer] = true;
    }

    public int[] Customers { get; }

    public SetWeights Weights { get; private set; }

    /// <summary>The bounds apply to the weighted links plus this.</summary>
    public double Constant { get; private set; }

    public bool IsCrossing { get; private init; }

    /// <summary>The bounds that hold for every plan.</summary>
    public (double Lower, double Upper) Valid { get; set; } = Free;

    /// <summary>The bounds in the linear program, which a branch may have narrowed.</summary>
    public (double Lower, double Upper) Bounds { get; set; } = Free;

    /// <summary>The number of solves since the row last mattered.</summary>
    public int Idle { get; set; }

    public int Index { get; set; }

    /// <summary>The number of links in the row when it was added.</summary>
    public int Entries { get; set; }

    public static SetRow Crossing(int[] customers, int allCustomers, List<Link> links)
    {
        var row = new SetRow(customers, allCustomers) { IsCrossing = true };
        var inside = 0;
        var across = 0;
        var outside = 0;
        var depotInside = 0;
        var depot = 0;
        foreach (var (from, to, _, _) in links)
        {
            var ends = (row.contains[from] ? 1 : 0) + (row.contains[to] ? 1 : 0);
            if (from == 0 || to == 0)
            {
                depot++;
                depotInside += ends;
            }
            else if (ends == 2)
                inside++;
            else if (ends == 1)
                across++;
            else
                outside++;
        }

        var fewest = Math.Min(inside, Math.Min(across + depotInside, outside + depot));
        if (fewest == inside)
        {
            row.Weights = new SetWeights(Inside: -2);
            row.Constant = 2 * customers.Length;
        }
        else if (fewest == across + depotInside)
        {
            row.Weights = new SetWeights(Across: 1, DepotInside: 1);
        }
        else
        {
            row.Weights = new SetWeights(Outside: -2, DepotInside: 1, DepotOutside: -1);
            row.Constant = 2 * (allCustomers - customers.Length);
        }

        return row;
    }

    /// <summary>
    /// Too few customers for a route: their links among themselves and with the depot can close no loop.
    /// </summary>
    public static SetRow NoRouteWithin(int[] customers, int allCustomers) =>
        new(customers, allCustomers)
        {
            Weights = new SetWeights(Inside: 1, DepotInside: 1),
            Valid = (double.NegativeInfinity, customers.Length),
            Bounds = (double.NegativeInfinity, customers.Length),
        };

    public bool Contains(int customer) => contains[customer];

    public double Coefficient(Link link)
    {
        if (link.From == 0 || link.To == 0)
            return contains[link.From + link.To] ? Weights.DepotInside : Weights.DepotOutside;
        if (contains[link.From] != contains[link.To])
            return Weights.Across;
        return contains[link.From] ? Weights.Inside : Weights.Outside;
    }
}
