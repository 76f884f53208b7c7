namespace Routing.Simulation;

/// <summary>Bins of equal relative width for a quantity of about 1 or less, from which its tail mean follows to within 0.4%.</summary>
internal static class TailHistogram
{
    public const double TailShare = 0.05;
    public const int Bins = 40 << BinsPerOctaveBits;

    private const int BinsPerOctaveBits = 7;
    private const int Shift = 52 - BinsPerOctaveBits;

    private static readonly long First = BitConverter.DoubleToInt64Bits(1.0 / (1 << 20)) >> Shift;

    public static int BinOf(double value) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(value) >> Shift) - First, 0, Bins - 1);

    /// <summary>The mean of the highest days: the threshold plus the scaled mean excess over it, whose interval carries over.</summary>
    public static Interval TailMean(ReadOnlySpan<long> bins, long days)
    {
        var edge = Bins - 1;
        var above = 0L;
        while (edge > 0 && above + bins[edge] < TailShare * days)
            above += bins[edge--];
        double sum = 0;
        double squares = 0;
        for (var bin = edge + 1; bin < Bins; bin++)
        {
            var excess = Middle(bin) - Middle(edge);
            sum = sum + bins[bin] * excess;
            squares = squares + bins[bin] * excess * excess;
        }

        return Interval.OfMean(sum / days, squares / days, days).NotNegative().Scaled(1 / TailShare, Middle(edge));
    }

    private static double Middle(int bin) =>
        bin == 0 ? 0 : BitConverter.Int64BitsToDouble(((First + bin) << Shift) + (1L << (Shift - 1)));
}
