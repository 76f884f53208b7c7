namespace Routing.Tests.Support;

/// <summary>Another choice of units, under which every cost is a multiple of what it was.</summary>
/// <param name="Quantity">What each quantity is multiplied by.</param>
/// <param name="Price">What the cost of a unit is multiplied by.</param>
internal sealed record StockUnits(double Quantity, double Price)
{
    public static readonly StockUnits[] All =
    [
        new(1e-6, 1),
        new(1e6, 1),
        new(1, 1e-6),
        new(1, 1e6),
        new(1e-6, 1e-6),
        new(1e6, 1e-6),
        new(1e-6, 1e6),
        new(1e6, 1e3), // A fixed cost must stay within the limit of 1e12.
    ];

    public double Cost => Quantity * Price;

    public static void AssertClose(double expected, double? actual, double share, object context) =>
        Assert.True(
            actual is { } value && Math.Abs(value - expected) <= share * Math.Abs(expected),
            $"{context}: expected {expected}, and got {actual}."
        );

    public double[] Quantities(IEnumerable<double> values) => [.. values.Select(value => value * Quantity)];

    public double[] Prices(IEnumerable<double> values) => [.. values.Select(value => value * Price)];
}
