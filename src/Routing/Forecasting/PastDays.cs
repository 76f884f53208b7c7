using Routing.Estimation;

namespace Routing.Forecasting;

/// <summary>The part of a history that a day's forecast may use, and the weekdays on which it has any day.</summary>
internal sealed class PastDays
{
    private const int FewestDays = 7;

    /// <summary>Older days would hardly change a forecast, and would cost time.</summary>
    private const int MostCalendarDays = 4 * 365;

    /// <summary>A quarter of a year.</summary>
    private const int FurthestAhead = 92;

    private const int DaysInShortestMonth = 28;

    private readonly bool[] isOpen = new bool[Days.InWeek];

    /// <summary>The open days for each day that the history has: 1 unless it is monthly, or has many gaps.</summary>
    private readonly double spacing;

    public PastDays(History whole, int day)
    {
        Require.That(
            whole.HasDates,
            "",
            $"has no dates, so its weekdays are unknown and {Days.Name(day)} has no place in it. "
                + $"Add a column 'date', or leave out the day to plan for."
        );
        var before = whole.Days.Where(past => past.Number < day && !past.Amounts.All(double.IsNaN)).ToList();
        Require.That(
            before.Count >= FewestDays,
            "",
            $"runs from {whole.Period}, and has {Names.Count(before.Count, "day")} before {Days.Name(day)}. "
                + $"A forecast needs {FewestDays}. Give a later day or a longer history."
        );
        var last = before[^1].Number;
        Require.That(
            day - last <= FurthestAhead,
            "",
            $"has no day after {Days.Name(last)}, which is {day - last} days before {Days.Name(day)}. "
                + $"A forecast reaches {FurthestAhead} days ahead. Add the latest days, or give an earlier one."
        );
        var recent = before.Count(past => past.Number > last - MostCalendarDays);
        Require.That(
            recent >= FewestDays,
            "",
            $"has only {Names.Count(recent, "day")} in the four years up to {Days.Name(last)}. Give {FewestDays}."
        );
        History = whole with { Days = before[^recent..] };

        // A short history or a monthly one may lack a weekday by chance.
        var span = last - History.Days[0].Number;
        if (span < 2 * Days.InWeek || span >= DaysInShortestMonth * (recent - 1))
            Array.Fill(isOpen, true);
        foreach (var past in History.Days)
            isOpen[Days.WeekdayOf(past.Number)] = true;
        spacing = (double)OpenDaysBetween(History.Days[0].Number, last) / (recent - 1);
    }

    public History History { get; }

    /// <summary>The days on open weekdays that a daily history lacks altogether.</summary>
    public IEnumerable<int> AbsentDays
    {
        get
        {
            const double WidestDailySpacing = 1.2;
            var first = History.Days[0].Number;
            var all = Enumerable.Range(first, History.Days[^1].Number - first).Where(IsOpen);
            return spacing > WidestDailySpacing ? [] : all.Except(History.Days.Select(day => day.Number));
        }
    }

    public bool IsOpen(int day) => isOpen[Days.WeekdayOf(day)];

    /// <summary>How many of the history's steps a day lies past its end.</summary>
    public int LeadOf(int day) => Math.Max(1, (int)Math.Round(OpenDaysBetween(History.Days[^1].Number, day) / spacing));

    /// <summary>A day, and those after it that the history would have.</summary>
    public IEnumerable<int> PeriodsFrom(int first)
    {
        var date = DateOnly.FromDayNumber(first);
        return spacing >= DaysInShortestMonth
            ? Enumerable.InfiniteSequence(0, 1).Select(months => date.AddMonths(months).DayNumber)
            : Enumerable.InfiniteSequence(first, 1).Where(day => day == first || IsOpen(day));
    }

    private int OpenDaysBetween(int after, int last) => Enumerable.Range(after + 1, last - after).Count(IsOpen);
}
