namespace Routing.Stock.Periods;

/// <summary>
/// The worst mean of a cost over a Wasserstein ball, for demand on a grid. Demands and distances count in steps.
/// </summary>
internal sealed class GridBall(Observations samples, double power, double radius)
{
    private const int MostRounds = 200;

    /// <summary>The search for the price ends when its bounds are within this share of each other.</summary>
    private const double Precision = 1e-12;

    /// <summary>Above order 1, the search starts at this share of what moving one radius past the grid gains.</summary>
    private const double LeastPriceShare = 1e-3;

    /// <summary>The longest move, in radii, which keeps its power finite.</summary>
    private const double LongestMove = 1e12;

    private readonly int[] at = Array.ConvertAll(samples.Values, value => (int)value);
    private double[] distances = [];

    public int Highest => at[^1];

    /// <summary>
    /// The dual is convex in the price of distance. The tangents at two prices meet at a lower bound, which is also the
    /// next price to try.
    /// </summary>
    /// <param name="costs">The cost of each demand from 0.</param>
    /// <param name="onward">What each step beyond the last adds, if demand can go there.</param>
    public double WorstMean(double[] costs, double? onward)
    {
        var mean = at.Select((demand, i) => samples.Shares[i] * costs[demand]).Sum();
        if (radius == 0)
            return mean;
        if (distances.Length < costs.Length)
            distances = [.. Enumerable.Range(0, 2 * costs.Length).Select(steps => Math.Pow(steps / radius, power))];
        (double Gain, double Distance) At(double price) =>
            Moves(costs, onward, price, 0, at.Length - 1, 0, costs.Length - 1);
        var lowest = onward is { } slope ? slope * radius * (power == 1 ? 1 : LeastPriceShare) : 0;
        var far = At(lowest);
        var near = (Gain: mean, Distance: 0.0);
        var best = far.Gain + lowest * (1 - far.Distance);
        for (var round = 0; round < MostRounds && far.Distance > 1; round++)
        {
            var price = Math.Max(lowest, (far.Gain - near.Gain) / (far.Distance - near.Distance));
            var trial = At(price);
            best = Math.Min(best, trial.Gain + price * (1 - trial.Distance));
            if (best - near.Gain - price * (1 - near.Distance) <= Precision * (1 + Math.Abs(best)))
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
    private (double Gain, double Distance) Moves(
        double[] costs,
        double? onward,
        double price,
        int first,
        int last,
        int low,
        int high
    )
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

        var gain = costs[target];
        var distance = distances[Math.Abs(target - at[middle])];
        if (power > 1 && onward is { } slope && slope > 0)
        {
            // Past the grid the cost is a line, on which the best move has a closed form.
            var radii = Math.Min(LongestMove, Math.Pow(slope * radius / (power * price), 1 / (power - 1)));
            var beyond = from + radii * radius - (costs.Length - 1);
            if (beyond > 0 && costs[^1] + slope * beyond - price * Math.Pow(radii, power) > best)
            {
                gain = costs[^1] + slope * beyond;
                distance = Math.Pow(radii, power);
            }
        }
        var below = Moves(costs, onward, price, first, middle - 1, low, target);
        var above = Moves(costs, onward, price, middle + 1, last, target, high);
        return (
            below.Gain + above.Gain + samples.Shares[middle] * gain,
            below.Distance + above.Distance + samples.Shares[middle] * distance
        );
    }
}
