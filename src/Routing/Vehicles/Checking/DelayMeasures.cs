using System.Numerics.Tensors;

namespace Routing.Vehicles.Checking;

/// <summary>The measures of a delay, from their definitions, by sorting and bisection.</summary>
internal static class DelayMeasures
{
    /// <summary>Aumann and Serrano's index is sought between e⁻⁴⁰ and e⁴⁰ times the worst delay.</summary>
    private const double WidestExponent = 40;

    /// <summary>A mean delay within this share of the grace counts as 0, where that index is infinite.</summary>
    private const double ShareOfGrace = 0.25;

    /// <summary>Theorem 3 of Zhang, Baldacci, Sim and Tang, on equally likely delays.</summary>
    public static double EssentialRiskiness(double[] descending, double grace)
    {
        if (descending.Average() > grace)
            return double.PositiveInfinity;
        if (descending[0] <= grace)
            return 0;
        var index = 0.0;
        var sum = 0.0;
        for (var worst = 1; worst < descending.Length; worst++)
        {
            sum += descending[worst - 1];
            index = Math.Max(index, sum / (descending.Length - worst));
        }

        return index;
    }

    /// <summary>The mean of the worst share of equally likely delays.</summary>
    public static double Cvar(double[] descending, double share)
    {
        var days = share * descending.Length;
        return descending.Select((delay, rank) => delay * Math.Clamp(days - rank, 0, 1)).Sum() / days;
    }

    /// <summary>Aumann and Serrano's index of a sum of independent parts.</summary>
    public static double Riskiness(IReadOnlyList<Outcomes> parts, double grace)
    {
        var worst = parts.Sum(part => part.Most);
        if (worst <= grace)
            return 0;
        if (parts.Sum(part => part.Mean) >= -grace * ShareOfGrace)
            return double.PositiveInfinity;
        bool IsEnough(double exponent) => parts.Sum(part => part.CertaintyEquivalent(worst * Math.Exp(exponent))) <= 0;
        return worst * Math.Exp(ScalarSearch.LeastWhere(-WidestExponent, WidestExponent, IsEnough));
    }
}

/// <summary>The values that a time may take, and their chances.</summary>
internal sealed class Outcomes(double[] values, double[] chances)
{
    public double Most { get; } = values.Max();

    public double Mean => TensorPrimitives.Dot<double>(values, chances);

    public static Outcomes EquallyLikely(double[] values) =>
        new(values, [.. Enumerable.Repeat(1.0 / values.Length, values.Length)]);

    /// <summary>
    /// α × log of the mean of exp(value / α), measured from the greatest value so that nothing overflows.
    /// </summary>
    public double CertaintyEquivalent(double index)
    {
        var mean = 0.0;
        for (var i = 0; i < values.Length; i++)
            mean += chances[i] * Math.Exp((values[i] - Most) / index);
        return Most + index * Math.Log(mean);
    }
}
