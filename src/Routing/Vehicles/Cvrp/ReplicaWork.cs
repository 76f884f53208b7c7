using Routing.Cvrp.Search;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Pricing;

namespace Routing.Cvrp;

/// <summary>
/// What a solve asks of an idle replica, and how that answers: a subtree of the proof, a piece of a large plan, or a turn of search on a
/// small one. Routes that come back are checked here; a subtree's bounds are taken on trust.
/// </summary>
internal sealed class ReplicaWork(
    CvrpInstance instance,
    Incumbent<VehicleRoute[]> incumbent,
    SolveClock clock,
    PieceBoard? board,
    SharedProof? proof
)
{
    /// <summary>A better plan shortens the proof, so this share of a helper's time goes to search even while nodes wait.</summary>
    private const double SearchShare = 0.2;

    private const double SearchPatience = 10;

    private readonly LoadGauge gauge = new(instance.Rule);
    private readonly Guid solve = Guid.NewGuid();
    private double searchSeconds;

    public static Func<byte[], byte[]> NewHelper(CvrpInstance instance, CancellationToken cancellation)
    {
        var costs = new Lazy<SearchCosts>(() => new(instance.Costs));
        var search = (RemoteSearch?)null;
        int[][] Search(SearchOrder order) =>
            (search = search?.Solve == order.Solve ? search : new(instance, costs.Value, order, cancellation)).Help(
                order
            );
        return RemoteTasks<Order, Answer>.Serve(order =>
            order switch
            {
                { Subtree: { } subtree } => new(Subtree: SharedProof.Help(instance, subtree, cancellation)),
                { Piece: { } piece } => new(PieceSearch.Help(instance, costs.Value, piece, cancellation)),
                { Search: { } whole } => new(Search(whole)),
                _ => new(),
            }
        );
    }

    /// <summary>Delegates work until the solve is over.</summary>
    public void Delegate(IHelpers helpers) => new RemoteTasks<Order, Answer>(helpers, clock, Next).Run();

    private RemoteTask<Order, Answer>? Next() =>
        (searchSeconds < SearchShare * clock.Seconds ? DelegateSearch() : null)
        ?? DelegateSubtree()
        ?? DelegatePiece()
        ?? DelegateSearch();

    private RemoteTask<Order, Answer>? DelegateSubtree() =>
        proof?.Delegate(IsPlan) is { } node
            ? new(new(Subtree: node.Order), node.Patience, answer => node.End(answer?.Subtree))
            : null;

    private RemoteTask<Order, Answer>? DelegatePiece() =>
        board?.Delegate((routes, piece) => Serves(routes, piece.Customers(), piece.Vehicles)) is { } part
            ? new(new(Piece: part.Order), part.Patience, answer => part.End(answer?.Routes))
            : null;

    private RemoteTask<Order, Answer>? DelegateSearch()
    {
        if (board is not null || incumbent.Best is not { } best)
            return null;
        searchSeconds += RemoteSearch.TurnSeconds;
        return new(new(Search: new(solve, VehicleRoute.StopsOf(best), clock.SecondsLeft)), SearchPatience, answer =>
        {
            if (answer?.Routes is { } routes && IsPlan(routes))
                incumbent.Offer(VehicleRoute.OfOneType(routes), instance.CostOf(routes));
        });
    }

    private bool IsPlan(int[][] routes) => Serves(routes, instance.AllCustomers(), instance.MostVehicles);

    private bool Serves(int[][] routes, int[] customers, int vehicles) =>
        (instance.UsesAllVehicles ? routes.Length == vehicles : routes.Length <= vehicles)
        && Array.TrueForAll(routes, route => route?.Length >= instance.MinStops)
        && routes.SelectMany(route => route).Order().SequenceEqual(customers.Order())
        && Array.TrueForAll(routes, route => gauge.Fits(route));

    private sealed record Order(PieceOrder? Piece = null, SubtreeOrder? Subtree = null, SearchOrder? Search = null);

    private sealed record Answer(int[][]? Routes = null, SubtreeAnswer? Subtree = null);
}
