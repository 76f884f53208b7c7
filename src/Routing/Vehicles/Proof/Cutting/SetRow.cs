namespace Routing.Vehicles.Proof.Cutting;

/// <summary>A link's coefficient in a row about a set of customers, by where its ends lie.</summary>
internal readonly record struct SetWeights(
    double Inside,
    double Across,
    double Outside,
    double DepotInside,
    double DepotOutside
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
        int inside = 0;
        int across = 0;
        int outside = 0;
        int depotInside = 0;
        int depot = 0;
        foreach (var (from, to, _, _) in links)
        {
            var ends = (row.contains[from] ? 1 : 0) + (row.contains[to] ? 1 : 0);
            if (from == 0 || to == 0)
            {
                depot = depot + 1;
                depotInside = depotInside + ends;
            }
            else
                _ =
                    ends == 2 ? inside++
                    : ends == 1 ? across++
                    : outside++;
        }

        var fewest = Math.Min(inside, Math.Min(across + depotInside, outside + depot));
        (row.Weights, row.Constant) =
            fewest == inside ? (new SetWeights(-2, 0, 0, 0, 0), 2 * customers.Length)
            : fewest == across + depotInside ? (new SetWeights(0, 1, 0, 1, 0), 0)
            : (new SetWeights(0, 0, -2, 1, -1), 2 * (allCustomers - customers.Length));
        return row;
    }

    /// <summary>Too few customers for a route: their links among themselves and with the depot can close no loop.</summary>
    public static SetRow NoRouteWithin(int[] customers, int allCustomers) =>
        new(customers, allCustomers)
        {
            Weights = new(1, 0, 0, 1, 0),
            Valid = (double.NegativeInfinity, customers.Length),
            Bounds = (double.NegativeInfinity, customers.Length),
        };

    public bool Contains(int customer) => contains[customer];

    public double Coefficient(Link link) =>
        link.From == 0 || link.To == 0 ? (contains[link.From + link.To] ? Weights.DepotInside : Weights.DepotOutside)
        : contains[link.From] != contains[link.To] ? Weights.Across
        : contains[link.From] ? Weights.Inside
        : Weights.Outside;
}
