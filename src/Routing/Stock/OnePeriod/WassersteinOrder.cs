namespace Routing.Stock.OnePeriod;

/// <summary>
/// The best order against a Wasserstein ball, in closed form. The tail's lowest samples move down and its highest up,
/// each as far as a common price for distance makes worthwhile. Where no sample would pass 0, this is the thesis's
/// Theorems 2.8, 2.13, 2.17 and 3.7. Otherwise those samples stop at 0, and the others share the distance that is left.
/// </summary>
internal static class WassersteinOrder
{
    /// <summary>What is left of a share counts as nothing below this part of it.</summary>
    private const double Rounding = 1e-13;

    /// <summary>A move below this share of the other side's is too near to underflow to give the price.</summary>
    private const double LeastMove = 1e-100;

    public static Decision Best(Observations samples, Loss loss, double power, double radius)
    {
        var values = samples.Values;
        var lowShare = loss.Tail * loss.CriticalRatio;
        var low = Portions(samples.Shares, lowShare, fromTop: false);
        var high = Portions(samples.Shares, loss.Tail - lowShare, fromTop: true);
        var (down, up) = Moves(values, low, high.Sum(), loss, power, radius);
        double Lowered(double value) => loss.Holding >= 0 ? Math.Max(0, value - down) : value + down;
        var order = 0.0;
        if (lowShare > 0)
        {
            var below = values[Array.FindLastIndex(low, share => share > 0)];
            var above = loss.Tail == 1 ? below : values[Array.FindIndex(high, share => share > 0)];
            order = Balance(below, above, down, up, loss, power);
        }

        // Costs are measured from the order, so that large demand does not round away a small spread.
        var cost = loss.Unit * order;
        var atoms = new List<(double, double)>();
        for (var i = 0; i < values.Length; i++)
        {
            cost += high[i] * loss.Shortage * (values[i] - order + up) / loss.Tail;
            cost += low[i] * loss.Holding * (order - Lowered(values[i])) / loss.Tail;
            atoms.AddRange(
                (Lowered(values[i]), low[i]),
                (values[i], samples.Shares[i] - low[i] - high[i]),
                (values[i] + up, high[i])
            );
        }

        return new(order, cost, new(atoms));
    }

    /// <summary>The order at which the last sample of either side costs the same, once its move is paid for.</summary>
    private static double Balance(double below, double above, double down, double up, Loss loss, double power)
    {
        var moved = loss.Holding >= 0 ? Math.Min(below, down) : down;
        var gainUp = loss.Shortage * up * (1 - 1 / power);
        var gainDown = 0.0;
        if (power > 1 && moved > 0)
        {
            // Where a move ends freely, its price rises as steeply as its side's cost.
            var slopeOfPrice =
                up > LeastMove * down
                    ? loss.Shortage * Math.Pow(moved / up, power - 1)
                    : Math.Abs(loss.Holding) * Math.Pow(moved / down, power - 1);
            gainDown = moved * (Math.Abs(loss.Holding) - slopeOfPrice / power);
        }
        else if (up > 0)
        {
            gainDown = Math.Max(0, loss.Holding - loss.Shortage) * moved;
        }

        return below + (loss.Shortage * (above - below) + gainUp - gainDown) / (loss.Holding + loss.Shortage);
    }

    /// <summary>Each value's part of the lowest or highest share.</summary>
    private static double[] Portions(double[] shares, double total, bool fromTop)
    {
        var portions = new double[shares.Length];
        var left = total;
        for (var taken = 0; taken < shares.Length && left > Rounding * total; taken++)
        {
            var i = fromTop ? shares.Length - 1 - taken : taken;
            portions[i] = Math.Min(left, shares[i]);
            left -= portions[i];
        }

        return portions;
    }

    /// <summary>At order 1 all distance goes to the steeper side, as far as there is room.</summary>
    private static (double Down, double Up) LinearMoves(
        double[] values,
        double[] low,
        double highShare,
        Loss loss,
        double radius
    )
    {
        if (loss.Holding <= loss.Shortage)
            return (0, radius / highShare);
        var left = radius;
        var moving = low.Sum();
        for (var i = 0; i < values.Length && low[i] > 0; i++)
        {
            if (left <= moving * values[i])
                return (left / moving, 0);
            left -= low[i] * values[i];
            moving -= low[i];
        }

        return (values[^1], left / highShare);
    }

    /// <summary>
    /// How far the low and the high samples move. Distances count in radii, and moves in shares of the longer one, so
    /// that no power overflows.
    /// </summary>
    private static (double Down, double Up) Moves(
        double[] values,
        double[] low,
        double highShare,
        Loss loss,
        double power,
        double radius
    )
    {
        if (radius == 0 || loss.Shortage == 0)
            return (0, 0);
        if (power == 1)
            return LinearMoves(values, low, highShare, loss, radius);
        var steeper = Math.Max(Math.Abs(loss.Holding), loss.Shortage);
        var down = Math.Pow(Math.Abs(loss.Holding) / steeper, 1 / (power - 1));
        var up = Math.Pow(loss.Shortage / steeper, 1 / (power - 1));
        var left = 1.0;
        var moving = low.Sum();
        var downPower = Math.Pow(down, power);
        var upPower = Math.Pow(up, power);
        for (var i = 0; i < values.Length && low[i] > 0; i++)
        {
            var length = radius * Math.Pow(left / (moving * downPower + highShare * upPower), 1 / power);
            if (loss.Holding <= 0 || length * down <= values[i])
                return (length * down, length * up);
            left = Math.Max(0, left - low[i] * Math.Pow(values[i] / radius, power));
            moving = Math.Max(0, moving - low[i]);
        }

        return (values[^1], radius * Math.Pow(left / highShare, 1 / power));
    }
}
