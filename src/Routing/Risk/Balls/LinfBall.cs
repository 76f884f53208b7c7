using System.Numerics.Tensors;

namespace Routing.Risk.Balls;

/// <summary>|s − p| ≤ radius in each scenario: all give what they can, and the worst take it back first.</summary>
internal sealed class LinfBall(double[] stated, double radius) : ProbabilityBall(stated)
{
    private readonly Ranking ranking = new(stated.Length);

    public override double Maximise(ReadOnlySpan<double> values, Span<double> worst)
    {
        var free = 0.0;
        for (var w = 0; w < worst.Length; w++)
        {
            worst[w] = Math.Max(0, Stated[w] - radius);
            free += Stated[w] - worst[w];
        }

        var order = ranking.Ascending(values);
        for (var i = order.Length - 1; i >= 0 && free > 0; i--)
        {
            var taken = Math.Min(free, Stated[order[i]] + radius - worst[order[i]]);
            worst[order[i]] += taken;
            free -= taken;
        }

        return TensorPrimitives.Dot(worst, values);
    }
}
