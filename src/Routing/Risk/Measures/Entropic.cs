using System.Numerics.Tensors;

namespace Routing.Risk.Measures;

/// <summary>
/// log sup E exp(aversion × X) / aversion. The requirements violation index is this with aversion 1 / limit.
/// </summary>
internal sealed class Entropic(WorstCase worstCase, double aversion) : LoadMeasure(worstCase)
{
    /// <summary>Below this product of aversion and load, the plain formula loses too many digits.</summary>
    private const double NearlyNeutral = 1e-2;

    private readonly double[] weights = new double[worstCase.Law.Width];

    public override double RequiredCapacity(ReadOnlySpan<double> load)
    {
        // Measured from the top, no exponential overflows.
        var top = TensorPrimitives.Max(load);
        TensorPrimitives.Subtract(load, top, weights);
        TensorPrimitives.Multiply<double>(weights, aversion, weights);
        if (aversion * top > NearlyNeutral)
        {
            TensorPrimitives.Exp<double>(weights, weights);
            return top + Math.Log(WorstCase.Expectation(weights)) / aversion;
        }

        // Near risk neutrality the exponentials are all but 1, and only their distance from 1 keeps its digits.
        foreach (ref var weight in weights.AsSpan())
            weight = 2 * Math.Exp(weight / 2) * Math.Sinh(weight / 2);
        var belowOne = WorstCase.Expectation(weights);
        return top + 2 * Math.Atanh(belowOne / (2 + belowOne)) / aversion;
    }
}
