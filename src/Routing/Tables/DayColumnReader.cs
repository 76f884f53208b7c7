using Routing.Forecasting;

namespace Routing.Tables;

/// <summary>Reads the columns that describe each day, such as its weather, from a history or a table of their own.</summary>
internal sealed class DayColumnReader
{
    private readonly string file;
    private readonly Sheet sheet;
    private readonly Row header;
    private readonly TableOptions options;
    private readonly List<string> notes;
    private readonly List<(int Day, Row Row)> rows;

    public DayColumnReader(string file, Sheet sheet, HistoryLayout layout, TableOptions options, List<string> notes)
    {
        this.file = file;
        this.sheet = sheet;
        this.options = options;
        this.notes = notes;
        header = layout.Header;
        var days = new DayCells(sheet, layout);
        var dated = sheet.Below(header, mayBeShort: true).ToLookup(row => days.In(row).Text).ToList();
        var spellings = dated.ConvertAll(same => DaySpelling.Of(same.Key));
        dated = [.. dated.Where((_, i) => spellings[i] is not null)];
        var numbers = DaySpelling.Resolve(
            [.. dated.Zip(spellings.OfType<DaySpelling>(), (same, day) => (same.Key, sheet.Place(same.First()), day))],
            options.Dates
        );
        rows = [.. dated.Zip(numbers).SelectMany(same => same.First.Select(row => (same.Second, row)))];
    }

    /// <summary>Every column of a table of days, but for those that only spell out the date.</summary>
    public static List<DayColumn> ReadCalendar(InputFile file, DateOnly day, TableOptions options, List<string> notes)
    {
        List<DayColumn> Read(Sheet sheet, HistoryLayout layout)
        {
            var columns = new HistoryColumns(sheet, layout, new(null, options));
            var facts = columns.All.Where(column => !HistoryHeadings.IsPartOfDate(columns[column]));
            return new DayColumnReader(file.Name, sheet, layout, options, notes).Read(facts, day);
        }

        const string Wanted = "Give a column headed 'date', and one for each thing that is known of a day.";
        return Sheet.Read(file, options, notes, FindHeader, Wanted, Read);
    }

    /// <summary>Those of the columns that can be used for a day. A note names each other one.</summary>
    public List<DayColumn> Read(IEnumerable<int> columns, DateOnly day)
    {
        var read = new List<DayColumn>();
        foreach (var column in columns)
        {
            var name = header[column].Text;
            var unused = $"In {file}, the forecast does not use {Names.Quote(name)}";
            var cells = OneRowEachDay(column);
            if (cells is null)
                notes.Add($"{unused}, which differs between the rows of one day.");
            else if (HolidaysIn(column, cells) is { } holidays)
                read.Add(new(name, null, holidays, MarksHolidays: true));
            else if (ValuesIn(column, cells, day.DayNumber) is var values && values.Has(day.DayNumber))
                read.Add(values);
            else
                notes.Add($"{unused}, which has no value for {Days.Name(day.DayNumber)}. Add a row for that day.");
        }

        return read;
    }

    /// <summary>Unlike a history's, its first row may have nothing but a date.</summary>
    private static HistoryLayout? FindHeader(Sheet sheet)
    {
        if (HistoryLayout.Find(sheet) is { IsAcross: false } layout)
            return layout;
        foreach (var (row, next) in sheet.Head.Zip(sheet.Head.Skip(1)))
        {
            if (row.Find(Headings.Day) is >= 0 and var column && HistoryLayout.IsDate(next[column]))
                return new(row, column);
        }

        return null;
    }

    /// <summary>Null if two rows of a day disagree.</summary>
    private Dictionary<int, Row>? OneRowEachDay(int column)
    {
        var found = new Dictionary<int, Row>();
        foreach (var (day, row) in rows.Where(entry => !entry.Row[column].IsGap))
        {
            var text = row[column].Text;
            if (!found.TryAdd(day, row) && !text.Equals(found[day][column].Text, StringComparison.OrdinalIgnoreCase))
                return null;
        }

        return found;
    }

    /// <summary>Null unless the heading says that the column marks holidays, or open days.</summary>
    private Dictionary<int, string>? HolidaysIn(int column, Dictionary<int, Row> cells)
    {
        var heading = header[column];
        var marksOpenDays = HistoryHeadings.Open.Contains(heading.Heading);
        if (!marksOpenDays && !HistoryHeadings.Holiday.Contains(heading.Heading))
            return null;
        string? NameIn(Cell cell) =>
            CommonWords.Flag(cell) switch
            {
                { } flag when marksOpenDays => flag ? null : "closed",
                { } flag => flag ? heading.Text : null,
                null => cell.Text.ToLowerInvariant(),
            };
        return cells
            .Select(day => (day.Key, Name: NameIn(day.Value[column])))
            .Where(day => day.Name is not null)
            .ToDictionary(day => day.Key, day => day.Name!);
    }

    private DayColumn ValuesIn(int column, Dictionary<int, Row> cells, int planned)
    {
        var name = header[column].Text;
        var flags = cells.ToDictionary(day => day.Key, day => CommonWords.Flag(day.Value[column]));

        // Where only the days with a promotion have a mark or a row, every other day has none.
        if (flags.Count > 0 && flags.Values.All(flag => flag is true))
        {
            var first = Math.Min(rows.Min(row => row.Day), planned);
            var days = Enumerable.Range(first, planned - first + 1);
            return new(name, days.ToDictionary(day => day, day => flags.ContainsKey(day) ? 1.0 : 0), null);
        }

        if (flags.Values.All(flag => flag is not null))
            return new(name, flags.ToDictionary(day => day.Key, day => day.Value is true ? 1.0 : 0), null);
        if (2 * cells.Values.Count(row => NumberReader.IsNumber(row[column])) <= cells.Count)
            return new(
                name,
                null,
                cells.ToDictionary(day => day.Key, day => day.Value[column].Text.ToLowerInvariant())
            );
        var numbers = new NumberReader(sheet, options.Decimal, cells.Values.Select(row => row[column]));
        return new(
            name,
            cells.ToDictionary(day => day.Key, day => numbers.Read(day.Value, column, header, signed: true)),
            null
        );
    }
}
