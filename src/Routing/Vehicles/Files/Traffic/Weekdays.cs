using Routing.Tables;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Files;

/// <summary>Days of the week as people write them. Monday is 0.</summary>
internal static class Weekdays
{
    // English, German, French and Spanish.
    private static readonly Phrases[] Single =
    [
        new("monday, mondays, mon, mo, montag, lundi, lun, lunes"),
        new("tuesday, tuesdays, tue, tues, tu, dienstag, di, mardi, mar, martes"),
        new("wednesday, wednesdays, wed, we, mittwoch, mi, mercredi, mer, miércoles, mié"),
        new("thursday, thursdays, thu, thur, thurs, th, donnerstag, do, jeudi, jeu, jueves, jue"),
        new("friday, fridays, fri, fr, freitag, vendredi, ven, viernes, vie"),
        new("saturday, saturdays, sat, sa, samstag, samedi, sam, sábado, sáb"),
        new("sunday, sundays, sun, su, sonntag, so, dimanche, dim, domingo, dom"),
    ];

    private static readonly Phrases Working = new(
        "weekday, weekdays, workday, workdays, working days, mon fri, werktag"
    );
    private static readonly Phrases Weekend = new("weekend, weekends, wochenende");
    private static readonly Phrases Every = new("all, daily, every day");

    public static int[] All => [.. Enumerable.Range(0, SiteTraffic.DaysInWeek)];

    public static DayOfWeek Of(int row) => (DayOfWeek)((row + 1) % SiteTraffic.DaysInWeek);

    /// <summary>One day, a range such as Mon-Fri, or a word such as weekend; null for any other text.</summary>
    public static int[]? In(string text)
    {
        if (Working.Has(text))
            return [0, 1, 2, 3, 4];
        if (Weekend.Has(text))
            return [5, 6];
        if (Every.Has(text))
            return All;
        var words = text.Split(["-", "–", " to ", " bis "], StringSplitOptions.TrimEntries);
        var ends = Array.ConvertAll(words, end => Array.FindIndex(Single, names => names.Has(end)));
        if (ends.Length > 2 || ends.Contains(-1))
            return null;
        var count = (ends[^1] - ends[0] + SiteTraffic.DaysInWeek) % SiteTraffic.DaysInWeek + 1;
        return [.. Enumerable.Range(ends[0], count).Select(day => day % SiteTraffic.DaysInWeek)];
    }
}
