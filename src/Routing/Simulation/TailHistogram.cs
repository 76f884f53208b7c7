namespace Routing.Simulation;

/// <summary>
/// Bins of equal relative width for a quantity of about 1 or less, from which its tail mean follows to within 0.4%.
/// </summary>
internal static class TailHistogram
{
    public const double TailShare = 0.05;
    public const int Bins = Octaves << BinsPerOctaveBits;

    // The bins run from 2⁻²⁰ to 2²⁰. A value's bin is its exponent and the first bits of its mantissa.
    private const int Octaves = 40;
    private const int BinsPerOctaveBits = 7;
    private const int MantissaBits = 52;
    private const int Shift = MantissaBits - BinsPerOctaveBits;
    private static readonly long First = BitConverter.DoubleToInt64Bits(1.0 / (1 << (Octaves / 2))) >> Shift;

    public static int BinOf(double value) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(value) >> Shift) - First, 0, Bins - 1);

    /// <summary>
    /// The mean of the highest days: the threshold plus the scaled mean excess over it, whose interval carries over.
    /// </summary>
    public static Interval TailMean(ReadOnlySpan<long> bins, long days)
    {
        var edge = Bins - 1;
        var above = 0L;
        while (edge > 0 && above + bins[edge] < TailShare * days)
        {
            above += bins[edge];
            edge--;
        }

        double sum = 0;
        double squares = 0;
        for (var bin = edge + 1; bin < Bins; bin++)
        {
            var excess = Middle(bin) - Middle(edge);
            sum += bins[bin] * excess;
            squares += bins[bin] * excess * excess;
        }

        return Interval.OfMean(sum / days, squares / days, days).NotNegative().Scaled(1 / TailShare, Middle(edge));
    }

    private static double Middle(int bin) =>
        bin == 0 ? 0 : BitConverter.Int64BitsToDouble(((First + bin) << Shift) + (1L << (Shift - 1)));
}
