namespace Routing.Stock.OnePeriod;

/// <summary>
/// The worst-case cost of any order, by a search over the price of distance in the dual. It uses nothing of the closed
/// form.
/// </summary>
internal static class WassersteinCost
{
    // The range of the search, in the logarithm of the price as a share of the steepest cost over one radius.
    private const double LeastLogPrice = -40;
    private const double MostLogPrice = 1;

    /// <summary>No best price moves a sample this many radii. Near order 1, lower prices would overflow.</summary>
    private const double LongestMove = 1e100;

    public static double Of(double order, Observations samples, Loss loss, double power, double radius)
    {
        var values = samples.Values;
        var costs = new double[samples.Values.Length];
        if (radius == 0)
            return loss.Unit * order
                + loss.TailMean([.. values.Select(value => loss.Mismatch(order, value))], samples.Shares);

        // Distances count in radii, so the ball's whole allowance costs the price itself.
        var toZero = Array.ConvertAll(values, value => Math.Pow(value / radius, power));
        double AtPrice(double price)
        {
            // How far a sample moves along a slope of cost if nothing stops it, and what that gains net of the price.
            (double Move, double Gain) BestMove(double slope)
            {
                if (power > 1 && slope > 0)
                {
                    var radii = Math.Pow(slope * radius / (power * price), 1 / (power - 1));
                    return (radii * radius, slope * radii * radius * (1 - 1 / power));
                }

                return slope * radius > price ? (double.PositiveInfinity, double.PositiveInfinity) : (0, 0);
            }

            var up = BestMove(loss.Shortage);
            var down = BestMove(Math.Abs(loss.Holding));
            for (var i = 0; i < values.Length; i++)
            {
                var gain =
                    loss.Holding > 0 && down.Move > values[i]
                        ? loss.Holding * values[i] - price * toZero[i]
                        : down.Gain;
                costs[i] = Math.Max(
                    loss.Shortage * (values[i] - order) + up.Gain,
                    loss.Holding * (order - values[i]) + gain
                );
            }

            return double.IsFinite(up.Gain)
                ? price / loss.Tail + loss.TailMean(costs, samples.Shares)
                : double.PositiveInfinity;
        }

        var steepest = Math.Max(Math.Abs(loss.Holding), loss.Shortage) * radius;
        var least = loss.Shortage * radius / (power * Math.Pow(LongestMove, power - 1));
        var lowest = ScalarSearch.Minimum(LeastLogPrice, MostLogPrice, log =>
            AtPrice(least + steepest * Math.Exp(log) + double.Epsilon)
        );
        return loss.Unit * order + lowest;
    }
}
