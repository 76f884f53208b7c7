using MathNet.Numerics;
using Routing.Estimation;

namespace Routing.Forecasting.Model;

/// <summary>Keeps samples to amounts that could be ordered: whole packs, and not far past a site's largest order.</summary>
internal sealed class OrderSizes
{
    private const double MostOverLargest = 4;

    /// <summary>Packs are sought down to this part of a unit.</summary>
    private const int PartsOfUnit = 100;

    private const double Rounding = 1e-6;
    private const int SignificantDigits = 5;

    private readonly double[] largest;

    /// <summary>What every past order is a multiple of, in parts; 0 if they come in any amount.</summary>
    private readonly long pack;

    public OrderSizes(History past)
    {
        largest = new double[past.Sites.Count];
        var isWhole = true;
        foreach (var day in past.Days)
        {
            foreach (var (site, amount) in day.Amounts.Index().Where(order => order.Item > 0))
            {
                largest[site] = Math.Max(largest[site], amount);
                var parts = (long)Math.Round(amount * PartsOfUnit);
                isWhole &= parts > 0 && Math.Abs(amount * PartsOfUnit - parts) < Rounding;
                pack = isWhole ? Euclid.GreatestCommonDivisor(pack, parts) : 0;
            }
        }
    }

    /// <summary>The standard deviation, in logarithms, that whole packs alone give to an order of this size.</summary>
    public double DeviationOfPacking(double amount) => Math.Min(1, pack / (amount * PartsOfUnit)) / Math.Sqrt(12);

    /// <summary>A van for four pallets is not overloaded by a sample of 4.1, if none is ever split.</summary>
    public double Nearest(int site, double amount)
    {
        amount = Math.Min(amount, Math.Min(MostOverLargest * largest[site], Limits.Magnitude));
        if (amount <= 0)
            return 0;
        if (pack > 0)
            return Math.Max(1, Math.Round(amount * PartsOfUnit / pack)) * pack / PartsOfUnit;

        // Further digits would only swell the files.
        const int MostDecimals = 15;
        var decimals = SignificantDigits - 1 - (int)Math.Floor(Math.Log10(amount));
        return decimals is >= 0 and <= MostDecimals ? Math.Round(amount, decimals) : amount;
    }
}
