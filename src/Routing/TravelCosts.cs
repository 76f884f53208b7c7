namespace Routing;

/// <summary>
/// The cost of travel between sites, numbered as listed. Staying put costs nothing, whatever a matrix's diagonal says.
/// </summary>
internal sealed class TravelCosts
{
    public const int NoSite = -1;

    public const double EarthRadiusKm = 6371.0088;

    private readonly IReadOnlyList<IReadOnlyList<double>>? matrix;

    // The same matrix where it is made of arrays, which are several times quicker to read without an interface.
    private readonly double[][]? arrays;
    private readonly Metric metric;
    private readonly Point[] points = [];
    private bool? isSymmetric;
    private bool? isWhole;

    public TravelCosts(IReadOnlyList<Site> sites, IReadOnlyList<IReadOnlyList<double>>? distances, Metric? metric)
    {
        Sites = sites.Count;
        matrix = distances;
        arrays = distances as double[][];
        if (distances is not null)
            return;
        this.metric = metric ?? DefaultMetric(sites);
        points = [.. sites.Select(Locate)];
    }

    public int Sites { get; }

    /// <summary>Each site's row and column in the matrix; null where they are numbered alike.</summary>
    public int[]? Rows { get; init; }

    /// <summary>A site that is no distance from any other, at which a route without a depot starts or ends.</summary>
    public int OpenEnd { get; init; } = NoSite;

    /// <summary>How costs follow from coordinates, where they do.</summary>
    public Metric Metric => metric;

    /// <summary>True when a cost is the straight distance in two dimensions, rounded or not.</summary>
    public bool IsPlane =>
        matrix is null
        && metric
            is Metric.Euclidean
                or Metric.EuclideanRounded
                or Metric.EuclideanCeiling
                or Metric.EuclideanFloor
                or Metric.EuclideanTenths
        && Array.TrueForAll(points, point => point.Z == points[0].Z);

    public bool IsSymmetric =>
        isSymmetric ??= matrix is null || EveryPair((from, to) => this[from, to] == this[to, from]);

    /// <summary>True when every cost is a whole number, so that a bound may be rounded up.</summary>
    public bool IsWhole =>
        isWhole ??= matrix is null
            ? metric is not (Metric.Euclidean or Metric.Haversine or Metric.EuclideanTenths)
            : EveryPair((from, to) => double.IsInteger(this[from, to]) && double.IsInteger(this[to, from]));

    /// <summary>The sites in a space where nearer means cheaper; empty when costs come from a matrix.</summary>
    public ReadOnlySpan<Point> Points => points;

    public double this[int from, int to] =>
        from == to || from == OpenEnd || to == OpenEnd ? 0
        : matrix is null ? Measure(points[from], points[to])
        : Rows is null ? Cell(from, to)
        : Rows[from] == Rows[to] ? 0
        : Cell(Rows[from], Rows[to]);

    public static Metric DefaultMetric(IReadOnlyList<Site> sites) =>
        sites[0] is { X: null, Lat: not null } ? Metric.Haversine : Metric.Euclidean;

    /// <summary>The cost from the depot through the stops and back.</summary>
    public double OfRoute(ReadOnlySpan<int> stops)
    {
        var cost = 0.0;
        var previous = 0;
        foreach (var stop in stops)
        {
            cost = cost + this[previous, stop];
            previous = stop;
        }
        return cost + this[previous, 0];
    }

    private static Point OnSphere(double latitude, double longitude) =>
        new(Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude));

    private static double Angle(double chord) => 2 * Math.Asin(Math.Min(1, chord / 2));

    /// <summary>TSPLIB's published optima rest on its own short value of π.</summary>
    private static double TsplibRadians(double degreesAndMinutes) =>
        3.141592
        * (Math.Truncate(degreesAndMinutes) + 5 * (degreesAndMinutes - Math.Truncate(degreesAndMinutes)) / 3)
        / 180;

    private double Cell(int row, int column) => arrays is null ? matrix![row][column] : arrays[row][column];

    private Point Locate(Site site) =>
        metric switch
        {
            Metric.Haversine => OnSphere(
                double.DegreesToRadians(site.Lat!.Value),
                double.DegreesToRadians(site.Lon!.Value)
            ),
            Metric.TsplibGeo => OnSphere(TsplibRadians(site.X!.Value), TsplibRadians(site.Y!.Value)),
            _ => new(site.X!.Value, site.Y!.Value, site.Z ?? 0),
        };

    private double Measure(Point a, Point b) =>
        metric switch
        {
            Metric.Euclidean => Math.Sqrt(a.SquareTo(b)),
            Metric.EuclideanRounded => Math.Floor(Math.Sqrt(a.SquareTo(b)) + 0.5),
            Metric.EuclideanCeiling => Math.Ceiling(Math.Sqrt(a.SquareTo(b))),
            Metric.EuclideanFloor => Math.Floor(Math.Sqrt(a.SquareTo(b))),
            Metric.EuclideanTenths => Math.Floor(Math.Sqrt(100 * a.SquareTo(b))) / 10,
            Metric.Haversine => EarthRadiusKm * Angle(Math.Sqrt(a.SquareTo(b))),
            Metric.ManhattanRounded => Math.Floor(
                Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y) + Math.Abs(a.Z - b.Z) + 0.5
            ),
            Metric.MaximumRounded => Math.Floor(
                Math.Max(Math.Abs(a.X - b.X), Math.Max(Math.Abs(a.Y - b.Y), Math.Abs(a.Z - b.Z))) + 0.5
            ),
            Metric.TsplibAtt => Math.Ceiling(Math.Sqrt(a.SquareTo(b) / 10)),
            _ => Math.Floor(6378.388 * Angle(Math.Sqrt(a.SquareTo(b))) + 1),
        };

    private bool EveryPair(Func<int, int, bool> holds) =>
        Enumerable.Range(0, Sites).All(from => Enumerable.Range(0, from).All(to => holds(from, to)));

    public readonly record struct Point(double X, double Y, double Z)
    {
        public double SquareTo(Point other) =>
            (X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y) + (Z - other.Z) * (Z - other.Z);
    }
}
