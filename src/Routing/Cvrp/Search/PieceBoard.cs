using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Cvrp.Search;

/// <summary>
/// One plan that several workers anneal at once. Each takes the free routes around the customers who have waited longest, and puts back
/// what it made of them. Some routes always lie free, so no worker waits for another, and the borders between pieces keep moving.
/// </summary>
internal sealed class PieceBoard(
    CvrpInstance instance,
    SearchCosts costs,
    Incumbent<VehicleRoute[]> incumbent,
    Func<int> workers
)
{
    /// <summary>Two pieces to work on, and one to lie free.</summary>
    public const int FewestCustomers = 3 * SmallestPiece;

    // Smaller pieces leave too little to rearrange.
    private const int SmallestPiece = 130;
    private const int FewestRoutes = 8;
    private const int LargestPiece = 1_000;
    private const int SpareVehicles = 3;
    private const double HelpSeconds = 0.04;
    private const double Patience = 2;

    private readonly Lock gate = new();
    private readonly SeededRandom random = new(0);
    private readonly HashSet<PlanPiece> taken = new(ReferenceEqualityComparer.Instance);
    private readonly long[] lastTaken = new long[instance.Customers + 1];
    private List<int[]> free = [];
    private double cost;
    private long takes;

    /// <summary>How many pieces may be out at once. Any further threads search alone.</summary>
    public int Workers =>
        Math.Min(
            workers(),
            Math.Min(instance.Customers / SmallestPiece, (incumbent.Best?.Length ?? 0) / FewestRoutes) - 1
        );

    public bool IsOpen { get; private set; }

    /// <summary>As a share of the cost of a mean leg.</summary>
    public double Heat { get; set; }

    public double Temperature => Heat * incumbent.Objective / (instance.Customers + incumbent.Best!.Length);

    /// <summary>Starts from the best plan. Pieces that are out are not taken back.</summary>
    public void Open()
    {
        lock (gate)
        {
            taken.Clear();
            free = [.. VehicleRoute.StopsOf(incumbent.Best!)];
            cost = instance.CostOf([.. free]);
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
            var oldest = free.MinBy(route => route.Average(stop => lastTaken[stop]))!;
            var centre = oldest[random.Next(oldest.Length)];
            var size = Math.Min(LargestPiece, instance.Customers / (pieces + 1));
            var count = 0;
            free = [.. free.OrderBy(route => Distance(centre, route))];
            for (var customers = 0; count < free.Count && (customers < size || count < FewestRoutes / 2); count++)
                customers += free[count].Length;
            var unused = instance.MostVehicles - free.Count - taken.Sum(piece => piece.Vehicles);
            var piece = new PlanPiece([.. free.Take(count)], count + Math.Min(SpareVehicles, unused));
            free.RemoveRange(0, count);
            taken.Add(piece);
            takes++;
            foreach (var customer in piece.Customers())
                lastTaken[customer] = takes;
            return piece;
        }
    }

    public void PutBack(PlanPiece piece, int[][] routes)
    {
        var change = instance.CostOf(routes) - instance.CostOf(piece.Routes);
        lock (gate)
        {
            if (!taken.Remove(piece))
                return;
            free.AddRange(routes);
            cost += change;
            if (cost >= incumbent.Objective)
                return;
            int[][] plan = [.. free, .. taken.SelectMany(other => other.Routes)];
            incumbent.Offer(VehicleRoute.OfOneType(plan), cost = instance.CostOf(plan));
        }
    }

    /// <param name="serves">Whether routes that come back are a valid way to serve the piece.</param>
    public RemoteTask<PieceOrder, int[][]>? Delegate(Func<int[][], PlanPiece, bool> serves) =>
        !IsOpen || Take() is not { } piece
            ? null
            : new(new(piece, Temperature, HelpSeconds, takes), Patience, routes =>
                PutBack(piece, routes is not null && serves(routes, piece) ? routes : piece.Routes)
            );

    /// <summary>The mean favours routes that stay near, over those that only pass by on their way out.</summary>
    private float Distance(int centre, int[] route)
    {
        var least = float.MaxValue;
        var sum = 0f;
        foreach (var stop in route)
        {
            least = Math.Min(least, costs[centre, stop]);
            sum = sum + costs[centre, stop];
        }
        return least + sum / route.Length;
    }
}
