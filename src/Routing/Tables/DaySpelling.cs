using System.Globalization;
using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>
/// The ways to read one cell as a day: a number for each order of its parts that gives a real date. A time of day is
/// dropped.
/// </summary>
internal sealed partial record DaySpelling(int? DayFirst, int? MonthFirst, int? YearFirst, bool IsDate = true)
{
    // English, German, French, Spanish, Italian, Dutch and Portuguese, by how their names begin.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz", "maa", "mrt"],
        ["apr", "avr", "abr"],
        ["may", "mai", "mag", "mei"],
        ["jun", "juin", "giu"],
        ["jul", "juil", "lug"],
        ["aug", "aoû", "aou", "ago"],
        ["sep", "set"],
        ["oct", "okt", "ott", "out"],
        ["nov"],
        ["dec", "dez", "déc", "dic"],
    ];

    /// <summary>Null for a cell that is neither a date nor a day's number.</summary>
    public static DaySpelling? Of(string text)
    {
        if (text.Length > 64)
            return null;
        if (WholeNumber().Match(text) is { Success: true } whole)
            return OfNumber(NumberIn(whole, 1));
        if (NumberedDay().Match(text) is { Success: true } numbered)
            return Certain(NumberIn(numbered, 1)) with { IsDate = false };
        if (IsoWeek().Match(text) is { Success: true } week)
            return MondayOf(NumberIn(week, 1), NumberIn(week, 2));

        text = TimeOfDay().Replace(text, " ").ToLowerInvariant();
        var parts = Digits()
            .Matches(text)
            .Select(match => match.Length > 4 ? -1 : int.Parse(match.Value, CultureInfo.InvariantCulture))
            .ToArray();
        var month = Letters()
            .Matches(text)
            .Select(word =>
                1
                + Array.FindIndex(Months, names =>
                    names.Any(name => word.Value.StartsWith(name, StringComparison.Ordinal))
                )
            )
            .LastOrDefault(found => found > 0);
        var spelling = parts switch
        {
            [> 31 and var year, var day] when month > 0 => Certain(Date(year, month, day)),
            [var day, var year] when month > 0 => Certain(Date(year, month, day)),
            [> 99 and var year, var middle, var day] => Certain(Date(year, middle, day)),

            // Dates with dots put the day first wherever they are used.
            [var first, var middle, var last] => new(
                Date(last, middle, first),
                text.Contains('.') && middle <= 12 ? null : Date(last, first, middle),
                Date(first, middle, last)
            ),
            _ => null,
        };
        return spelling is { DayFirst: null, MonthFirst: null, YearFirst: null } ? null : spelling;
    }

    /// <summary>The number of each day, under the one order that fits them all.</summary>
    /// <param name="days">Each different spelling, with its place.</param>
    /// <param name="stated">The user's choice, if any.</param>
    public static int[] Resolve(
        IReadOnlyList<(string Text, string Place, DaySpelling Spelling)> days,
        DateOrder? stated
    )
    {
        if (days.FirstOrDefault(day => day.Spelling.IsDate != days[0].Spelling.IsDate) is { Text: not null } odd)
            throw new InputException(
                odd.Place,
                $"{Names.Quote(odd.Text)} is not a day of the same kind as {Names.Quote(days[0].Text)}. "
                    + "Give dates, or numbers."
            );
        int[]? Under(Func<DaySpelling, int?> order) =>
            days.All(day => order(day.Spelling) is not null)
                ? [.. days.Select(day => order(day.Spelling)!.Value)]
                : null;
        var dayFirst = stated == DateOrder.MonthFirst ? null : Under(day => day.DayFirst);
        var monthFirst = stated == DateOrder.DayFirst ? null : Under(day => day.MonthFirst);

        // With two-digit years, the wrong order scatters a month's days over decades.
        static int Span(int[]? numbers) => numbers?.Max() - numbers?.Min() ?? int.MaxValue;
        if (
            stated is null
            && Under(day => day.YearFirst) is { } yearFirst
            && Span(yearFirst) < Math.Min(Span(dayFirst), Span(monthFirst))
        )
            return yearFirst;
        if (
            dayFirst is not null
            && monthFirst is not null
            && days.FirstOrDefault(day => day.Spelling.DayFirst != day.Spelling.MonthFirst) is { Text: not null } open
        )
        {
            throw new InputException(
                open.Place,
                $"{Names.Quote(open.Text)} may have the day or the month first, and no other date settles it. "
                    + $"Say which with {TableOptions.HowToSet("dates", "day-first|month-first")}."
            );
        }

        var misfit =
            stated == DateOrder.MonthFirst
                ? days.FirstOrDefault(day => day.Spelling.MonthFirst is null)
                : days.FirstOrDefault(day => day.Spelling.DayFirst is null);
        return dayFirst
            ?? monthFirst
            ?? throw new InputException(
                misfit.Place,
                $"{Names.Quote(misfit.Text)} has its day and month in another order than "
                    + $"{(stated is null ? "other dates" : "stated")}. Write all dates one way, such as 2026-03-31."
            );
    }

    /// <summary>
    /// A date without separators, a spreadsheet's serial date from 1982 to 2091, or else a day's number.
    /// </summary>
    private static DaySpelling OfNumber(int number) =>
        number switch
        {
            > 19_000_000 when Date(number / 10_000, number / 100 % 100, number % 100) is { } packed => Certain(packed),
            >= 30_000 and < 70_000 => Certain(DateOnly.FromDateTime(DateTime.FromOADate(number)).DayNumber),
            _ => Certain(number) with { IsDate = false },
        };

    private static int NumberIn(Match match, int group) =>
        int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

    private static DaySpelling? MondayOf(int year, int week) =>
        week >= 1 && week <= ISOWeek.GetWeeksInYear(year)
            ? Certain(DateOnly.FromDateTime(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)).DayNumber)
            : null;

    private static DaySpelling Certain(int? number) => new(number, number, number);

    private static int? Date(int year, int month, int day)
    {
        const int FirstYearOfLastCentury = 70;
        if (year is >= 0 and <= 99)
            year += year < FirstYearOfLastCentury ? 2000 : 1900;
        return
            year is >= 1900 and <= 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : null;
    }

    [GeneratedRegex(@"^([0-9]{1,9})(?:[.,]0{1,2})?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(
        @"T?[0-9]{1,2}:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?\s*([AaPp]\.?[Mm]\.?)?"
            + @"\s*(Z|(UTC|GMT)?[+-][0-9]{2}:?([0-9]{2})?)?"
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(
        "^(?:[djtw]|day|tag|jour|d[ií]a|giorno|dag|wk|week|kw|woche|semaine|semana|periode?)[ _.#-]*([0-9]{1,5})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberedDay();

    [GeneratedRegex("^((?:19|20)[0-9]{2})[ -]?[Ww]([0-9]{1,2})$")]
    private static partial Regex IsoWeek();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
