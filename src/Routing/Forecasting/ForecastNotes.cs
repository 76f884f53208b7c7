using Routing.Forecasting.Sampling;

namespace Routing.Forecasting;

/// <summary>Says what a forecast rests on, and what weakens it.</summary>
internal static class ForecastNotes
{
    /// <summary>A risk is measured only if the past errors hold so many days beyond its level.</summary>
    private const int FewestBadDays = 5;

    /// <summary>A site with fewer values has no errors of its own to speak of.</summary>
    private const int FewestValues = 10;

    public static IEnumerable<string> Of(Forecaster forecaster, DayLaw law)
    {
        var day = forecaster.Day;
        var past = forecaster.Past.History;
        yield return $"Demand is the forecast for {Days.WeekdayName(day)} {Days.Name(day)}, "
            + $"from {Names.Count(past.Days.Count, "day")} ({past.Period}) at {Names.Count(past.Sites.Count, "site")}. "
            + $"Its samples have the errors of {Names.Count(law.Pool.Days.Count, "past forecast")}.";
        if (!forecaster.Past.IsOpen(day))
            yield return $"The history has no {Days.WeekdayName(day)}, so the day counts as closed, with no demand.";
        if (forecaster.Past.LeadOf(day) > 1)
            yield return $"The history ends {day - past.Days[^1].Number} days earlier, which widens the forecast.";
        if (forecaster is { HasFoundCountry: true, Holidays.Countries: [_, ..] countries })
            yield return $"The history's unusual days match the public holidays of {string.Join(" and ", countries)}. "
                + "--holidays names another country, or none.";
        if (law.Holiday is { } effects)
            yield return OnHoliday(forecaster.Holidays.On(day)!, effects);
        if (OnColumns(forecaster) is { } columns)
            yield return columns;
        if (forecaster.Facts.Unused is [_, ..] unused)
            yield return $"The past days teach nothing about {Names.List(unused)}: no value both recurs and changes.";
        foreach (var note in OnSites(forecaster.Past, law))
            yield return note;
    }

    /// <summary>Null if the history is long enough to measure so rare a risk.</summary>
    public static string? OnLevel(int errorDays, double level)
    {
        var needed = Math.Ceiling(Math.Round(FewestBadDays / (1 - level), 6));
        if (errorDays >= needed)
            return null;
        var wanted = level < 1 ? Invariant($", and that level needs {needed:N0}") : "";
        return Invariant($"The history is too short for the level {level:G4}: it gives the errors of ")
            + $"{Names.Count(errorDays, "day")}{wanted}. The true risk may be higher than stated.";
    }

    private static string OnHoliday(Holiday holiday, HolidayEffects effects)
    {
        var what = $"The day is a special one ({Names.Printable(holiday.Name)})";
        if (effects.Count == 0)
            return $"{what}, and the history has none like it. It is forecast as an ordinary day.";
        return effects.IsSeen
            ? $"{what}, and follows {Names.Count(effects.Count, "such day")} in the history."
            : $"{what} that the history lacks. It may go as one of {Names.Count(effects.Count, "other holiday")} did, "
                + "or as an ordinary day.";
    }

    private static string? OnColumns(Forecaster forecaster)
    {
        var effects = forecaster.ReplayFor(forecaster.Day).Model.SharedEffects;
        var changes = forecaster
            .Facts.Factors(forecaster.Day, effects)
            .Select(column => Invariant($"{Names.Quote(column.Column)} {100 * (column.Factor - 1):+0;-0;0}%"))
            .ToList();
        return changes.Count == 0
            ? null
            : $"Against an average day, the day's values give {string.Join(", ", changes)}.";
    }

    private static IEnumerable<string> OnSites(PastDays past, DayLaw law)
    {
        var history = past.History;
        if (law.NewSites.Count > 0)
            yield return $"With no past demand, these are taken to order as the other sites do: "
                + $"{Names.List(law.NewSites.Select(site => history.Sites[site]))}.";
        bool IsYoung(int site) =>
            history.Days.Where(day => day.Amounts[site] > 0).Take(FewestValues).Count() is > 0 and < FewestValues;
        var young = history.Sites.Where((_, site) => IsYoung(site)).ToList();
        if (young.Count > 0 && young.Count < history.Sites.Count)
            yield return $"With under {FewestValues} orders, these are taken to vary as the other sites do: "
                + $"{Names.List(young)}.";
        if (law.Pool.Outliers > 0)
            yield return $"{Names.Count(law.Pool.Outliers, "past value")} lay far above the forecast and the site's "
                + "other errors, and counted only in part.";
    }
}
