using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// A problem's orders as the search serves them or leaves them out. An order is a customer, a shipment or a group, and
/// goes by the number of its first customer. Threads may share it.
/// </summary>
internal sealed class OrderBook
{
    private readonly int[] orderOf;
    private readonly int[][] choices;
    private readonly double[] prizes;
    private readonly double[] bestPrizes;
    private readonly long[] weights;

    /// <param name="model">A problem that has <see cref="VehicleModel.Orders"/>.</param>
    /// <param name="isUnservable">By site, whether it is known that no plan can serve it; null if none is.</param>
    public OrderBook(VehicleModel model, bool[]? isUnservable)
    {
        Terms = model.Orders!;
        orderOf = new int[model.Customers + 1];
        choices = new int[orderOf.Length][];
        prizes = new double[orderOf.Length];
        bestPrizes = new double[orderOf.Length];
        weights = new long[orderOf.Length];
        foreach (var customer in model.AllCustomers())
        {
            var source = Terms.ShippedFrom[customer] == OrderTerms.None ? customer : Terms.ShippedFrom[customer];
            orderOf[customer] = Terms.Groups[customer] == OrderTerms.None ? source : Terms.Groups[customer];
            prizes[source] += Terms.Prizes[customer];
        }

        foreach (var members in model.AllCustomers().GroupBy(OrderOf))
        {
            var order = members.Key;
            var isShipment = Terms.ShippedTo[order] != OrderTerms.None;
            choices[order] = [.. (isShipment ? [order] : members.ToArray()).Where(site => isUnservable?[site] != true)];
            bestPrizes[order] = choices[order].Select(PrizeOf).Append(0).Max();

            // One point of priority outweighs any number of orders.
            var each = members.Select(member => 1 + Terms.Priorities[member] * (model.Customers + 1L));
            if (Terms.IsRequired[order] && choices[order].Length > 0)
                weights[order] = isShipment ? each.Sum() : each.Max();
        }

        All =
        [
            .. model.AllCustomers().Where(customer => orderOf[customer] == customer && choices[customer].Length > 0),
        ];
        PrizesNeverWon = Terms.Prizes.Sum() - bestPrizes.Sum();
        HasOptional = Array.Exists(All, order => !IsRequired(order));
        HasShipments = Array.Exists(Terms.ShippedTo, end => end != OrderTerms.None);
        HasGroups = Array.Exists(Terms.Groups, group => group != OrderTerms.None);
    }

    public OrderTerms Terms { get; }

    /// <summary>The orders that some plan may be able to serve.</summary>
    public int[] All { get; }

    /// <summary>What is lost even by a plan that serves every order at its best choice.</summary>
    public double PrizesNeverWon { get; }

    public bool HasOptional { get; }

    public bool HasShipments { get; }

    public bool HasGroups { get; }

    public int OrderOf(int customer) => orderOf[customer];

    /// <summary>The customers of whom one must be visited to serve an order; for a shipment, its pickup.</summary>
    public int[] ChoicesOf(int order) => choices[order];

    /// <summary>The prize of a choice, with that of the end of its shipment.</summary>
    public double PrizeOf(int choice) => prizes[choice];

    public double BestPrizeOf(int order) => bestPrizes[order];

    /// <summary>What leaving a required order out adds to a plan's shortfall; 0 for any other.</summary>
    public long WeightOf(int order) => weights[order];

    public bool IsRequired(int order) => weights[order] > 0;
}
