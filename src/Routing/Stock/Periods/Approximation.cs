namespace Routing.Stock.Periods;

/// <summary>A polyline that stands for a cost, with proved limits on how far from it it lies.</summary>
/// <param name="Curve">The polyline.</param>
/// <param name="Over">It is nowhere above the cost by more than this.</param>
/// <param name="Under">It is nowhere below the cost by more than this.</param>
internal readonly record struct Approximation(Polyline Curve, double Over = 0, double Under = 0)
{
    /// <summary>No polyline grows past this many corners, which bounds the memory.</summary>
    public const int MostCorners = 2_000_000;

    /// <summary>Two costs within this share of each other differ only by rounding.</summary>
    public const double Rounding = 1e-13;

    /// <summary>How far one cost passes another, beyond rounding.</summary>
    public static double Excess(double cost, double other) => Math.Max(0, cost - other - Rounding * Math.Abs(cost));

    public Approximation Plus(Approximation other) =>
        new(Curve.Plus(other.Curve), Over + other.Over, Under + other.Under);

    /// <summary>Without the corners that lie within a tolerance of the line between those that stay.</summary>
    public Approximation Thinned(double tolerance)
    {
        var thin = WithFewerCorners(tolerance);
        var over = 0.0;
        var under = 0.0;
        var segment = 0;
        for (var corner = 0; corner < Curve.Count; corner++)
        {
            if (Curve.Stocks[corner] > thin.Stocks[segment])
                segment++;
            var cost = thin.On(segment, Curve.Stocks[corner]);
            over = Math.Max(over, Excess(cost, Curve.Costs[corner]));
            under = Math.Max(under, Excess(Curve.Costs[corner], cost));
        }

        return new(thin, Over + over, Under + under);
    }

    /// <summary>Each corner that is passed over narrows the slopes of a line from the last kept one.</summary>
    private Polyline WithFewerCorners(double tolerance)
    {
        var stocks = Curve.Stocks;
        var costs = Curve.Costs;
        var thin = new PolylineBuilder();
        thin.Add(stocks[0], costs[0]);
        var kept = 0;
        var leastSlope = double.NegativeInfinity;
        var mostSlope = double.PositiveInfinity;
        for (var corner = 1; corner < stocks.Length; corner++)
        {
            var slope = (costs[corner] - costs[kept]) / (stocks[corner] - stocks[kept]);
            if (slope < leastSlope || slope > mostSlope)
            {
                kept = corner - 1;
                thin.Add(stocks[kept], costs[kept]);
                slope = Curve.Slope(corner);
                leastSlope = double.NegativeInfinity;
                mostSlope = double.PositiveInfinity;
            }

            var leeway = tolerance / (stocks[corner] - stocks[kept]);
            leastSlope = Math.Max(leastSlope, slope - leeway);
            mostSlope = Math.Min(mostSlope, slope + leeway);
        }

        thin.Add(stocks[^1], costs[^1]);
        return thin.Build(Curve.LeftSlope);
    }
}
