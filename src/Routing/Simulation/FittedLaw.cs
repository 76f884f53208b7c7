using System.Numerics;
using Routing.Risk;

namespace Routing.Simulation;

/// <summary>
/// A law with each scenario's range, mean and mean absolute deviation, and customers independent within a scenario.
/// On either side of the mean, the deviation is that side's width times U^k for a uniform U; k = 1 on an even range is
/// the uniform law.
/// </summary>
internal sealed class FittedLaw : IDemandLaw
{
    private const int MostTableEntries = 1 << 25;

    // A customer's slice is picked by one byte of a random word, so one word serves eight customers.
    private const int BitsPerDraw = 8;
    private const int DrawsPerWord = 64 / BitsPerDraw;

    private readonly double[] cumulative;

    // For each scenario and customer, the means of equally likely slices, which keeps the law's mean exact.
    private readonly double[][] slices;
    private readonly int sliceBits;

    private FittedLaw(IReadOnlyList<Scenario> scenarios)
    {
        var customers = scenarios[0].High.Count;
        var total = 0.0;
        cumulative = new double[scenarios.Count];
        foreach (var (index, scenario) in scenarios.Index())
        {
            total += scenario.Probability;
            cumulative[index] = total;
        }

        var affordableSlices = MostTableEntries / Math.Max(1, scenarios.Count * customers);
        sliceBits = Math.Clamp(BitOperations.Log2((uint)affordableSlices), 1, BitsPerDraw);
        slices =
        [
            .. scenarios.Select(scenario =>
                Enumerable.Range(0, customers).SelectMany(i => Slices(scenario, i, 1 << sliceBits)).ToArray()
            ),
        ];
    }

    public string Description => "drawn from a law fitted to the scenarios";

    public int? Days => null;

    /// <summary>The stated law of any demand, without its ambiguity.</summary>
    public static IDemandLaw Of(Demand demand)
    {
        if (demand.Scenarios is not null)
            return new FittedLaw(demand.AsScenarios());
        var days = (demand.PlayedDays ?? [demand.Values!]).Select(day => day as double[] ?? [.. day]);
        var description =
            demand.Samples is null ? "of certain demand"
            : demand.Unseen is not null ? "drawn from days that the search did not see"
            : "drawn from the days that the plan was made for, which flatters it";
        return new ObservedDays([.. days], resample: true, description);
    }

    /// <summary>Each customer's mean under that law.</summary>
    public static double[] Means(Demand demand)
    {
        var scenarios = demand.AsPlayed().AsScenarios();
        return
        [
            .. scenarios[0]
                .High.Select((_, i) => scenarios.Sum(scenario => scenario.Probability * MeanOf(scenario, i))),
        ];
    }

    public ReadOnlySpan<double> Draw(long day, SeededRandom random, Span<double> buffer) =>
        DrawWithin(DrawScenario(random), random, buffer);

    public int DrawScenario(SeededRandom random)
    {
        var found = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]);
        return Math.Min(found < 0 ? ~found : found + 1, slices.Length - 1);
    }

    public ReadOnlySpan<double> DrawWithin(int scenario, SeededRandom random, Span<double> buffer)
    {
        var table = slices[scenario];
        var bits = 0UL;
        var mask = (1 << sliceBits) - 1;
        for (var i = 0; i < buffer.Length; i++, bits >>= BitsPerDraw)
        {
            if (i % DrawsPerWord == 0)
                bits = random.NextBits();
            buffer[i] = table[(i << sliceBits) + ((int)bits & mask)];
        }

        return buffer;
    }

    private static double MeanOf(Scenario scenario, int i) =>
        scenario.Mean?[i] ?? (scenario.Low[i] + scenario.High[i]) / 2;

    private static IEnumerable<double> Slices(Scenario scenario, int i, int count)
    {
        var mean = MeanOf(scenario, i);
        var below = mean - scenario.Low[i];
        var above = scenario.High[i] - mean;
        if (below <= 0 || above <= 0 || scenario.Mad?[i] == 0)
            return Enumerable.Repeat(mean, count);
        var chanceBelow = above / (below + above);
        var widest = 2 * below * above / (below + above);
        var mad = Math.Min(scenario.Mad?[i] ?? widest / 2, widest);

        // The integral of (demand − mean) over the quantiles up to u; its exponent is k + 1.
        double Integral(double u)
        {
            var fromMean = u < chanceBelow ? 1 - u / chanceBelow : (u - chanceBelow) / (1 - chanceBelow);
            return mad / 2 * (Math.Pow(fromMean, widest / mad) - 1);
        }

        var integrals = Enumerable.Range(0, count + 1).Select(end => Integral((double)end / count)).ToArray();
        return integrals.Zip(integrals.Skip(1), (from, to) => Math.Max(0, mean + (to - from) * count));
    }
}
