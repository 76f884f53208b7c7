namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// Which orders one thread's plan leaves out, and what that costs. An order that waits for a place counts as served at
/// its best prize, so that nothing that follows in a step can win anything back.
/// </summary>
internal sealed class OrderStates(OrderBook book, int customers)
{
    private readonly State[] states = new State[customers + 1];
    private readonly List<(int Order, State Before)> changes = [];
    private double prizesChange;

    public OrderBook Book => book;

    /// <summary>Until some plan has served them all, required orders may be left out too.</summary>
    public bool MayLeaveOutRequired { get; set; }

    /// <summary>
    /// A further price on leaving out each required order. It lets those that are hard to place push out easy ones.
    /// </summary>
    public double[] Urgencies { get; } = new double[customers + 1];

    /// <summary>How many times their prizes the search weighs the optional orders.</summary>
    public double PrizeFactor { get; set; } = 1;

    /// <summary>At the last commit.</summary>
    public double PrizesLost { get; private set; }

    /// <summary>The weight of the required orders that were left out at the last commit.</summary>
    public long Shortfall { get; private set; }

    /// <summary>What the step so far adds to that.</summary>
    public long ShortfallChange { get; private set; }

    /// <summary>What the step so far adds to the prizes lost and the urgencies.</summary>
    public double Change { get; private set; }

    public bool IsLeftOut(int order) => states[order].IsLeftOut;

    public bool MayLeaveOut(int order) => MayLeaveOutRequired || !book.IsRequired(order);

    /// <summary>Makes every order wait for a place.</summary>
    public void Reset()
    {
        Array.Clear(states);
        EndStep();
        PrizesLost = book.PrizesNeverWon;
        Shortfall = 0;
    }

    public void Reopen(int order) => Set(order, default);

    public void LeaveOut(int order) => Set(order, new(book.BestPrizeOf(order), IsLeftOut: true));

    public void Serve(int customer)
    {
        if (book.Terms.Groups[customer] is var group and not Model.OrderTerms.None)
            Set(group, new(book.BestPrizeOf(group) - book.PrizeOf(customer), IsLeftOut: false));
    }

    public void Commit()
    {
        PrizesLost += prizesChange;
        Shortfall += ShortfallChange;
        EndStep();
    }

    public void Rollback()
    {
        for (var i = changes.Count - 1; i >= 0; i--)
            states[changes[i].Order] = changes[i].Before;
        EndStep();
    }

    private void Set(int order, State state)
    {
        var before = states[order];
        if (before == state)
            return;
        changes.Add((order, before));
        states[order] = state;
        var leaves = (state.IsLeftOut ? 1 : 0) - (before.IsLeftOut ? 1 : 0);
        prizesChange += state.PrizeLost - before.PrizeLost;
        Change += PrizeFactor * (state.PrizeLost - before.PrizeLost) + leaves * Urgencies[order];
        ShortfallChange += leaves * book.WeightOf(order);
    }

    private void EndStep()
    {
        changes.Clear();
        prizesChange = 0;
        Change = 0;
        ShortfallChange = 0;
    }

    private readonly record struct State(double PrizeLost, bool IsLeftOut);
}
