namespace Routing.Forecasting;

/// <summary>Calendar days by their <see cref="DateOnly.DayNumber"/>.</summary>
internal static class Days
{
    public const int InWeek = 7;
    public const int InLongestMonth = 31;

    private const int Saturday = 5;

    /// <summary>From 0 for a Monday.</summary>
    public static int WeekdayOf(int day) => day % InWeek;

    public static bool IsWeekend(int day) => WeekdayOf(day) >= Saturday;

    public static int DayOfMonth(int day) => DateOnly.FromDayNumber(day).Day;

    public static int ChristmasAfter(int day) =>
        new DateOnly(DateOnly.FromDayNumber(day + InWeek).Year, 12, 25).DayNumber;

    public static string WeekdayName(int day) => DateOnly.FromDayNumber(day).DayOfWeek.ToString();

    public static string Name(int day) => Invariant($"{DateOnly.FromDayNumber(day):yyyy-MM-dd}");
}
