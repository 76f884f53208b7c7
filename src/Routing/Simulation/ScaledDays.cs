using System.Numerics.Tensors;

namespace Routing.Simulation;

/// <summary>A day on which few of many values were observed.</summary>
/// <param name="Factor">Any other value is its usual one times this.</param>
/// <param name="Columns">The positions of the observed values, ascending.</param>
/// <param name="Values">Those values.</param>
internal sealed record ScaledDay(double Factor, int[] Columns, double[] Values)
{
    /// <summary>The day with the factor by which its observed values were above their usual ones.</summary>
    public ScaledDay ComparedWith(double[] usual)
    {
        var expected = Columns.Sum(column => usual[column]);
        return this with { Factor = expected > 0 ? Math.Min(Values.Sum() / expected, double.MaxValue) : 1 };
    }
}

/// <summary>
/// Days held as the usual values times a factor for each day, with the observed values on top. As a law, it plays each
/// day once.
/// </summary>
internal sealed record ScaledDays(double[] Usual, ScaledDay[] Days) : IDemandLaw
{
    string IDemandLaw.Description => "of held-out history";

    int? IDemandLaw.Days => Days.Length;

    public double Value(int day, int column)
    {
        var observed = Array.BinarySearch(Days[day].Columns, column);
        return observed >= 0
            ? Days[day].Values[observed]
            : Math.Min(Usual[column] * Days[day].Factor, Limits.Magnitude);
    }

    /// <summary>Writes the mean over the days of each column, from a first one on.</summary>
    public void FillMeans(int firstColumn, Span<double> means)
    {
        var values = new double[means.Length];
        means.Clear();
        foreach (var day in Days)
        {
            Fill(day, firstColumn, values);
            TensorPrimitives.Add(means, values, means);
        }

        TensorPrimitives.Divide(means, Days.Length, means);
    }

    ReadOnlySpan<double> IDemandLaw.Draw(long day, SeededRandom random, Span<double> buffer)
    {
        var values = buffer.Length == Usual.Length ? buffer : new double[Usual.Length];
        Fill(Days[day], 0, values);
        return values;
    }

    private void Fill(ScaledDay day, int firstColumn, Span<double> values)
    {
        TensorPrimitives.Multiply(Usual.AsSpan(firstColumn, values.Length), day.Factor, values);
        TensorPrimitives.Min(values, Limits.Magnitude, values);
        var found = Array.BinarySearch(day.Columns, firstColumn);
        var end = firstColumn + values.Length;
        for (var i = found < 0 ? ~found : found; i < day.Columns.Length && day.Columns[i] < end; i++)
            values[day.Columns[i] - firstColumn] = day.Values[i];
    }
}
