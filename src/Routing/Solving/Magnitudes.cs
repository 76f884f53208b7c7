namespace Routing.Solving;

/// <summary>The sizes of a problem's numbers, from which its tolerances and its programs' units follow.</summary>
internal static class Magnitudes
{
    // The LP engine's tolerances are absolute. They suit sizes from 1 up to the first number, and any other size is
    // brought to about 2 to the power of the second.
    private const double LargestPlainSize = 1024;
    private const int ScaledExponent = 5;

    /// <summary>The LP engine's unit for numbers of this size. A power of two scales them exactly.</summary>
    public static double UnitFor(double size) =>
        size is >= 1 and < LargestPlainSize || !double.IsNormal(size)
            ? 1
            : Math.ScaleB(1, Math.ILogB(size) - ScaledExponent);

    /// <summary>
    /// The median of the positive values, which a closed road does not move; 1 if there are none.
    /// </summary>
    /// <param name="values">The values.</param>
    /// <param name="widestRatio">The greatest value is at most this many times the answer.</param>
    public static double Typical(IEnumerable<double> values, double widestRatio = 1e12)
    {
        double[] sorted = [.. values.Where(value => value > 0 && double.IsFinite(value)).Order()];
        return sorted.Length == 0 ? 1 : Math.Max(sorted[sorted.Length / 2], sorted[^1] / widestRatio);
    }

    /// <summary>The typical entry of a square table.</summary>
    public static double Typical(int sites, Func<int, int, double> entry) =>
        Typical(Enumerable.Range(0, sites * sites).Select(arc => entry(arc / sites, arc % sites)));

    /// <summary>A size to divide by.</summary>
    public static double OrOne(double size) => size > 0 ? size : 1;
}
