using Routing.Forecasting.Model;

namespace Routing.Forecasting;

/// <summary>Finds the countries whose public holidays are a history's unusual days.</summary>
internal static class CountrySearch
{
    private const double UnusualDeviations = 3;
    private const int FewestMatches = 3;

    /// <summary>Those that fit equally well; none if no country fits.</summary>
    public static string[] In(PastDays past)
    {
        var isUnusual = UnusualDays(past);
        if (isUnusual.Count(day => day.Value) < FewestMatches)
            return [];
        int ScoreOf(string country)
        {
            var calendar = new HolidayCalendar([country], new Dictionary<int, string>());
            var holidays = isUnusual.Where(day => calendar.PublicOn(day.Key) is not null).ToList();
            var matches = holidays.Count(day => day.Value);
            var misses = holidays.Count - matches;
            return matches >= FewestMatches && matches >= misses ? 2 * matches - misses : 0;
        }

        var scores = HolidayCalendar.AllCountries.ToLookup(ScoreOf);
        var best = scores.Select(score => score.Key).DefaultIfEmpty().Max();
        return best > 0 ? [.. scores[best]] : [];
    }

    /// <summary>For each open day, whether it was far from its forecast. The year's end is so everywhere.</summary>
    private static Dictionary<int, bool> UnusualDays(PastDays past)
    {
        var totals = past.History.Totals();
        var replay = Replay.Of(totals, new(totals, HolidayCalendar.YearEndOnly, []), lead: 1);
        var isUnusual = replay.Settled.ToDictionary(errors => errors.Day.Number, IsUnusual);
        foreach (var day in past.AbsentDays)
            isUnusual[day] = true;
        return isUnusual
            .Where(day => past.IsOpen(day.Key) && HolidayCalendar.AtYearEnd(day.Key) is null)
            .ToDictionary();
    }

    private static bool IsUnusual(DayErrors errors)
    {
        const double NearlySure = 0.9;
        return errors.Day.Amounts[0] == 0
            ? errors.Chances[0] > NearlySure
            : Math.Abs(errors.Shared) > UnusualDeviations * errors.SharedDeviation;
    }
}
