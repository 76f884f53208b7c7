using Routing.Solving.Lp;

namespace Routing.Irp.Rules;

/// <summary>
/// A stock or a quantity: a level plus a weight for each period and linked retailer, times that demand.
/// </summary>
/// <param name="Level">The constant part.</param>
/// <param name="Weights">By period, then by link; the retailer itself is link 0.</param>
internal sealed record StockForm(Affine Level, Affine[][] Weights)
{
    public static StockForm Fixed(Affine level, int periods, int links) =>
        new(level, [.. Enumerable.Range(0, periods).Select(_ => new Affine[links])]);

    public static StockForm operator -(StockForm left, StockForm right) =>
        new(
            left.Level - right.Level,
            [.. left.Weights.Zip(right.Weights, (first, second) => first.Zip(second, (a, b) => a - b).ToArray())]
        );

    /// <summary>The stock once the retailer's own demand has been taken from it, up to this many periods.</summary>
    public StockForm After(int known, int links)
    {
        var sold = new Affine[links];
        sold[0] = -1;
        return this with { Weights = [.. Weights, .. Enumerable.Repeat(sold, known - Weights.Length)] };
    }

    public StockForm Scaled(double factor, Affine plus) =>
        new(factor * Level + plus, [.. Weights.Select(period => Array.ConvertAll(period, weight => factor * weight))]);
}
