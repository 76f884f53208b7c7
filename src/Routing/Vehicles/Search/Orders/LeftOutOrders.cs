using Routing.Solving;

namespace Routing.Vehicles.Search.Orders;

/// <summary>Gives the orders that a plan leaves out their chance to enter it.</summary>
internal sealed class LeftOutOrders(VehicleInstance instance, WorkingPlan plan, SeededRandom random)
{
    /// <summary>
    /// A step reopens up to so many orders near its centre, or now and then enough for a whole route.
    /// </summary>
    private const int MostNear = 4;
    private const int MostForRoute = 60;

    /// <summary>Room that a step frees may suit a required order anywhere.</summary>
    private const int MostFar = 3;

    /// <summary>What a required order's urgency rises by in a batch of steps, in usual legs.</summary>
    private const double UrgencyRise = 0.3;

    /// <summary>From this share of a round on, only the cost decides which orders of equal priority stay out.</summary>
    private const double UrgentUntil = 0.6;

    /// <summary>
    /// A hot plan's routes are longer than they will be, and would not pay for orders that do pay in the end. So at
    /// the start of a round, prizes count for this share more.
    /// </summary>
    private const double PrizeMarkup = 0.7;

    /// <summary>The markup has fallen to nothing at this share of a round.</summary>
    private const double MarkupUntil = 0.6;

    private readonly OrderStates states = plan.Orders!;
    private readonly OrderBook book = plan.Orders!.Book;
    private readonly int[][] neighbours = instance.Neighbours;
    private readonly List<int> required = [];

    /// <summary>Call between batches of steps.</summary>
    public void Follow(Cooling cooling)
    {
        states.PrizeFactor = 1 + PrizeMarkup * Math.Max(0, 1 - cooling.Progress / MarkupUntil);
        required.Clear();
        if (states.Shortfall == 0 || cooling.Progress >= UrgentUntil)
            Array.Clear(states.Urgencies);
        if (states.Shortfall == 0)
            return;
        required.AddRange(book.All.Where(order => book.IsRequired(order) && states.IsLeftOut(order)));
        foreach (var order in required)
            states.Urgencies[order] += cooling.Progress < UrgentUntil ? UrgencyRise * instance.UsualLegCost : 0;
    }

    /// <summary>Half of the steps of a plan that falls short work near an order that it lacks.</summary>
    public int? Centre() => required.Count > 0 && random.Next(2) == 0 ? required[random.Next(required.Count)] : null;

    public void ReopenAround(int centre, bool opensRoute)
    {
        if (!book.HasOptional && states.Shortfall == 0)
            return;
        for (var i = 0; i < Math.Min(MostFar, required.Count); i++)
            TryReopen(required[random.Next(required.Count)]);
        TryReopen(book.OrderOf(centre));
        var wanted = 1 + random.Next(opensRoute ? MostForRoute : MostNear);
        var near = neighbours[centre];
        for (var i = 0; i < near.Length && wanted > 0; i++)
            wanted -= TryReopen(book.OrderOf(near[i])) ? 1 : 0;
    }

    private bool TryReopen(int order)
    {
        if (!states.IsLeftOut(order))
            return false;
        states.Reopen(order);
        plan.Absent.Add(order);
        return true;
    }
}
