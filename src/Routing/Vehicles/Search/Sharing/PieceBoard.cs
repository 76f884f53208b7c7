using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search.Sharing;

/// <summary>
/// One plan that several workers anneal at once. Each takes the free routes around the customers who have waited
/// longest, and puts back what it made of them. Some routes always lie free, so no worker waits for another, and the
/// borders between pieces keep moving.
/// </summary>
internal sealed class PieceBoard(VehicleInstance instance, Incumbent<VehicleRoute[]> incumbent, Func<int> workers)
{
    // Smaller pieces leave too little to rearrange.
    private const int SmallestPiece = 130;
    private const int FewestRoutes = 8;

    private const int LargestPiece = 1_000;
    private const int SpareVehicles = 3;

    /// <summary>Two pieces to work on, and one to lie free.</summary>
    private const int FewestPieces = 3;

    private const double RemoteSeconds = 0.04;
    private const double RemotePatience = 2;

    private readonly Lock gate = new();
    private readonly SeededRandom random = new(0);
    private readonly HashSet<PlanPiece> taken = new(ReferenceEqualityComparer.Instance);
    private readonly long[] lastTaken = new long[instance.Customers + 1];
    private List<VehicleRoute> free = [];
    private double cost;
    private double meanLeg;
    private long takes;

    /// <summary>How many pieces may be out at once. Any further threads search alone.</summary>
    public int Workers
    {
        get
        {
            var pieces = Math.Min(instance.Customers / SmallestPiece, (incumbent.Best?.Length ?? 0) / FewestRoutes);
            return Math.Min(workers(), pieces - 1);
        }
    }

    public bool IsOpen { get; private set; }

    /// <summary>How far the leading thread's round has come. All pieces follow it.</summary>
    public Cooling Cooling { get; set; } = new(0, 1, 0);

    public double Temperature => Annealing.Temperatures.Heat(Cooling) * meanLeg;

    /// <summary>
    /// Only costs add up over pieces, and only a large plan has enough of them. A piece holds the customers of its
    /// routes and no others, so none may be optional.
    /// </summary>
    public static bool Suits(VehicleInstance instance) =>
        instance is { Model.MinimisesCost: true, HasReloads: false }
        && instance.Orders is null or { HasOptional: false, HasGroups: false, PrizesNeverWon: 0 }
        && instance.Customers >= FewestPieces * SmallestPiece;

    /// <summary>Starts from the best plan. Pieces that are out are not taken back.</summary>
    public void Open()
    {
        lock (gate)
        {
            taken.Clear();
            free = [.. incumbent.Best!];
            cost = instance.Model.CostOf(free);
            var fixedCosts = free.Sum(route => instance.Model.Fleet[route.Type].FixedCost);
            meanLeg = (cost - fixedCosts) / (instance.Customers + free.Count);
            IsOpen = true;
        }
    }

    /// <summary>Null when enough pieces are out.</summary>
    public PlanPiece? Take()
    {
        lock (gate)
        {
            var pieces = Math.Max(1, Workers);
            if (taken.Count >= pieces || free.Count == 0)
                return null;
            var routes = TakeRoutes(Math.Min(LargestPiece, instance.Customers / (pieces + 1)));
            var piece = new PlanPiece(routes, [.. instance.Vehicles.Select((_, type) => VehiclesFor(routes, type))]);
            taken.Add(piece);
            takes++;
            foreach (var customer in piece.Customers())
                lastTaken[customer] = takes;
            return piece;
        }
    }

    public void PutBack(PlanPiece piece, VehicleRoute[] routes)
    {
        var change = instance.Model.CostOf(routes) - instance.Model.CostOf(piece.Routes);
        lock (gate)
        {
            if (!taken.Remove(piece))
                return;
            free.AddRange(routes);
            cost += change;
            if (cost >= incumbent.Objective)
                return;
            VehicleRoute[] plan = [.. free, .. taken.SelectMany(other => other.Routes)];
            cost = instance.Model.CostOf(plan);
            incumbent.Offer(plan, cost);
        }
    }

    /// <param name="serves">Whether routes that come back are a valid way to serve the piece.</param>
    public RemoteTask<PieceOrder, VehicleRoute[]>? Delegate(Func<VehicleRoute[], PlanPiece, bool> serves)
    {
        if (!IsOpen || Take() is not { } piece)
            return null;
        return new(new(piece, Temperature, RemoteSeconds, takes), RemotePatience, routes =>
            PutBack(piece, routes is not null && serves(routes, piece) ? routes : piece.Routes)
        );
    }

    private VehicleRoute[] TakeRoutes(int customers)
    {
        var oldest = free.MinBy(route => route.Stops.Average(stop => lastTaken[stop]))!;
        var centre = oldest.Stops[random.Next(oldest.Stops.Length)];
        free = [.. free.OrderBy(route => Distance(centre, route))];
        var count = 0;
        while (count < free.Count && (customers > 0 || count < FewestRoutes / 2))
            customers -= free[count++].Stops.Length;
        VehicleRoute[] routes = [.. free.Take(count)];
        free.RemoveRange(0, count);
        return routes;
    }

    private int VehiclesFor(VehicleRoute[] routes, int type)
    {
        var own = routes.Count(route => route.Type == type);
        var elsewhere = free.Count(route => route.Type == type) + taken.Sum(piece => piece.Vehicles[type]);
        return own + Math.Min(SpareVehicles, instance.Vehicles[type] - own - elsewhere);
    }

    /// <summary>The mean favours routes that stay near, over those that only pass by on their way out.</summary>
    private float Distance(int centre, VehicleRoute route)
    {
        var costs = instance.Legs.Common;
        var least = float.MaxValue;
        var sum = 0f;
        foreach (var stop in route.Stops)
        {
            var distance = costs[centre, stop];
            least = float.MinNative(least, distance);
            sum += distance;
        }

        return least + sum / route.Stops.Length;
    }
}
