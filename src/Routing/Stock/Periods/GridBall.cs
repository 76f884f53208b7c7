namespace Routing.Stock.Periods;

/// <summary>The worst mean of a cost over a Wasserstein ball, for demand on a grid. Demands and distances count in steps.</summary>
internal sealed class GridBall(Observations samples, double power, double radius)
{
    private readonly int[] at = Array.ConvertAll(samples.Values, value => (int)value);
    private double[] tolls = [];

    public int Highest => at[^1];

    /// <summary>
    /// The dual is convex in the price of distance. The tangents at two prices meet at a lower bound, which is also the next price to try.
    /// </summary>
    /// <param name="costs">The cost of each demand from 0.</param>
    /// <param name="onward">What each step beyond the last adds, if demand can go there.</param>
    public double WorstMean(double[] costs, double? onward)
    {
        var mean = at.Select((demand, i) => samples.Shares[i] * costs[demand]).Sum();
        if (radius == 0)
            return mean;
        if (tolls.Length < costs.Length)
            tolls = [.. Enumerable.Range(0, 2 * costs.Length).Select(steps => Math.Pow(steps / radius, power))];
        (double Gain, double Toll) At(double price) =>
            Moves(costs, onward, price, 0, at.Length - 1, 0, costs.Length - 1);
        var lowest = onward is { } slope ? slope * radius * (power == 1 ? 1 : 1e-3) : 0;
        var far = At(lowest);
        var near = (Gain: mean, Toll: 0.0);
        var best = far.Gain + lowest * (1 - far.Toll);
        for (var round = 0; round < 200 && far.Toll > 1; round++)
        {
            var price = Math.Max(lowest, (far.Gain - near.Gain) / (far.Toll - near.Toll));
            var trial = At(price);
            best = Math.Min(best, trial.Gain + price * (1 - trial.Toll));
            if (best - near.Gain - price * (1 - near.Toll) <= 1e-12 * (1 + Math.Abs(best)))
                break;
            (far, near) = trial.Toll > 1 ? (trial, near) : (far, trial);
        }

        return best;
    }

    /// <summary>
    /// Where each of a run of samples goes at a price. A higher sample never goes to a lower demand, so the range halves.
    /// </summary>
    private (double Gain, double Toll) Moves(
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
        for (var (demand, from) = (low, at[middle]); demand <= high; demand++)
        {
            if (costs[demand] - price * tolls[Math.Abs(demand - from)] is var value && value > best)
            {
                best = value;
                target = demand;
            }
        }

        var gain = costs[target];
        var toll = tolls[Math.Abs(target - at[middle])];
        if (
            power > 1
            && onward is > 0 and var slope
            && Math.Min(1e12, Math.Pow(slope * radius / (power * price), 1 / (power - 1))) is var radii
            && at[middle] + radii * radius - (costs.Length - 1) is > 0 and var beyond
            && costs[^1] + slope * beyond - price * Math.Pow(radii, power) > best
        )
        {
            gain = costs[^1] + slope * beyond;
            toll = Math.Pow(radii, power);
        }
        var below = Moves(costs, onward, price, first, middle - 1, low, target);
        var above = Moves(costs, onward, price, middle + 1, last, target, high);
        return (
            below.Gain + above.Gain + samples.Shares[middle] * gain,
            below.Toll + above.Toll + samples.Shares[middle] * toll
        );
    }
}
