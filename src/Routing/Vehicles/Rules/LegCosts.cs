using System.Numerics;
using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Travel costs in single precision, as the search reads them. In the plane or on a map they are computed a vector at
/// a time, which is quicker than fetching them from a table that outgrows the cache. Threads may share it.
/// </summary>
internal sealed class LegCosts
{
    /// <summary>A table this small stays in the cache, and is exact wherever the sites lie.</summary>
    private const int AlwaysTabulated = 64;

    /// <summary>A distance on a map takes more arithmetic, so a table pays for longer.</summary>
    private const int TabulatedOnEarth = 500;

    private const int MostTabulated = 3_500;

    private readonly TravelCosts? exact;
    private readonly LegTable? table;
    private readonly bool isPlane;

    // The plane is then a stereographic map.
    private readonly bool isMap;

    // In the plane, an open end has coordinates that are not numbers, and so have its distances.
    private readonly bool hasOpenEnd;
    private readonly float[] xs;
    private readonly float[] ys;

    // A plane distance d costs floor(d × stepsPerUnit + roundingOffset) / stepsPerUnit, if it is rounded at all.
    private readonly bool isRounded;
    private readonly float stepsPerUnit = 1;
    private readonly float step = 1;
    private readonly float roundingOffset;

    public LegCosts(LegTable table)
    {
        this.table = table;
        xs = new float[table.Sites];
        ys = new float[table.Sites];
    }

    public LegCosts(TravelCosts exact)
    {
        this.exact = exact;
        xs = new float[exact.Sites];
        ys = new float[exact.Sites];
        isPlane = AreComputed(exact);
        if (isPlane)
        {
            isMap = exact.Metric == Metric.Haversine;
            isRounded = !isMap && exact.Metric != Metric.Euclidean;
            stepsPerUnit = exact.Metric == Metric.EuclideanTenths ? 10 : 1;
            step = 1 / stepsPerUnit;
            roundingOffset = exact.Metric switch
            {
                Metric.EuclideanRounded => 0.5f,
                Metric.EuclideanCeiling => 0.9999f,
                _ => 0,
            };
            if (isMap)
                Stereographic.Project(exact.Points, xs, ys);
            else
                CentreOnDepot(exact.Points);
            hasOpenEnd = exact.OpenEnd != TravelCosts.NoSite;
            if (hasOpenEnd)
                xs[exact.OpenEnd] = float.NaN;
        }
        else if (exact.Sites <= MostTabulated || exact.Points.IsEmpty)
        {
            table = new(exact.Sites, (from, to) => exact[from, to], exact.IsSymmetric);
        }
    }

    public float this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (!isPlane)
                return table?[from, to] ?? (float)exact![from, to];
            var east = xs[from] - xs[to];
            var north = ys[from] - ys[to];
            var square = east * east + north * north;
            var distance = isMap ? Stereographic.Arc(square, xs[from], ys[from], xs[to], ys[to]) : MathF.Sqrt(square);
            if (hasOpenEnd && float.IsNaN(distance))
                return 0;
            return isRounded ? MathF.Floor(distance + roundingOffset) * step : distance;
        }
    }

    /// <summary>Whether these costs are worked out from coordinates that routes must keep.</summary>
    public static bool AreComputed(TravelCosts exact) =>
        exact.IsPlane ? exact.Sites > AlwaysTabulated : exact.Sites > TabulatedOnEarth && Stereographic.Suits(exact);

    public float X(int site) => xs[site];

    public float Y(int site) => ys[site];

    /// <summary>The legs to and from a customer, for the places from <paramref name="position"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Detours Around(WorkingRoute route, int position, int customer)
    {
        if (isPlane)
            return new(InPlane(route, position, customer), InPlane(route, position + 1, customer));
        if (table is not null)
            return table.Around(route, position, customer);
        return new(OneByOne(route.SitesFrom(position), customer), OneByOne(route.SitesFrom(position + 1), customer));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> InPlane(WorkingRoute route, int index, int customer)
    {
        var east = route.XsFrom(index) - new Vector<float>(xs[customer]);
        var north = route.YsFrom(index) - new Vector<float>(ys[customer]);
        var squares = east * east + north * north;
        var distance = isMap
            ? Stereographic.Arcs(squares, route.XsFrom(index), route.YsFrom(index), xs[customer], ys[customer])
            : Vector.SquareRoot(squares);
        if (hasOpenEnd)
            distance = Vector.AndNot(distance, Vector.IsNaN(distance));
        return isRounded ? Vector.Floor(distance + new Vector<float>(roundingOffset)) * step : distance;
    }

    /// <summary>Costs without a table come from coordinates, so they are symmetric.</summary>
    private Vector<float> OneByOne(ReadOnlySpan<int> sites, int customer)
    {
        Span<float> costs = stackalloc float[Vector<float>.Count];
        for (var lane = 0; lane < costs.Length; lane++)
            costs[lane] = (float)exact![customer, sites[lane]];
        return new(costs);
    }

    /// <summary>
    /// Map coordinates are large numbers that differ little, and single precision would lose the difference.
    /// </summary>
    private void CentreOnDepot(ReadOnlySpan<TravelCosts.Point> points)
    {
        for (var site = 0; site < points.Length; site++)
        {
            xs[site] = (float)(stepsPerUnit * (points[site].X - points[0].X));
            ys[site] = (float)(stepsPerUnit * (points[site].Y - points[0].Y));
        }
    }
}
