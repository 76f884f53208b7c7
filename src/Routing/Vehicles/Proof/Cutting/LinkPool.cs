using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// The links that the linear program does not hold. It starts with the short ones, and takes others as their prices
/// call for.
/// </summary>
internal sealed class LinkPool
{
    private const int FirstNeighbours = 8;

    private readonly CvrpInstance instance;
    private readonly SolveClock clock;
    private readonly LoadGauge gauge;
    private readonly List<Link> outside = [];

    public LinkPool(CvrpInstance instance, SolveClock clock)
    {
        this.instance = instance;
        this.clock = clock;
        gauge = new(instance.Rule);
        var near = instance
            .AllCustomers()
            .SelectMany(customer =>
                instance
                    .Neighbours[customer]
                    .Take(FirstNeighbours)
                    .SelectMany(other => new[] { (customer, other), (other, customer) })
            )
            .ToHashSet();
        for (var from = 0; from <= instance.Customers; from++)
        {
            for (var to = instance.Costs.IsSymmetric ? from : 0; to <= instance.Customers; to++)
            {
                if (from == to)
                    continue;
                var link = Link.Between(instance, from, to);
                if (from == 0 || to == 0 || near.Contains((from, to)))
                    First.Add(link);
                else
                    outside.Add(link);
            }
        }

        First.RemoveAll(link => !IsUsable(link));
    }

    /// <summary>The links that the linear program starts with.</summary>
    public List<Link> First { get; } = [];

    /// <summary>
    /// Counts the pool's links into the bound, and hands over those that would lower it most; null when none would.
    /// </summary>
    public List<Link>? TakeAttractive(LinkPrices prices)
    {
        var attractive = new List<Link>();
        foreach (var link in outside)
        {
            if (prices.Count(link) < 0)
                attractive.Add(link);
        }

        var taken = attractive.OrderBy(prices.ReducedCost).Take(2 * instance.Customers).ToHashSet();
        return taken.Count == 0 ? null : Take(taken.Contains);
    }

    public int Count(Predicate<Link> wanted) => outside.Count(link => wanted(link));

    /// <summary>Removes links from the pool, and returns those among them that some plan could use.</summary>
    public List<Link> Take(Predicate<Link> wanted)
    {
        var taken = outside.FindAll(wanted);
        outside.RemoveAll(wanted);
        return taken.FindAll(IsUsable);
    }

    private bool IsUsable(Link link) =>
        link.From == 0 || link.To == 0 || clock.IsOver || gauge.Fits([link.From, link.To]);
}
