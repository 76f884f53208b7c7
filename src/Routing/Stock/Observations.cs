using MathNet.Numerics.Statistics;

namespace Routing.Stock;

/// <summary>Samples as their different values, lowest first, each with its share.</summary>
internal sealed class Observations
{
    public Observations(IEnumerable<double> samples)
    {
        double[] sorted = [.. samples];
        Array.Sort(sorted);
        var values = new List<double>();
        var shares = new List<double>();
        for (int first = 0, end = 1; first < sorted.Length; first = end++)
        {
            while (end < sorted.Length && sorted[end] == sorted[first])
                end++;
            values.Add(sorted[first]);
            shares.Add((double)(end - first) / sorted.Length);
        }

        Values = [.. values];
        Shares = [.. shares];
        Mean = sorted.Average();
        Deviation = sorted.Length > 1 ? ArrayStatistics.StandardDeviation(sorted) : 0;
    }

    public double[] Values { get; }

    public double[] Shares { get; }

    public double Mean { get; }

    /// <summary>The sample standard deviation.</summary>
    public double Deviation { get; }

    public static void Validate(IReadOnlyList<double> samples, string place)
    {
        Require.That(samples.Count > 0, place, $"is empty. Give at least one observed demand.");
        Require.AtMost(samples.Count, Limits.Samples, "samples", place, "Keep the most recent.");
        Require.Amounts(samples, samples.Count, "day", place);
    }
}
