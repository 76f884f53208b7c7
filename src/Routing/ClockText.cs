namespace Routing;

/// <summary>Minutes as a clock shows them. A time counts from midnight of the plan's day.</summary>
internal static class ClockText
{
    private const int MinutesInHour = 60;
    private const int SecondsInMinute = 60;
    private const int MinutesInDay = 24 * MinutesInHour;

    /// <summary>To the nearest minute: 08:05, or 01:30 +1 on the next day.</summary>
    public static string Of(double minutes) => Write(Whole(minutes), seconds: "");

    /// <summary>With any seconds too, for a message that compares two times.</summary>
    public static string Exact(double minutes)
    {
        var total = Whole(minutes * SecondsInMinute);
        var whole = Math.Floor(total / SecondsInMinute);
        var seconds = total - whole * SecondsInMinute;
        return Write(whole, seconds > 0 ? Invariant($":{seconds:00}") : "");
    }

    /// <summary>A length of time to the nearest minute: 45 min, or 7 h 05 min.</summary>
    public static string Span(double minutes)
    {
        var whole = Whole(minutes);
        var hours = Math.Floor(whole / MinutesInHour);
        var rest = whole - hours * MinutesInHour;
        if (hours == 0)
            return Invariant($"{rest} min");
        return rest == 0 ? Invariant($"{hours} h") : Invariant($"{hours} h {rest:00} min");
    }

    /// <summary>With any seconds too, so that no delay reads as none.</summary>
    public static string ExactSpan(double minutes)
    {
        if (minutes is > 0 and < 1)
            return Invariant($"{minutes * SecondsInMinute:G2} s");
        var total = Whole(minutes * SecondsInMinute);
        var seconds = total % SecondsInMinute;
        return Span((total - seconds) / SecondsInMinute) + (seconds > 0 ? Invariant($" {seconds} s") : "");
    }

    /// <summary>Adding 0 turns a negative zero into a plain one.</summary>
    private static double Whole(double value) => Math.Round(value, MidpointRounding.AwayFromZero) + 0;

    private static string Write(double minutes, string seconds)
    {
        var days = Math.Floor(minutes / MinutesInDay);
        var ofDay = minutes - days * MinutesInDay;
        var time = Invariant($"{Math.Floor(ofDay / MinutesInHour):00}:{ofDay % MinutesInHour:00}{seconds}");
        return days == 0 ? time : Invariant($"{time} {days:+0;-0}");
    }
}
