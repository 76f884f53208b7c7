namespace Routing.Tables;

/// <summary>Finds a row's day, which may be split into year, month and day, or year and week.</summary>
internal sealed class DayCells
{
    private readonly int dayColumn;
    private readonly bool isWeek;

    public DayCells(Sheet sheet, HistoryLayout layout)
    {
        var header = layout.Header;
        dayColumn = layout.DayColumn;
        isWeek = HistoryHeadings.Week.Contains(header[dayColumn].Heading);
        var year = header.Find(HistoryHeadings.Year);
        Parts = isWeek ? [year] : [year, header.Find(HistoryHeadings.Month)];

        // Beside a year and a month, days may also be numbered on and on.
        var numbered = sheet.Below(header).Where(row => NumberReader.IsNumber(row[dayColumn]));
        if (Parts.Contains(-1) || !numbered.Any() || !numbered.All(row => HistoryLayout.IsDate(In(row))))
            Parts = [];
    }

    /// <summary>The columns that complete the day's own.</summary>
    public IReadOnlyList<int> Parts { get; }

    public Cell In(Row row)
    {
        var day = row[dayColumn];
        if (Parts.Count == 0 || !NumberReader.IsNumber(day))
            return day;
        var year = row[Parts[0]].Text;
        var fullYear = year.Length == 2 ? $"20{year}" : year;
        return new(isWeek ? $"{fullYear}-W{day.Text}" : $"{fullYear}-{row[Parts[1]].Text}-{day.Text}");
    }
}
