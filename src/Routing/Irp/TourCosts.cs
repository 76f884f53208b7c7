namespace Routing.Irp;

/// <summary>The costs of travel between retailers, counted from 0, and the supplier, which comes after them.</summary>
internal sealed class TourCosts
{
    private readonly double[][] costs;

    public TourCosts(IPlaces places)
    {
        var travel = new TravelCosts(places.Sites, places.Distances, places.Metric);
        int[] sites = [.. Enumerable.Range(1, travel.Sites - 1), 0];
        costs = [.. sites.Select(from => Array.ConvertAll(sites, to => travel[from, to]))];
        IsSymmetric = travel.IsSymmetric;
    }

    public int Supplier => costs.Length - 1;

    public bool IsSymmetric { get; }

    public double this[int from, int to] => costs[from][to];

    public double Of(IReadOnlyList<int> tour)
    {
        var cost = 0.0;
        var previous = Supplier;
        for (var stop = 0; stop < tour.Count; stop++)
        {
            cost = cost + costs[previous][tour[stop]];
            previous = tour[stop];
        }
        return cost + costs[previous][Supplier];
    }

    /// <summary>
    /// The cheapest place for a retailer in a tour. Now and then a place is passed over, for variety.
    /// </summary>
    public (int Position, double Cost) Insertion(List<int> tour, int retailer, SeededRandom random)
    {
        var best = (Position: 0, Cost: double.PositiveInfinity);
        var previous = costs[Supplier];
        var onward = costs[retailer];
        for (var position = 0; position <= tour.Count; position++)
        {
            var next = position < tour.Count ? tour[position] : Supplier;
            var cost = previous[retailer] + onward[next] - previous[next];
            if (cost < best.Cost && (position == 0 || random.Next(100) > 0))
                best = (position, cost);
            previous = costs[next];
        }

        return best;
    }

    /// <summary>All retailers, nearest first.</summary>
    public int[] Around(int retailer) =>
        [.. Enumerable.Range(0, Supplier).OrderBy(other => costs[retailer][other] + costs[other][retailer])];
}
