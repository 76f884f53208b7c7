namespace Routing.Stock.Periods;

/// <summary>The worst mean of a cost over a period's Wasserstein ball, for whole demand up to a limit.</summary>
internal sealed class WholeBall(PeriodModel period, int mostDemand)
{
    private const int MostRounds = 200;

    /// <summary>The search for the price ends when its bounds are within this share of each other.</summary>
    private const double Precision = 1e-13;

    /// <summary>A longer move is as good as barred, and this keeps its price finite.</summary>
    private const double MostDistance = 1e100;

    private readonly int[] at = Array.ConvertAll(period.Samples.Values, value => (int)value);
    private readonly double[] shares = period.Samples.Shares;

    /// <summary>For a move of each length, the share of the allowance that it takes if all samples make it.</summary>
    private readonly double[] distances =
    [
        .. Enumerable
            .Range(0, mostDemand + 1)
            .Select(move => Math.Min(MostDistance, Math.Pow(move / period.Radius, period.Power))),
    ];

    /// <summary>
    /// The dual is convex in the price of distance. The tangents at two prices meet at a lower bound, which is also the
    /// next price to try.
    /// </summary>
    /// <param name="costs">The cost of each demand from 0.</param>
    public double WorstMean(double[] costs)
    {
        var mean = at.Select((demand, i) => shares[i] * costs[demand]).Sum();
        if (period.Radius == 0)
            return mean;
        (double Gain, double Distance) At(double price) => Moves(costs, price, 0, at.Length - 1, 0, mostDemand);
        var far = At(0);
        var near = (Gain: mean, Distance: 0.0);
        var best = far.Gain;
        for (var round = 0; round < MostRounds && far.Distance > 1; round++)
        {
            var price = Math.Max(0, (far.Gain - near.Gain) / (far.Distance - near.Distance));
            var trial = At(price);
            best = Math.Min(best, trial.Gain + price * (1 - trial.Distance));
            if (best - near.Gain - price * (1 - near.Distance) <= Precision * (price + Math.Abs(best)))
                break;
            if (trial.Distance > 1)
                far = trial;
            else
                near = trial;
        }

        return best;
    }

    /// <summary>
    /// Where each of a run of samples goes at a price. A higher sample never goes to a lower demand, so the range
    /// halves.
    /// </summary>
    private (double Gain, double Distance) Moves(double[] costs, double price, int first, int last, int low, int high)
    {
        if (first > last)
            return default;
        var middle = (first + last) / 2;
        var target = low;
        var best = double.NegativeInfinity;
        var from = at[middle];
        for (var demand = low; demand <= high; demand++)
        {
            var value = costs[demand] - price * distances[Math.Abs(demand - from)];
            if (value > best)
            {
                best = value;
                target = demand;
            }
        }

        var below = Moves(costs, price, first, middle - 1, low, target);
        var above = Moves(costs, price, middle + 1, last, target, high);
        return (
            below.Gain + above.Gain + shares[middle] * costs[target],
            below.Distance + above.Distance + shares[middle] * distances[Math.Abs(target - from)]
        );
    }
}
