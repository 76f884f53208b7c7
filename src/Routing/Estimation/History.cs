namespace Routing.Estimation;

/// <summary>One day of a history.</summary>
/// <param name="Number">
/// A calendar day's <see cref="DateOnly.DayNumber"/>, or the number that the table gave it.
/// </param>
/// <param name="Amounts">Each site's demand; NaN for a gap.</param>
/// <param name="Label">The day's value in the column that defines scenarios, if there is one.</param>
internal sealed record HistoryDay(int Number, double[] Amounts, string? Label = null);

/// <summary>Past demand, oldest day first.</summary>
internal sealed record History(IReadOnlyList<string> Sites, IReadOnlyList<HistoryDay> Days, bool HasDates)
{
    public long Gaps => Days.Sum(day => (long)day.Amounts.Count(double.IsNaN));

    public string Period => $"{NameOf(Days[0])} to {NameOf(Days[^1])}";

    /// <summary>Each site's mean over its observed days; NaN for one that has none.</summary>
    public double[] Means()
    {
        var sums = new double[Sites.Count];
        var counts = new int[Sites.Count];
        foreach (var day in Days)
        {
            for (var site = 0; site < sums.Length; site++)
            {
                if (!double.IsNaN(day.Amounts[site]))
                {
                    sums[site] = sums[site] + day.Amounts[site];
                    counts[site] = counts[site] + 1;
                }
            }
        }

        return [.. sums.Zip(counts, (sum, count) => sum / count)];
    }

    /// <summary>
    /// The days without gaps. A gap takes the site's mean, scaled by how busy the other sites were, which keeps peak
    /// days peaks.
    /// </summary>
    public double[][] Filled(double[] means) =>
        [
            .. Days.Select(day =>
            {
                if (!Array.Exists(day.Amounts, double.IsNaN))
                    return day.Amounts;
                var observed = day.Amounts.Zip(means).Where(site => !double.IsNaN(site.First)).ToList();
                var busy = observed.Sum(site => site.Second) is > 0 and var usual
                    ? observed.Sum(site => site.First) / usual
                    : 1;
                return
                [
                    .. day.Amounts.Zip(means, (amount, mean) =>
                        double.IsNaN(amount) ? Math.Min(mean * busy, Limits.Magnitude) : amount
                    ),
                ];
            }),
        ];

    /// <summary>The sum over all sites as a history of its own, with gaps filled as in <see cref="Filled"/>.</summary>
    public History Totals()
    {
        var filled = Filled(Array.ConvertAll(Means(), mean => double.IsNaN(mean) ? 0 : mean));
        return new(
            ["total"],
            [.. Days.Zip(filled, (day, amounts) => day with { Amounts = [amounts.Sum()] })],
            HasDates
        );
    }

    /// <summary>The history with each of these days that it lacks, as a day of gaps.</summary>
    public History WithGapsOn(IEnumerable<HistoryDay> days)
    {
        var added = days.ExceptBy(Days.Select(day => day.Number), day => day.Number)
            .Select(day => day with { Amounts = [.. Enumerable.Repeat(double.NaN, Sites.Count)] });
        return this with { Days = [.. Days.Concat(added).OrderBy(day => day.Number)] };
    }

    /// <summary>
    /// Runs of consecutive days that do not overlap, each as one long row, and each from a given weekday if there is
    /// one.
    /// </summary>
    public List<HistoryDay> Runs(double[] means, int length, int? weekday = null)
    {
        var days = Filled(means);
        var runs = new List<HistoryDay>();
        for (var first = 0; first + length <= days.Length; first++)
        {
            if (weekday is not null && Days[first].Number % 7 != weekday)
                continue;
            runs.Add(new(Days[first].Number, [.. days.Skip(first).Take(length).SelectMany(day => day)]));
            first += length - 1;
        }

        return runs;
    }

    /// <summary>The runs as days to play, of which a confidence interval needs two.</summary>
    public History Horizons(double[] means, int periods, int? weekday = null) =>
        Runs(means, periods, weekday) is [_, _, ..] runs
            ? this with
            {
                Days = runs,
            }
            : throw new InputException(
                null,
                $"{Names.Count(Days.Count, "day")} to evaluate on hold fewer than two horizons of {periods}. Give more."
            );

    public string NameOf(HistoryDay day) =>
        HasDates ? Invariant($"{DateOnly.FromDayNumber(day.Number):yyyy-MM-dd}") : Invariant($"day {day.Number}");
}
