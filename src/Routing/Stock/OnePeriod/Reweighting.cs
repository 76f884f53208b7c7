using Routing.Risk.Balls;

namespace Routing.Stock.OnePeriod;

/// <summary>
/// Finds orders against a KL or chi-square ball, whose laws reweight the samples, by searches over convex functions.
/// </summary>
/// <param name="samples">The samples.</param>
/// <param name="loss">The costs.</param>
/// <param name="ambiguity">The ball.</param>
/// <param name="isOver">Ends a search by an <see cref="OperationCanceledException"/>.</param>
internal sealed class Reweighting(Observations samples, Loss loss, DemandBall ambiguity, Func<bool>? isOver = null)
{
    /// <summary>An excess below this share of the cost counts as none.</summary>
    private const double Rounding = 1e-9;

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
            if (isOver?.Invoke() == true)
                throw new OperationCanceledException();
            for (var i = 0; i < excess.Length; i++)
                excess[i] = Math.Max(0, loss.Mismatch(order, samples.Values[i]) - threshold);
            return threshold + ball.Maximise(excess, worst) / loss.Tail;
        }

        var cost = Above(
            loss.Tail == 1
                ? 0
                : ScalarSearch.Lowest(0, samples.Values.Max(value => loss.Mismatch(order, value)), Above).At
        );

        // Where the tail is the costliest sample alone, nothing lies above the threshold, and the weights must come
        // from the costs.
        if (!Array.Exists(excess, value => value > Rounding * cost))
            Above(0);
        return new(order, loss.Unit * order + cost, new(samples.Values.Zip(worst)));
    }
}
