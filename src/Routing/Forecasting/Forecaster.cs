using Routing.Estimation;
using Routing.Forecasting.Model;
using Routing.Forecasting.Sampling;

namespace Routing.Forecasting;

/// <summary>The day to forecast, and what the user knows of the calendar.</summary>
/// <param name="Day">The day. Nothing is learnt from it or from later ones.</param>
/// <param name="Country">Whose public holidays count; null to find that from the history.</param>
/// <param name="Columns">The user's columns that describe each day.</param>
internal sealed record ForecastRequest(DateOnly Day, string? Country, IReadOnlyList<DayColumn> Columns);

/// <summary>Learns from the history before a day, and gives the law of demand on that day and the next ones.</summary>
internal sealed class Forecaster
{
    /// <summary>A day further ahead takes the errors of forecasts that looked so far.</summary>
    private const int LongestLead = 28;

    /// <summary>Periods are asked for in order, so only the latest is worth its memory.</summary>
    private (int Lead, Replay Replay)? latest;

    public Forecaster(History history, ForecastRequest request)
    {
        Day = request.Day.DayNumber;
        Past = new(history, Day);
        var ownHolidays = new Dictionary<int, string>();
        foreach (
            var (day, name) in request.Columns.Where(column => column.MarksHolidays).SelectMany(column => column.Words!)
        )
            ownHolidays[day] = name;
        HasFoundCountry = request.Country is null;
        var countries = request.Country is { } code ? HolidayCalendar.Parse(code) : CountrySearch.In(Past);
        Holidays = new(countries, ownHolidays);
        Facts = new(Past.History, Holidays, [.. request.Columns.Where(column => !column.MarksHolidays)]);
    }

    public int Day { get; }

    public PastDays Past { get; }

    public HolidayCalendar Holidays { get; }

    /// <summary>Whether the history, and not the user, chose the countries of <see cref="Holidays"/>.</summary>
    public bool HasFoundCountry { get; }

    public DayFacts Facts { get; }

    public DayLaw LawOn(int day) => new(day, Past, Facts, ReplayFor(day));

    public Replay ReplayFor(int day)
    {
        var lead = LeadOf(day);
        if (latest?.Lead != lead)
            latest = (lead, Replay.Of(Past.History, Facts, lead));
        return latest.Value.Replay;
    }

    /// <summary>
    /// Samples of the periods from the day on, by period, sample and site. The same sample of each period has the errors
    /// of forecasts made on one past day, so that errors last as they did.
    /// </summary>
    public double[][][] Periods(DayLaw first, int count)
    {
        var days = Past.History.Days;
        var indexes = days.Index().ToDictionary(day => day.Item.Number, day => day.Index);
        int[] starts = [.. first.Pool.Days.Select(errors => indexes[errors.Day.Number])];
        double[][] Samples(int day, int period)
        {
            var law = period == 0 ? first : LawOn(day);
            return law.LikeDays(starts.Select(start => days.ElementAtOrDefault(start + period)?.Number ?? 0));
        }

        return [.. Past.PeriodsFrom(Day).Take(count).Select(Samples)];
    }

    /// <summary>A long lead would leave a short history with no forecast that had learnt anything.</summary>
    private int LeadOf(int day)
    {
        const int DaysForEachLead = 6;
        var longest = Math.Clamp(Past.History.Days.Count / DaysForEachLead, 1, LongestLead);
        return Math.Min(Past.LeadOf(day), longest);
    }
}
