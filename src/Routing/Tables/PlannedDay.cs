namespace Routing.Tables;

/// <summary>Reads the date that a plan is for.</summary>
internal static class PlannedDay
{
    /// <param name="text">A date in any spelling that a table may have, or today or tomorrow.</param>
    /// <param name="place">The option or field that holds it.</param>
    /// <param name="order">The order of day and month, if the user has stated it.</param>
    public static DateOnly Parse(string text, string place, DateOrder? order)
    {
        var today = DateOnly.FromDateTime(DateTime.Now);
        if (text.Equals("today", StringComparison.OrdinalIgnoreCase))
            return today;
        if (text.Equals("tomorrow", StringComparison.OrdinalIgnoreCase))
            return today.AddDays(1);
        if (DaySpelling.Of(text) is not { IsDate: true } spelling)
            throw new InputException(place, $"{Names.Quote(text)} is not a date. Write one such as 2026-03-31.");
        return DateOnly.FromDayNumber(DaySpelling.Resolve([(text, place, spelling)], order)[0]);
    }
}
