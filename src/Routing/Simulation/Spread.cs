namespace Routing.Simulation;

/// <summary>The values below which 5%, half and 95% of the days fell.</summary>
internal sealed record Spread(double Low, double Median, double High);

/// <summary>
/// Equal bins between two values, the outer two open, from whose counts a <see cref="Spread"/> is read.
/// </summary>
internal readonly record struct SpreadBins(double From, double To)
{
    public const int Count = 200;

    public int BinOf(double value) =>
        To > From ? (int)Math.Clamp((value - From) / (To - From) * Count, 0, Count - 1) : 0;

    public Spread Read(ReadOnlySpan<long> counts) =>
        new(Quantile(counts, 0.05), Quantile(counts, 0.5), Quantile(counts, 0.95));

    private double Quantile(ReadOnlySpan<long> counts, double share)
    {
        var left = share * System.Numerics.Tensors.TensorPrimitives.Sum(counts[..Count]);
        var bin = 0;
        while (bin < Count - 1 && counts[bin] < left)
        {
            left -= counts[bin];
            bin++;
        }

        return double.Lerp(From, To, (bin + 0.5) / Count);
    }
}
