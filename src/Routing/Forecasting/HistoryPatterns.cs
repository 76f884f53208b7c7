using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Routing.Estimation;

namespace Routing.Forecasting;

/// <summary>Finds what makes a history's days unequal guides to the next: its weekdays, a trend or a season.</summary>
internal static class HistoryPatterns
{
    private const int FewestDays = 28;
    private const int FewestWeeksOfTrend = 8;
    private const int FewestWeeksOfSeason = 26;

    /// <summary>A pattern is clear if chance would give it less often than this.</summary>
    private const double Significance = 1e-4;

    /// <summary>And if it moves demand by this share of its mean.</summary>
    private const double LeastSize = 0.1;

    /// <summary>Null if the history has no clear pattern.</summary>
    /// <param name="history">The days that are taken as equally likely.</param>
    /// <param name="knowsWeekdays">Whether the plan tells weekdays apart already.</param>
    public static string? Note(History history, bool knowsWeekdays)
    {
        if (!history.HasDates || history.Days.Count < FewestDays)
            return null;
        var days = history.Totals().Days;
        var mean = days.Average(Total);
        var weekdayMeans = days.GroupBy(Weekday).ToDictionary(same => same.Key, same => same.Average(Total));
        var weeks = days.GroupBy(day => day.Number / Days.InWeek).ToList();
        double[] times = [.. weeks.Select(week => (double)week.Key - weeks[0].Key)];
        double[] levels = [.. weeks.Select(week => week.Average(day => Total(day) - weekdayMeans[Weekday(day)]))];
        var found = new List<string>();
        if (!knowsWeekdays && HasWeekdays(days, weekdayMeans, mean))
            found.Add("a weekday pattern");
        if (weeks.Count >= FewestWeeksOfTrend)
            found.AddRange(OverWeeks(times, levels, mean));
        return found.Count == 0
            ? null
            : $"The history has {string.Join(" and ", found)}, so its days are not equally likely to come next. "
                + "--for DATE plans for one day's forecast.";
    }

    private static double Total(HistoryDay day) => day.Amounts[0];

    private static int Weekday(HistoryDay day) => Days.WeekdayOf(day.Number);

    /// <summary>An analysis of variance.</summary>
    private static bool HasWeekdays(IReadOnlyList<HistoryDay> days, Dictionary<int, double> means, double mean)
    {
        if (means.Count < 2 || means.Values.Max() - means.Values.Min() <= LeastSize * mean)
            return false;
        var between = days.Sum(day => Math.Pow(means[Weekday(day)] - mean, 2)) / (means.Count - 1);
        var within = days.Sum(day => Math.Pow(Total(day) - means[Weekday(day)], 2)) / (days.Count - means.Count);
        return within == 0
            || FisherSnedecor.CDF(means.Count - 1, days.Count - means.Count, between / within) > 1 - Significance;
    }

    /// <summary>A trend is a slope of the weeks' levels, and a season a likeness of each week to the next beyond it.</summary>
    private static IEnumerable<string> OverWeeks(double[] times, double[] levels, double mean)
    {
        var (start, slope) = Fit.Line(times, levels);
        if (Math.Abs(slope * times[^1]) > LeastSize * mean && AreRelated(times, levels))
            yield return slope > 0 ? "a rising trend" : "a falling trend";
        double[] rest = [.. times.Zip(levels, (time, level) => level - start - slope * time)];
        var isLarge = rest.Max() - rest.Min() > 2 * LeastSize * mean;
        if (rest.Length >= FewestWeeksOfSeason && isLarge && AreRelated(rest[..^1], rest[1..]))
            yield return "busy and quiet seasons";
    }

    /// <summary>Fisher's test of a correlation.</summary>
    private static bool AreRelated(double[] first, double[] second)
    {
        var correlation = Math.Min(1, Math.Abs(Correlation.Pearson(first, second)));
        return Math.Atanh(correlation) * Math.Sqrt(first.Length - 3) > Normal.InvCDF(0, 1, 1 - Significance / 2);
    }
}
