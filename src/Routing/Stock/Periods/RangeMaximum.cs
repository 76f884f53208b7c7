using System.Numerics;

namespace Routing.Stock.Periods;

/// <summary>The greatest of any run of values in constant time, from a sparse table.</summary>
internal sealed class RangeMaximum
{
    /// <summary>Row k holds the greatest of the 2ᵏ values from each place.</summary>
    private readonly List<double[]> rows;

    public RangeMaximum(double[] values)
    {
        rows = [values];
        for (var half = 1; 2 * half <= values.Length; half *= 2)
        {
            var row = new double[values.Length - 2 * half + 1];
            for (var first = 0; first < row.Length; first++)
                row[first] = Math.Max(rows[^1][first], rows[^1][first + half]);
            rows.Add(row);
        }
    }

    /// <summary>Both ends count.</summary>
    public double Of(int first, int last)
    {
        var level = BitOperations.Log2((uint)(last - first + 1));
        var row = rows[level];
        return double.MaxNative(row[first], row[last + 1 - (1 << level)]);
    }
}
