namespace Routing.Stock.OnePeriod;

/// <summary>The costs of one period, and how they are summed up.</summary>
/// <param name="Holding">For each unit left over. A later period's price for it may make this negative.</param>
/// <param name="Shortage">For each unit short.</param>
/// <param name="Unit">For each unit ordered.</param>
/// <param name="Tail">The share of the costliest days whose mean counts; 1 for the expected cost.</param>
internal readonly record struct Loss(double Holding, double Shortage, double Unit, double Tail = 1)
{
    /// <summary>The share of days on which the best order is more than demand.</summary>
    public double CriticalRatio => Shortage > Unit ? (Shortage - Unit) / (Holding + Shortage) : 0;

    public double Mismatch(double order, double demand) =>
        Math.Max(Holding * (order - demand), Shortage * (demand - order));

    /// <summary>The mean of the highest values that make up the tail.</summary>
    public double TailMean(ReadOnlySpan<double> values, ReadOnlySpan<double> chances)
    {
        if (Tail >= 1)
            return System.Numerics.Tensors.TensorPrimitives.Dot(values, chances);
        var sorted = values.ToArray();
        var weights = chances.ToArray();
        var left = Tail;
        var sum = 0.0;
        Array.Sort(sorted, weights);
        for (var i = sorted.Length - 1; i >= 0 && left > 0; i--)
        {
            sum += Math.Min(left, weights[i]) * sorted[i];
            left -= weights[i];
        }

        return sum / Tail;
    }
}

/// <summary>An order, its worst-case cost, and a distribution that brings that cost about.</summary>
internal sealed record Decision(double Order, double Cost, Distribution? WorstCase);
