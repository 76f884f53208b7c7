namespace Routing.Formats.Tables;

/// <summary>Where a history's header is, and which column has the days; negative when the days run along the header.</summary>
internal sealed record HistoryLayout(Row Header, int DayColumn)
{
    public static HistoryLayout? Find(Sheet sheet)
    {
        var pairs = sheet.Head.Zip(sheet.Head.Skip(1), (row, next) => (Row: row, Next: next)).Where(pair => pair.Row.Filled > 0 && pair.Next.Filled > 1).ToList();
        return pairs.Select(pair => Named(pair.Row, pair.Next) ?? Across(pair.Row)).FirstOrDefault(layout => layout is not null)
            ?? pairs.Select(pair => Unnamed(pair.Row, pair.Next)).FirstOrDefault(layout => layout is not null);
    }

    public static bool IsDate(Cell cell) => DaySpelling.Of(cell.Text) is { IsDate: true };

    private static HistoryLayout? Named(Row row, Row next) =>
        Headings.Day.Select(heading => row.Find([heading])).Where(column => column >= 0 && DaySpelling.Of(next[column].Text) is not null)
            .OrderByDescending(column => IsDate(next[column])).Select(column => new HistoryLayout(row, column))
            .FirstOrDefault(_ => row.Filled > 1 && !row.Cells.Any(IsDate));

    private static HistoryLayout? Across(Row row) => row.Cells.Count(IsDate) is >= 2 and var dates && 2 * dates > row.Filled + (row.Filled > 3 ? 0 : -1) ? new(row, -1) : null;

    private static HistoryLayout? Unnamed(Row row, Row next)
    {
        var column = Array.FindIndex(next.Cells, IsDate);
        var isHeader = column >= 0 && !row.Cells.Any(IsDate) && row.Filled >= next.Filled - 1 && next.Cells.Where((_, other) => other != column).Any(NumberReader.IsNumber);
        return isHeader ? new(row, column) : null;
    }
}
