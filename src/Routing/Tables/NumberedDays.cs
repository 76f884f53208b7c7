namespace Routing.Tables;

/// <summary>Finds a header with numbered days across: d_1, Day 2, or bare numbers that count on.</summary>
internal static class NumberedDays
{
    private const int FewestDays = 3;

    /// <summary>Since a row of values can look like one, only the table's first full row may be the header.</summary>
    public static HistoryLayout? Find(Sheet sheet)
    {
        var index = sheet.Head.FindIndex(row => row.Filled >= FewestDays);
        if (index < 0 || index + 1 == sheet.Head.Count)
            return null;
        var header = sheet.Head[index];
        var rows = sheet.Head[(index + 1)..];
        int[] days =
        [
            .. Enumerable.Range(0, header.Cells.Length).Where(column => NumberOf(header[column]) is not null),
        ];
        var isHeader =
            days is [> 0, ..]
            && days.Length >= FewestDays
            && 2 * days.Length >= header.Filled
            && CountOn([.. days.Select(column => header[column])])
            && rows.Exists(row => days.Any(column => NumberReader.IsNumber(row[column])))
            && HasNames(header, rows, days[0] - 1)
            && !IsMatrix(header, rows, days);
        return isHeader ? new(header, -1) { DaysAcross = days } : null;
    }

    private static int? NumberOf(Cell cell) => DaySpelling.Of(cell.Text)?.DayFirst;

    private static bool CountOn(Cell[] days)
    {
        var steps = days.Zip(days.Skip(1), (day, next) => NumberOf(next) - NumberOf(day)).ToList();
        return Array.Exists(days, NumberReader.IsNumber)
            ? steps.TrueForAll(step => step == 1)
            : steps.TrueForAll(step => step > 0);
    }

    /// <summary>Otherwise the headings are names such as D1 and D2, and the days run down.</summary>
    private static bool HasNames(Row header, List<Row> rows, int nearest)
    {
        if (header.Find([.. HistoryHeadings.Site, .. HistoryHeadings.Product]) >= 0)
            return true;
        var names = rows.ConvertAll(row => row[nearest]);
        return !HistoryHeadings.Calendar.Contains(header[nearest].Heading)
            && !names.Exists(name => DaySpelling.Of(name.Text) is not null)
            && names.Distinct().Count() == names.Count;
    }

    /// <summary>Costs between numbered sites have the same names down the side, and nothing on the diagonal.</summary>
    private static bool IsMatrix(Row header, List<Row> rows, int[] days) =>
        rows.Count >= FewestDays
        && rows.Zip(days)
            .All(pair =>
                pair.First[days[0] - 1].Text == header[pair.Second].Text
                && pair.First[pair.Second] is { IsGap: true } or { Text: "0" }
            );
}
