namespace Routing.Risk.Balls;

/// <summary>Orders scenarios by value. Successive calls see similar values, so it starts from the last order.</summary>
internal sealed class Ranking(int size)
{
    private readonly int[] order = [.. Enumerable.Range(0, size)];
    private readonly double[] keys = new double[size];

    public ReadOnlySpan<int> Ascending(ReadOnlySpan<double> values)
    {
        var sorted = true;
        for (var i = 0; i < order.Length; i++)
        {
            keys[i] = values[order[i]];
            sorted &= i == 0 || keys[i - 1] <= keys[i];
        }

        if (!sorted)
            keys.AsSpan().Sort(order.AsSpan());
        return order;
    }
}
