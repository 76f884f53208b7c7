using System.Numerics;
using System.Numerics.Tensors;

namespace Routing.Risk.Measures;

/// <summary>
/// The worst-case conditional value-at-risk: the least t + sup E(X − t)⁺ / (1 − level) over thresholds t.
/// </summary>
internal sealed class Cvar(WorstCase worstCase, double level) : LoadMeasure(worstCase)
{
    /// <summary>Up to this length, trying every atom as the threshold is quicker than searching.</summary>
    private const int ShortVector = 32;
    private const int MostSteps = 200;

    /// <summary>The search ends within this share of the highest load.</summary>
    private const double Precision = 1e-13;

    private static readonly Piece[] Hinge = [new(0, 0), new(1, 0)];

    private readonly double tailWeight = 1 / (1 - level);

    public override bool IsCoherent => true;

    public override double RequiredCapacity(ReadOnlySpan<double> load) =>
        WorstCase.ProbabilitiesAreKnown && load.Length <= ShortVector
            ? TryEveryAtom(load)
            : LeastFrom(load, double.NegativeInfinity);

    public override WorstDays? AsWorstDays()
    {
        if (!WorstCase.ProbabilitiesAreKnown || !Law.HasEquallyLikelyDays)
            return null;
        var tailDays = Law.Atoms / tailWeight;
        return new(Math.Clamp((int)Math.Ceiling(tailDays), 1, Law.Atoms), 1 / tailDays);
    }

    /// <summary>
    /// The minimum over thresholds from <paramref name="lowest"/> up, found where the tangents of a shrinking bracket
    /// meet.
    /// </summary>
    public double LeastFrom(ReadOnlySpan<double> load, double lowest)
    {
        var top = TensorPrimitives.Max(load[..Law.Atoms]);
        var left = At(load, Math.Clamp(lowest, TensorPrimitives.Min(load[..Law.Atoms]), top));
        var right = new Tangent(top, top, 1);
        var best = Math.Min(left.Value, right.Value);
        for (var step = 0; step < MostSteps && left.Slope < 0; step++)
        {
            var reach =
                (right.Value - left.Value - right.Slope * (right.Threshold - left.Threshold))
                / (left.Slope - right.Slope);
            var threshold = left.Threshold + reach;
            var lowerBound = left.Value + left.Slope * reach;
            if (best - lowerBound <= Precision * top || threshold <= left.Threshold || threshold >= right.Threshold)
                break;
            var middle = At(load, threshold);
            best = Math.Min(best, middle.Value);
            if (middle.Slope < 0)
                left = middle;
            else
                right = middle;
        }

        return best;
    }

    private Tangent At(ReadOnlySpan<double> load, double threshold)
    {
        var (excess, fall) = WorstCase.Expectation(load, threshold, Hinge);
        return new(threshold, threshold + tailWeight * excess, 1 - tailWeight * fall);
    }

    /// <summary>
    /// With known probabilities the best threshold is an atom, and trying a few at once beats sorting them.
    /// </summary>
    private double TryEveryAtom(ReadOnlySpan<double> load)
    {
        var probabilities = Law.AtomProbabilities.AsSpan(0, load.Length);
        var best = new Vector<double>(double.MaxValue);
        for (var first = 0; first < load.Length; first += Vector<double>.Count)
        {
            var thresholds = new Vector<double>(load[first..]);
            var excess = Vector<double>.Zero;
            for (var a = 0; a < load.Length; a++)
                excess +=
                    Vector.MaxNative(new Vector<double>(load[a]) - thresholds, Vector<double>.Zero) * probabilities[a];
            best = Vector.MinNative(best, thresholds + excess * tailWeight);
        }

        var least = best[0];
        for (var lane = 1; lane < Vector<double>.Count; lane++)
            least = double.MinNative(least, best[lane]);
        return least;
    }

    private readonly record struct Tangent(double Threshold, double Value, double Slope);
}
