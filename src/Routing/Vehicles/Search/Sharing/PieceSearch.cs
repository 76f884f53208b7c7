using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Sharing;

/// <summary>Some routes of a plan, and the most vehicles of each type that their customers may get.</summary>
internal sealed record PlanPiece(VehicleRoute[] Routes, int[] Vehicles)
{
    public int[] Customers() => [.. Routes.SelectMany(route => route.Stops)];
}

/// <summary>A piece for a replica to anneal for some seconds.</summary>
internal sealed record PieceOrder(PlanPiece Piece, double Temperature, double Seconds, long Seed);

/// <summary>Anneals one piece of a plan after another, each by itself.</summary>
internal sealed class PieceSearch
{
    // A customer is at the border if more than so many of its nearest lie outside the piece.
    private const int NearCustomers = 20;
    private const int MostOutside = 4;

    /// <summary>A piece with a smaller inner part is annealed all over.</summary>
    private const double LeastInnerShare = 0.25;

    private const int RemoteBatch = 256;

    private readonly int[][] neighbours;
    private readonly RuinAndRecreate steps;

    public PieceSearch(VehicleInstance instance, SeededRandom random)
    {
        neighbours = instance.Neighbours;
        steps = new(instance, random);

        // A turn on a piece is too short to win its way back from broken rules.
        steps.Penalties.BeStrict();
    }

    /// <summary>The piece in hand.</summary>
    public PlanPiece Piece { get; private set; } = new([], []);

    public int Customers => steps.Plan.Customers.Length;

    /// <summary>The steps on the piece in hand.</summary>
    public long Iterations { get; private set; }

    /// <summary>
    /// A route at the very limit may fail to be rebuilt, for rounding. The piece then stays as it was.
    /// </summary>
    public VehicleRoute[] Routes => steps.Plan.IsFeasible ? steps.Plan.ToRoutes() : Piece.Routes;

    /// <summary>What a replica does with an order.</summary>
    public VehicleRoute[] Answer(PieceOrder order, CancellationToken cancellation)
    {
        var clock = new SolveClock(TimeSpan.FromSeconds(order.Seconds), cancellation);
        Begin(order.Piece);
        while (!clock.IsOver)
            Run(RemoteBatch, order.Temperature, clock);
        return Routes;
    }

    public void Begin(PlanPiece piece)
    {
        Piece = piece;
        Iterations = 0;
        steps.Plan.Load(piece.Routes, piece.Customers(), piece.Vehicles);
        steps.Centres = InnerCustomers();
    }

    public void Run(int iterations, double temperature, SolveClock clock)
    {
        for (var step = 1; step <= iterations && !steps.MustStop(step, clock); step++)
        {
            Iterations++;
            if (steps.TryStep(temperature))
                steps.Plan.Commit();
        }
    }

    /// <summary>
    /// A step at the border lacks the routes beyond it, and seldom pays. Those customers get their turn later.
    /// </summary>
    private int[] InnerCustomers()
    {
        var customers = steps.Plan.Customers;
        var inner = Array.FindAll(customers, customer => NeighboursOutside(customer) <= MostOutside);
        return inner.Length > LeastInnerShare * customers.Length ? inner : customers;
    }

    private int NeighboursOutside(int customer)
    {
        var outside = 0;
        var near = neighbours[customer];
        foreach (var other in near.AsSpan(0, Math.Min(near.Length, NearCustomers)))
            outside += steps.Plan.VehicleOf(other) == steps.Plan.Nowhere ? 1 : 0;
        return outside;
    }
}
