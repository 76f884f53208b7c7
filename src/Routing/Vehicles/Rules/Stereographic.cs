using System.Numerics;
using System.Runtime.CompilerServices;
using Point = Routing.TravelCosts.Point;

namespace Routing.Vehicles.Rules;

/// <summary>
/// The stereographic map of a region of the Earth, in km from its centre. Great-circle distances follow from it
/// without any trigonometry, so they too can be computed a vector at a time.
/// </summary>
internal static class Stereographic
{
    /// <summary>Within this reach of the centre, the series for an arc is as exact as single precision.</summary>
    private const double ReachKm = 700;

    private const double Radius = TravelCosts.EarthRadiusKm;

    // A chord is its length on the map over √(1 + r²/4R²) for each end, where r is the end's distance from the centre.
    private const float Stretch = (float)(1 / (4 * Radius * Radius));

    // An arc is its chord c times 1 + c²/24R² + 3c⁴/640R⁴ and less.
    private const float SecondOrder = (float)(1 / (24 * Radius * Radius));
    private const float FourthOrder = (float)(3 / (640 * Radius * Radius * Radius * Radius));

    /// <summary>Whether costs are great-circle distances between sites that one map can hold.</summary>
    public static bool Suits(TravelCosts costs) =>
        costs is { Metric: Metric.Haversine, Points.IsEmpty: false }
        && Enumerable.Range(0, costs.Sites).All(site => costs[0, site] <= ReachKm);

    /// <summary>Maps points of the unit sphere, around the first.</summary>
    public static void Project(ReadOnlySpan<Point> points, Span<float> xs, Span<float> ys)
    {
        var centre = points[0];
        var longitude = Math.Atan2(centre.Y, centre.X);
        var east = new Point(-Math.Sin(longitude), Math.Cos(longitude), 0);
        var north = new Point(-centre.Z * east.Y, centre.Z * east.X, centre.X * east.Y - centre.Y * east.X);
        for (var site = 0; site < points.Length; site++)
        {
            var scale = 2 * Radius / (1 + Dot(points[site], centre));
            xs[site] = (float)(scale * Dot(points[site], east));
            ys[site] = (float)(scale * Dot(points[site], north));
        }
    }

    /// <summary>The distance between two places, given the square of that on the map.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Arc(float square, float x, float y, float otherX, float otherY)
    {
        var chordSquare = square / (StretchAt(x, y) * StretchAt(otherX, otherY));
        return MathF.Sqrt(chordSquare) * (1 + chordSquare * (SecondOrder + chordSquare * FourthOrder));
    }

    /// <inheritdoc cref="Arc"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Arcs(Vector<float> squares, Vector<float> xs, Vector<float> ys, float x, float y)
    {
        var stretches = Vector<float>.One + (xs * xs + ys * ys) * Stretch;
        var chordSquares = squares / (stretches * StretchAt(x, y));
        var excess = chordSquares * (new Vector<float>(SecondOrder) + chordSquares * FourthOrder);
        return Vector.SquareRoot(chordSquares) * (Vector<float>.One + excess);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float StretchAt(float x, float y) => 1 + (x * x + y * y) * Stretch;

    private static double Dot(Point a, Point b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;
}
