using System.Numerics.Tensors;

namespace Routing.Risk.Balls;

/// <summary>Σ|s − p| ≤ radius: half the radius moves from the mildest scenarios to the worst one.</summary>
internal sealed class L1Ball(double[] stated, double radius) : ProbabilityBall(stated)
{
    private readonly Ranking ranking = new(stated.Length);

    public double Movable => radius / 2;

    public override double Maximise(ReadOnlySpan<double> values, Span<double> worst)
    {
        Stated.CopyTo(worst);
        var order = ranking.Ascending(values);
        var movable = Movable;
        for (var i = 0; i < order.Length - 1 && movable > 0; i++)
        {
            var moved = Math.Min(movable, worst[order[i]]);
            worst[order[i]] -= moved;
            worst[order[^1]] += moved;
            movable -= moved;
        }

        return TensorPrimitives.Dot(worst, values);
    }
}
