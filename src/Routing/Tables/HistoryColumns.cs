namespace Routing.Tables;

/// <summary>The columns of a history apart from its days, and what their headings and values say of them.</summary>
internal sealed class HistoryColumns
{
    private readonly Sheet sheet;
    private readonly HistoryLayout layout;
    private readonly Row header;

    public HistoryColumns(Sheet sheet, HistoryLayout layout, HistoryRequest request)
    {
        this.sheet = sheet;
        this.layout = layout;
        header = layout.Header;
        FirstRows = sheet.Head.FindAll(row => row.Line > header.Line);
        Days = new(sheet, layout);
        var headed = Enumerable.Range(0, header.Cells.Length).Where(column => !header[column].IsEmpty);
        All = [.. headed.Except(layout.DaysAcross).Where(column => column != layout.DayColumn)];
        Label = request.LabelColumn is not { } labelColumn
            ? -1
            : Named(labelColumn, "by", "Name one of them, or weekday, clusters, samples or none.");
        if (request.IsForForecast && !layout.IsAcross)
        {
            var sites = new SiteNames(request.Sites ?? []);
            bool IsKnownAhead(int column) =>
                HistoryHeadings.KnownAhead.Contains(header[column].Heading) && sites.Find(header[column].Text) <= 0;
            OfDays = [.. All.Where(column => column == Label || IsKnownAhead(column))];
        }

        All = [.. All.Except([Label, .. Days.Parts, .. OfDays])];
    }

    public DayCells Days { get; }

    /// <summary>The column that defines scenarios; negative for none.</summary>
    public int Label { get; }

    /// <summary>For a forecast, the columns that describe each day.</summary>
    public IReadOnlyList<int> OfDays { get; } = [];

    /// <summary>Every column with a heading, but for the days, the label and <see cref="OfDays"/>.</summary>
    public IReadOnlyList<int> All { get; }

    public IReadOnlyList<Row> FirstRows { get; }

    /// <summary>The rows under the header, without footnotes and totals.</summary>
    public IEnumerable<Row> DataRows =>
        sheet.Below(header).Where(row => row.Filled > 1 && !IsTotal(row.Cells.First(cell => !cell.IsEmpty)));

    public Cell this[int column] => header[column];

    public static bool IsTotal(Cell cell) => Headings.Total.Contains(cell.Heading);

    /// <summary>The column with the first of these headings that there is; negative if there is none.</summary>
    public int Find(IEnumerable<string> headings)
    {
        var columns = All.ToLookup(column => header[column].Heading);
        return headings.SelectMany(heading => columns[heading]).FirstOrDefault(-1);
    }

    public int Named(string name, string option, string fix)
    {
        var found = All.FirstOrDefault(column => SiteNames.Loosely(header[column].Text) == SiteNames.Loosely(name), -1);
        return found >= 0
            ? found
            : throw new InputException(option, $"{Names.Quote(name)} is not among the columns, {List(All)}. {fix}");
    }

    public string List(IEnumerable<int> columns) => Names.List(columns.Select(column => header[column].Text));

    /// <summary>A single stray word in a column of numbers is a fault, and does not make it one of words.</summary>
    public bool HasNumbers(int column) =>
        FirstRows.Select(row => row[column]).Where(cell => !cell.IsGap).Sum(cell => IsAmount(cell) ? 1 : -1) >= 0;

    /// <summary>Whether a column of a wide table is a series of its own, when there are no sites to go by.</summary>
    public bool IsSeries(int column) =>
        HasNumbers(column)
        && !IsTotal(header[column])
        && !HistoryHeadings.Calendar.Contains(header[column].Heading)
        && !RepeatsTheYear(column);

    private static bool IsAmount(Cell cell) => NumberReader.IsNumber(Returned.WithMinusFirst(cell));

    private bool RepeatsTheYear(int column)
    {
        bool IsYearOf(Row row) =>
            DaySpelling.Of(row[layout.DayColumn].Text) is { IsDate: true } day
            && (day.DayFirst ?? day.MonthFirst ?? day.YearFirst) is { } number
            && row[column].Text == Invariant($"{DateOnly.FromDayNumber(number).Year}");
        return FirstRows.Count > 1 && FirstRows.Count(IsYearOf) >= Math.Max(2, FirstRows.Count - 2);
    }
}
