namespace Routing.Tables;

/// <summary>
/// Where a history's header is, and which column has the days; negative when the days run along the header.
/// </summary>
internal sealed record HistoryLayout(Row Header, int DayColumn)
{
    /// <summary>The day column of a table that has none, whose rows are simply in order.</summary>
    public const int Undated = int.MaxValue;

    /// <summary>The columns that each hold a day, when the days run along the header.</summary>
    public IReadOnlyList<int> DaysAcross { get; init; } = [];

    public bool IsAcross => DayColumn < 0;

    /// <summary>Names over mostly numbers, with no day or site among the names and no date among the numbers.</summary>
    public static HistoryLayout? FindUndated(Sheet sheet)
    {
        var rows = sheet.Head.Where(row => !row.Cells.All(cell => cell.IsGap)).ToList();
        var (names, first) = rows.Zip(rows.Skip(1))
            .FirstOrDefault(pair => pair.Second.Cells.Any(NumberReader.IsNumber));
        var isHeader =
            names is not null
            && names.Find(Headings.Day) < 0
            && names.Find(Headings.Site) < 0
            && !names.Cells.All(NumberReader.IsNumber)
            && !names.Cells.Any(IsDate)
            && !IsDate(first[0])
            && !first.Cells.Any(cell => IsDate(cell) && !NumberReader.IsNumber(cell))
            && 2 * first.Cells.Count(cell => cell.IsGap || NumberReader.IsNumber(cell)) > first.Cells.Length;
        return isHeader && NumberedDays.Find(sheet) is null ? new(names!, Undated) : null;
    }

    public static HistoryLayout? Find(Sheet sheet)
    {
        var pairs = sheet
            .Head.Zip(sheet.Head.Skip(1), (row, next) => (Row: row, Next: next))
            .Where(pair => pair.Next.Filled > 1)
            .ToList();
        var overUnits = sheet.Head.Zip(sheet.Head.Skip(1), sheet.Head.Skip(2)).Where(rows => IsUnits(rows.Second));
        return pairs
            .Select(pair => Named(pair.Row, pair.Next))
            .Concat(overUnits.Select(rows => Named(rows.First, rows.Third)))
            .Concat(pairs.Select(pair => Across(pair.Row, pair.Next)))
            .Concat(pairs.Select(pair => Unnamed(pair.Row, pair.Next)))
            .FirstOrDefault(layout => layout is not null)
            ?? NumberedDays.Find(sheet);
    }

    /// <summary>
    /// A serial date counts only under a heading that says so, since it could be a quantity or a site's number.
    /// </summary>
    public static bool IsDate(Cell cell) =>
        DaySpelling.Of(cell.Text) is { IsDate: true } && (cell.Text.Length == 8 || !NumberReader.IsNumber(cell));

    /// <summary>A row such as "date; crates; crates" under the header.</summary>
    public static bool IsUnits(Row row) => !row.Cells.Any(cell => NumberReader.IsNumber(cell) || IsDate(cell));

    private static HistoryLayout? Named(Row row, Row next) =>
        Headings
            .Day.Select(heading => row.Find([heading]))
            .Append(row.Find(["d"]) is var terse && !NumberReader.IsNumber(next[terse]) ? terse : -1)
            .Where(column => column >= 0 && DaySpelling.Of(next[column].Text) is not null)
            .OrderByDescending(column => IsDate(next[column]))
            .Select(column => new HistoryLayout(row, column))
            .FirstOrDefault(_ => row.Filled > 1 && !row.Cells.Any(IsDate));

    private static HistoryLayout? Across(Row row, Row next)
    {
        var days = Enumerable.Range(0, row.Cells.Length).Where(column => IsDate(row[column])).ToList();
        var below = days.ConvertAll(column => next[column]);
        return
            below.Count >= 2
            && 2 * below.Count >= row.Filled
            && below.Exists(NumberReader.IsNumber)
            && !next.Cells.Any(IsDate)
            ? new(row, -1) { DaysAcross = days }
            : null;
    }

    private static HistoryLayout? Unnamed(Row row, Row next)
    {
        var column = Array.FindIndex(next.Cells, IsDate);
        var isHeader =
            column >= 0
            && !row.Cells.Any(IsDate)
            && row.Filled >= next.Filled - 1
            && next.Cells.Where((_, other) => other != column).Any(NumberReader.IsNumber);
        return isHeader ? new(row, column) : null;
    }
}
