namespace Routing.Stock.Periods;

/// <summary>Where each sample goes when distance has a price.</summary>
/// <param name="Price">The price of the ball's whole allowance.</param>
/// <param name="Demands">For each sample, the demand that it becomes.</param>
/// <param name="Gains">For each sample, the cost of that demand less the price of the move.</param>
/// <param name="Cost">The mean cost of those demands.</param>
/// <param name="Distance">The share of the allowance that the moves take.</param>
internal sealed record Moves(double Price, double[] Demands, double[] Gains, double Cost, double Distance)
{
    /// <summary>No distribution in the ball costs more.</summary>
    public double DualCost => Cost + Price * (1 - Distance);
}

/// <summary>The worst case at one stock, held between a price and a distribution in the ball.</summary>
/// <param name="Stock">The stock before demand.</param>
/// <param name="Dual">The moves at the best price.</param>
/// <param name="Inside">Moves that stay in the ball.</param>
/// <param name="Outside">Moves that may leave it.</param>
/// <param name="OutsideChance">The chance with which those are mixed in, so that the whole stays in the ball.</param>
/// <param name="Remote">What the rest of the allowance adds by taking ever less chance ever further.</param>
internal sealed record WorstCase(
    double Stock,
    Moves Dual,
    Moves Inside,
    Moves Outside,
    double OutsideChance,
    double Remote
)
{
    public double Cost => Dual.DualCost;

    public double AttainedCost => Remote + double.Lerp(Inside.Cost, Outside.Cost, OutsideChance);
}
