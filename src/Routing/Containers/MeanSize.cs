namespace Routing.Containers;

/// <summary>
/// Chen and Sim's bound on the mean size of a quantity, from the ranges and variances of its surprises: 2Π(y₀, y) − y₀.
/// It is the greatest q·y₀ + m·y with |q| + |mₖ| ≤ 1 and q² + Σ mₖ² / varianceₖ ≤ 1.
/// </summary>
internal static class MeanSize
{
    /// <summary>The bound on the mean cost of an account's quantity.</summary>
    public static double Cost(Account account, ReadOnlySpan<double> vector, double[] variances) =>
        (account.Above - account.Below) / 2 * vector[0] + (account.Above + account.Below) / 2 * Of(vector, variances);

    public static double Of(ReadOnlySpan<double> vector, double[] variances)
    {
        var mean = Math.Abs(vector[0]);
        var terms = new List<(double Pull, double Size, double Variance)>();
        for (var k = 1; k < vector.Length; k++)
        {
            if (vector[k] != 0)
                terms.Add((Math.Abs(vector[k]) * variances[k], Math.Abs(vector[k]), variances[k]));
        }

        if (terms.Sum(term => term.Size) <= mean)
            return mean;
        terms.Sort((first, second) => second.Pull.CompareTo(first.Pull));
        var rest = new double[terms.Count + 1];
        for (var i = terms.Count - 1; i >= 0; i--)
            rest[i] = rest[i + 1] + terms[i].Pull * terms[i].Size;

        // For a given q, each m is in proportion to its pull, but for the largest, which stop at 1 − q.
        double Best(double q)
        {
            var room = 1 - q * q;
            var sum = 0.0;
            for (var i = 0; i < terms.Count; i++)
            {
                if (terms[i].Pull * Math.Sqrt(Math.Max(0, room) / rest[i]) <= 1 - q)
                    return sum + Math.Sqrt(Math.Max(0, room) * rest[i]);
                room = room - (1 - q) * (1 - q) / terms[i].Variance;
                sum = sum + (1 - q) * terms[i].Size;
            }

            return sum;
        }

        return -ScalarSearch.Minimum(0, 1, q => -q * mean - Best(q));
    }
}
