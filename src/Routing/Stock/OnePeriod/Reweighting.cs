using Routing.Risk.Balls;

namespace Routing.Stock.OnePeriod;

/// <summary>Orders against other weights on the same samples, by searches over convex functions.</summary>
internal sealed class Reweighting(Observations samples, Loss loss, DemandBall ambiguity)
{
    private readonly ProbabilityBall ball =
        ambiguity.Type == DemandBallType.Kl
            ? new KlBall(samples.Shares, ambiguity.Radius)
            : new ChiSquareBall(samples.Shares, ambiguity.Radius);

    private readonly double[] excess = new double[samples.Values.Length];
    private readonly double[] worst = new double[samples.Values.Length];

    public Decision Best() => At(ScalarSearch.Lowest(0, samples.Values[^1], order => At(order).Cost).At);

    public Decision At(double order)
    {
        double Above(double threshold)
        {
            for (var i = 0; i < excess.Length; i++)
                excess[i] = Math.Max(0, loss.Mismatch(order, samples.Values[i]) - threshold);
            return threshold + ball.Maximise(excess, worst) / loss.Tail;
        }

        var cost = Above(
            loss.Tail == 1
                ? 0
                : ScalarSearch.Lowest(0, samples.Values.Max(value => loss.Mismatch(order, value)), Above).At
        );

        // Where the tail is the costliest sample alone, nothing lies above the threshold, and the weights must come from the costs.
        if (!Array.Exists(excess, value => value > 1e-9 * cost))
            Above(0);
        return new(order, loss.Unit * order + cost, new(samples.Values.Zip(worst)));
    }
}
