namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// Raises the prices of sites that the relaxation visits too seldom, and lowers the others. It is a subgradient method
/// with momentum, in which each price's step is divided by the usual size of its slope.
/// </summary>
/// <param name="prices">The first prices, in units.</param>
/// <param name="sizes">For each site, the change of price that would matter there.</param>
internal sealed class PriceAscent(double[] prices, double[] sizes)
{
    // The step, as a share of each size, shrinks through about 180 rounds.
    private const double FirstStep = 0.1;
    private const double LastStep = 0.001;
    private const double Shrinkage = 0.975;

    // The weights of the latest slope in the running means of the slope and of its square.
    private const double SlopeWeight = 0.2;
    private const double SquareWeight = 0.05;

    /// <summary>Keeps a price nearly still if its slope has always been slight.</summary>
    private const double LeastSquare = 0.01;

    /// <summary>Prices that took in their whole shares would leave no route with a negative reduced cost.</summary>
    private const double ShareTaken = 0.5;

    private readonly double[] slopes = new double[prices.Length];
    private readonly double[] squares = new double[prices.Length];
    private double step = FirstStep;
    private int rounds;

    public bool HasEnded => step < LastStep;

    public int[] WholePrices() => [.. prices.Select((price, site) => (int)Allowed(price, site))];

    /// <summary>Moves the prices, once the relaxation is done with them.</summary>
    public void Move(RouteRelaxation relaxation)
    {
        rounds++;
        for (var site = 0; site < prices.Length; site++)
        {
            var slope = (site == 0 ? relaxation.FewestRoutes : 1) - relaxation.Visits[site];
            if (site == 0 && prices[0] == 0)
                slope = Math.Max(0, slope);
            slopes[site] += SlopeWeight * (slope - slopes[site]);
            squares[site] += Math.Max(SquareWeight, 1.0 / rounds) * (slope * slope - squares[site]);
            var change = step * sizes[site] * slopes[site] / Math.Sqrt(squares[site] + LeastSquare);
            prices[site] = Allowed(prices[site] + change + ShareTaken * relaxation.Shares[site], site);
        }

        step *= Shrinkage;
    }

    /// <summary>A plan may have more routes than the fewest, so a route's own price must not be negative.</summary>
    private static double Allowed(double price, int site) =>
        Math.Clamp(price, site == 0 ? 0 : -WholeLegs.MostUnits, WholeLegs.MostUnits);
}
