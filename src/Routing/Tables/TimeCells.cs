using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>
/// Writes a spreadsheet's dates, times of day and durations as text that reads one way only: 2026-03-31,
/// 2026-03-31 06:00, 06:00, 30:00 or 00:07:30.
/// </summary>
internal static partial class TimeCells
{
    // A time without a date is stored as a moment in the first days of the workbook's calendar, of which there are two.
    private static readonly DateTime StartOf1900System = new(1899, 12, 31);
    private static readonly DateTime StartOf1904System = new(1904, 1, 1);
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(59);

    /// <param name="moment">The cell's value.</param>
    /// <param name="format">The cell's number format, such as h:mm.</param>
    public static string Text(DateTime moment, string? format)
    {
        var codes = Literals().Replace(format ?? "", "");
        var showsTime = codes.AsSpan().ContainsAny("hHsS");
        var showsDate = codes.AsSpan().ContainsAny("dDyY");
        var sinceStart = moment - (moment < StartOf1904System ? StartOf1900System : StartOf1904System);
        if (showsTime && sinceStart < LongestTime)
            return Text(sinceStart);
        if (showsTime && !showsDate)
            return Text(moment.TimeOfDay);

        var date = Invariant($"{moment:yyyy-MM-dd}");
        return showsTime ? $"{date} {Text(moment.TimeOfDay)}" : date;
    }

    public static string Text(TimeSpan duration)
    {
        var seconds = (long)Math.Round(Math.Abs(duration.TotalSeconds));
        var sign = duration < TimeSpan.Zero ? "-" : "";
        var text = Invariant($"{sign}{seconds / 3600:00}:{seconds / 60 % 60:00}");
        return seconds % 60 == 0 ? text : Invariant($"{text}:{seconds % 60:00}");
    }

    /// <summary>Quoted text, escaped characters, and colours or locales in brackets.</summary>
    [GeneratedRegex(@"""[^""]*""|\\.|\[[^\]]*\]")]
    private static partial Regex Literals();
}
