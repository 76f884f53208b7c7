using System.Numerics;
using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Model;

/// <summary>
/// Days on which each trip takes one end of its range. A draw is a hash of the arc and the day, so none is stored.
/// </summary>
internal sealed class DrawnDays(int sites, int days, Func<int, int, TwoPointLaw> rangeOf) : ITravelDays
{
    /// <summary>Draws belong to the problem, not to a solve, so their seed is fixed.</summary>
    private const long Seed = -1;

    private const int Lanes = SeededRandom.Trials.Lanes;

    /// <summary>By site, the number under which its draws are made; null for its own.</summary>
    public int[]? Keys { get; init; }

    /// <summary>The number under which an arc's draws are made, given its ends' <see cref="Keys"/>.</summary>
    public static long ArcOf(int[] keys, int from, int to) => ((long)keys[from] << 32) | (uint)keys[to];

    public void Fill(int from, int to, Span<double> times)
    {
        var range = rangeOf(from, to);
        var isHigh = new SeededRandom.Trials(Seed, ArcOf(from, to), range.HighChance);
        var low = Vector512.Create(range.Low);
        var high = Vector512.Create(range.High);
        for (; times.Length >= Lanes; times = times[Lanes..])
            Vector512.ConditionalSelect(isHigh.Next().AsDouble(), high, low).CopyTo(times);
        if (times.IsEmpty)
            return;
        var lastDays = isHigh.Next().ExtractMostSignificantBits();
        for (var day = 0; day < times.Length; day++)
            times[day] = ((lastDays >> day) & 1) == 1 ? range.High : range.Low;
    }

    public void FillMeans(int from, Span<double> means)
    {
        for (var to = 0; to < sites; to++)
        {
            var range = rangeOf(from, to);
            means[to] = range.Low + (range.High - range.Low) * HighDays(ArcOf(from, to), range.HighChance) / days;
        }
    }

    private long ArcOf(int from, int to) => Keys is null ? from * sites + to : ArcOf(Keys, from, to);

    private long HighDays(long arc, double chance)
    {
        var isHigh = new SeededRandom.Trials(Seed, arc, chance);
        var count = 0L;
        var left = days;
        for (; left >= Lanes; left -= Lanes)
            count += BitOperations.PopCount(isHigh.Next().ExtractMostSignificantBits());
        return count + BitOperations.PopCount(isHigh.Next().ExtractMostSignificantBits() & ((1UL << left) - 1));
    }
}
