namespace Routing.Stock.Periods;

/// <summary>
/// A continuous, piecewise-linear cost of stock. It goes on without end to the left of its first corner, and is not
/// needed past its last. It keeps values, not slopes, so that a far corner does not round away a near one's cost.
/// </summary>
/// <param name="stocks">Its corners, strictly rising.</param>
/// <param name="costs">Its value at each.</param>
/// <param name="leftSlope">Its slope up to the first.</param>
internal sealed class Polyline(double[] stocks, double[] costs, double leftSlope)
{
    public double[] Stocks => stocks;

    public double[] Costs => costs;

    public double LeftSlope => leftSlope;

    public int Count => stocks.Length;

    /// <summary>The line through 0, up to a stock.</summary>
    public static Polyline Line(double slope, double end) => new([end], [slope * end], slope);

    /// <summary>The number of the segment that holds a stock. Each segment ends at the corner of its number.</summary>
    public int SegmentOf(double stock)
    {
        var found = Array.BinarySearch(stocks, stock);
        return found >= 0 ? found : ~found;
    }

    public double At(double stock) => On(SegmentOf(stock), stock);

    /// <summary>The value at a stock on a known segment, measured from its nearer end.</summary>
    public double On(int segment, double stock)
    {
        if (segment == stocks.Length)
            return costs[^1];
        var isNearStart = segment > 0 && stock - stocks[segment - 1] < stocks[segment] - stock;
        var corner = isNearStart ? segment - 1 : segment;
        return costs[corner] + Slope(segment) * (stock - stocks[corner]);
    }

    public double Slope(int segment) =>
        segment == 0 ? leftSlope : (costs[segment] - costs[segment - 1]) / (stocks[segment] - stocks[segment - 1]);

    /// <summary>The sum, which has the corners of both.</summary>
    public Polyline Plus(Polyline other)
    {
        var sum = new PolylineBuilder(Count + other.Count);
        var mine = 0;
        var theirs = 0;
        while (mine < Count && theirs < other.Count)
        {
            var stock = Math.Min(stocks[mine], other.Stocks[theirs]);
            var first = stocks[mine] == stock ? costs[mine++] : On(mine, stock);
            var second = other.Stocks[theirs] == stock ? other.Costs[theirs++] : other.On(theirs, stock);
            sum.Add(stock, first + second);
        }

        return sum.Build(leftSlope + other.LeftSlope);
    }

    /// <summary>With a price for each unit of stock added.</summary>
    public Polyline Tilted(double price)
    {
        var tilted = new double[Count];
        for (var corner = 0; corner < Count; corner++)
            tilted[corner] = costs[corner] + price * stocks[corner];
        return new(stocks, tilted, leftSlope + price);
    }

    /// <summary>With the cost of holding or owing the stock for a period added.</summary>
    public Polyline WithMismatch(double holding, double shortage)
    {
        var end = stocks[^1];
        return Plus(end > 0 ? new([0, end], [0, holding * end], -shortage) : Line(-shortage, end));
    }

    /// <summary>A share of this cost, as a function of the stock before a demand, up to a stock.</summary>
    public Polyline Before(double demand, double share, double end)
    {
        var moved = new PolylineBuilder(Count + 1);
        for (var corner = 0; corner < Count && stocks[corner] + demand < end; corner++)
            moved.Add(stocks[corner] + demand, share * costs[corner]);
        moved.Add(end, share * At(end - demand));
        return moved.Build(share * leftSlope);
    }
}

/// <summary>Collects corners from left to right.</summary>
internal sealed class PolylineBuilder(int capacity = 0)
{
    private readonly List<double> stocks = new(capacity);
    private readonly List<double> costs = new(capacity);

    public int Count => stocks.Count;

    /// <summary>A corner that does not lie to the right of the last is the same one, and is left out.</summary>
    public void Add(double stock, double cost)
    {
        if (stocks.Count > 0 && stock <= stocks[^1])
            return;
        stocks.Add(stock);
        costs.Add(cost);
    }

    public Polyline Build(double leftSlope) => new([.. stocks], [.. costs], leftSlope);
}
