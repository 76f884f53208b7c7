using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Pricing;
using Routing.Vehicles.Search;
using Routing.Vehicles.Search.Sharing;

namespace Routing.Vehicles;

/// <summary>
/// What a solve asks of an idle replica, and how that answers: a subtree of the proof, a piece of a large plan, or a
/// turn of search on a small one. Routes that come back are checked here; a subtree's bounds are taken on trust.
/// </summary>
internal sealed class ReplicaWork(
    IHelpers replicas,
    VehicleInstance instance,
    Incumbent<VehicleRoute[]> incumbent,
    SolveClock clock,
    SharedProof? proof
)
{
    /// <summary>
    /// A better plan shortens the proof, so this share of a replica's time goes to search even while nodes wait.
    /// </summary>
    private const double SearchShare = 0.2;

    private const double SearchPatience = 10;

    private readonly Lazy<WorkingPlan> trial = new(() => new(instance, new ProblemRules(instance).All));
    private readonly Guid solve = Guid.NewGuid();
    private double searchSeconds;

    public int Count => replicas.Count;

    /// <summary>A replica's side: a function from an order to its answer.</summary>
    public static Func<byte[], byte[]> NewHelper(CvrpInstance instance, CancellationToken cancellation)
    {
        var pieces = new Lazy<PieceSearch>(() => new(instance.Search, new(Random.Shared.Next())));
        RemoteSearch? search = null;
        VehicleRoute[] Search(SearchOrder order)
        {
            if (search?.Solve != order.Solve)
                search = new(instance.Search, order, cancellation);
            return search.Answer(order);
        }

        return RemoteTasks<Order, Answer>.Serve(order =>
            order switch
            {
                { Subtree: { } subtree } => new(Subtree: SharedProof.Help(instance, subtree, cancellation)),
                { Piece: { } piece } => new(pieces.Value.Answer(piece, cancellation)),
                { Search: { } whole } => new(Search(whole)),
                _ => new(),
            }
        );
    }

    /// <summary>Delegates work until the solve is over.</summary>
    public void Delegate(PieceBoard? board) => new RemoteTasks<Order, Answer>(replicas, clock, () => Next(board)).Run();

    private RemoteTask<Order, Answer>? Next(PieceBoard? board)
    {
        if (board is not null)
            return DelegateSubtree() ?? DelegatePiece(board);
        var isSearchDue = searchSeconds < SearchShare * clock.Seconds;
        return (isSearchDue ? DelegateSearch() : null) ?? DelegateSubtree() ?? DelegateSearch();
    }

    private RemoteTask<Order, Answer>? DelegateSubtree() =>
        proof?.Delegate(routes => IsPlan(VehicleRoute.OfOneType(routes))) is { } node
            ? new(new(Subtree: node.Order), node.Patience, answer => node.End(answer?.Subtree))
            : null;

    private RemoteTask<Order, Answer>? DelegatePiece(PieceBoard board) =>
        board.Delegate((routes, piece) => Serves(routes, piece.Customers(), piece.Vehicles)) is { } part
            ? new(new(Piece: part.Order), part.Patience, answer => part.End(answer?.Routes))
            : null;

    private RemoteTask<Order, Answer>? DelegateSearch()
    {
        if (incumbent.Best is not { } best)
            return null;
        searchSeconds += RemoteSearch.TurnSeconds;
        var order = new SearchOrder(solve, best, clock.SecondsLeft, clock.StallSeconds);
        return new(new(Search: order), SearchPatience, answer =>
        {
            if (answer?.Routes is { } routes && IsPlan(routes))
                incumbent.Offer(routes, instance.Model.CostOf(routes));
        });
    }

    private bool IsPlan(VehicleRoute[] routes) => Serves(routes, instance.Model.AllCustomers(), instance.Vehicles);

    private bool Serves(VehicleRoute[] routes, int[] customers, int[] vehicles)
    {
        bool IsWellFormed(VehicleRoute? route) =>
            route is { Stops.Length: > 0, Type: >= 0 } && route.Type < vehicles.Length;
        if (!Array.TrueForAll(routes, IsWellFormed))
            return false;
        if (!routes.SelectMany(route => route.Stops).Order().SequenceEqual(customers.Order()))
            return false;
        trial.Value.Load(routes, customers, vehicles);
        return trial.Value.IsFeasible;
    }

    private sealed record Order(PieceOrder? Piece = null, SubtreeOrder? Subtree = null, SearchOrder? Search = null);

    private sealed record Answer(VehicleRoute[]? Routes = null, SubtreeAnswer? Subtree = null);
}
