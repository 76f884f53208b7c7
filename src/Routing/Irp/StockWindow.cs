using Routing.Solving;

namespace Routing.Irp;

/// <summary>
/// Where a retailer's stock should be at the end of a period. Each list has one number for all periods, or one for
/// each.
/// </summary>
/// <param name="MinLevel">The least stock; below 0, a backlog that is allowed.</param>
/// <param name="MaxLevel">The most stock.</param>
public sealed record StockWindow(IReadOnlyList<double> MinLevel, IReadOnlyList<double> MaxLevel)
{
    /// <summary>The stock before the first period.</summary>
    public double InitialStock { get; init; }

    /// <summary>How far outside the window a stock is; negative inside.</summary>
    internal double Violation(int period, double stock) =>
        Math.Max(stock - MaxLevel.InPeriod(period), MinLevel.InPeriod(period) - stock);

    /// <summary>
    /// A little more than the size of the levels, and never 0. It sets the bins of a simulation's quantiles, so any
    /// change to it moves the figures that users have recorded.
    /// </summary>
    internal double Scale
    {
        get
        {
            const double Padding = 1e-3;
            var size = Magnitudes.OrOne(MinLevel.Concat(MaxLevel).Append(InitialStock).Max(Math.Abs));
            return size + Padding * Math.Min(1, size);
        }
    }
}

/// <summary>What a delivery may depend on.</summary>
public enum DeliveryPolicy
{
    /// <summary>It is affine in the retailer's own past demand, with a rule for each history of scenarios.</summary>
    Linear,

    /// <summary>Likewise, in every retailer's past demand.</summary>
    LinearAll,

    /// <summary>Each visit fills the stock to its most.</summary>
    OrderUpTo,
}
