namespace Routing.Cvrp.Search;

/// <summary>Some routes of a plan, and the most vehicles that their customers may get.</summary>
internal sealed record PlanPiece(int[][] Routes, int Vehicles)
{
    public int[] Customers() => [.. Routes.SelectMany(route => route)];
}

/// <summary>A piece for a helper to anneal for some seconds.</summary>
internal sealed record PieceOrder(PlanPiece Piece, double Temperature, double Seconds, long Seed);

/// <summary>Anneals a piece of a plan by itself.</summary>
internal sealed class PieceSearch
{
    private const int NearCustomers = 20;
    private const int MostOutside = 4;

    private readonly WorkingPlan plan;
    private readonly RuinAndRecreate step;
    private readonly Func<bool> isOver;

    public PieceSearch(
        CvrpInstance instance,
        SearchCosts costs,
        SeededRandom random,
        PlanPiece piece,
        Func<bool> isOver
    )
    {
        var customers = piece.Customers();
        Piece = piece;
        Customers = customers.Length;
        this.isOver = isOver;
        plan = new(instance, costs, piece.Routes, customers, piece.Vehicles);
        step = new(instance, costs, random, customers) { Centres = Inner(customers, instance.Neighbours) };
    }

    public PlanPiece Piece { get; }

    public int Customers { get; }

    public long Iterations { get; private set; }

    /// <summary>A route at the very limit may fail to be rebuilt, for the rounding in its load. The piece then stays as it was.</summary>
    public int[][] Routes =>
        plan.Violations > 0
            ? Piece.Routes
            :
            [
                .. Enumerable
                    .Range(0, plan.Slots)
                    .Select(route => plan.Stops(route).ToArray())
                    .Where(stops => stops.Length > 0),
            ];

    /// <summary>What a helper does with an order.</summary>
    public static int[][] Help(
        CvrpInstance instance,
        SearchCosts costs,
        PieceOrder order,
        CancellationToken cancellation
    )
    {
        var clock = new Solving.SolveClock(TimeSpan.FromSeconds(order.Seconds), cancellation);
        var search = new PieceSearch(instance, costs, new(order.Seed), order.Piece, () => clock.IsOver);
        search.Run(int.MaxValue, order.Temperature);
        return search.Routes;
    }

    public void Run(int iterations, double temperature)
    {
        for (var done = 0; done < iterations && (done % 16 != 15 || !isOver()); done++, Iterations++)
        {
            if (step.Try(plan, temperature))
                plan.Commit();
        }
    }

    /// <summary>A step at the border lacks the routes beyond it, and seldom pays. Those customers get their turn in another piece.</summary>
    private int[] Inner(int[] customers, int[][] neighbours)
    {
        var inner = Array.FindAll(customers, customer =>
            neighbours[customer].Take(NearCustomers).Count(near => plan.RouteOf(near) < 0) <= MostOutside
        );
        return inner.Length > customers.Length / 4 ? inner : customers;
    }
}
