using Routing.Estimation;

namespace Routing.Tables;

/// <summary>
/// Reads a history: wide (a column for each site), long (day, site, quantity), or with a row for each site and the
/// dates across.
/// </summary>
internal sealed class HistoryTable(
    Sheet sheet,
    HistoryLayout layout,
    IReadOnlyList<string>? sites,
    TableOptions options
)
{
    private const string Wanted =
        "Give a column headed 'date' and a column for each site, or the columns date, site and quantity.";

    private readonly Row header = layout.Header;
    private readonly HistoryBuilder builder = new(sites, options);
    private readonly List<string> skipped = [];

    /// <param name="file">The table.</param>
    /// <param name="sites">The depot and the customers; null to take the customers from the table.</param>
    /// <param name="labelColumn">The column that defines scenarios, if any.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Receives what was assumed or left out.</param>
    /// <param name="mayBeUndated">Whether rows in order will do, without a column of days.</param>
    public static History Read(
        InputFile file,
        IReadOnlyList<string>? sites,
        string? labelColumn,
        TableOptions options,
        List<string> notes,
        bool mayBeUndated = false
    ) =>
        Sheet.Read(
            file,
            options,
            notes,
            sheet => (mayBeUndated ? HistoryLayout.FindUndated(sheet) : null) ?? HistoryLayout.Find(sheet),
            Wanted,
            (sheet, layout) => new HistoryTable(sheet, layout, sites, options).Read(file.Name, labelColumn, notes)
        );

    private IEnumerable<int> Columns =>
        Enumerable.Range(0, header.Cells.Length).Where(column => column != layout.DayColumn && !header[column].IsEmpty);

    private IEnumerable<Row> FirstRows => sheet.Head.Where(row => row.Line > header.Line);

    private History Read(string file, string? labelColumn, List<string> notes)
    {
        var label = labelColumn is null
            ? -1
            : ColumnNamed(labelColumn, "by", "Name one of them, or weekday, clusters, samples or none.");
        if (layout.DayColumn < 0)
            ReadAcross();
        else if (layout.DayColumn != HistoryLayout.Undated && SiteColumn() is >= 0 and var site)
            ReadLong(site, label);
        else
            ReadWide(label);
        if (skipped.Count > 0)
            notes.Add($"In {file}, these hold no site's demand and were left out: {Names.List(skipped)}.");
        return builder.Build(file, line => sheet.Place(new(line, [])), notes);
    }

    private void ReadWide(int label)
    {
        // With no sites to go by, a column of words is not one, and a single stray word in a column of numbers is a
        // fault.
        bool IsSite(int column) =>
            sites is not null
            || (
                !Headings.Total.Contains(header[column].Heading)
                && FirstRows
                    .Select(row => row[column])
                    .Where(cell => !cell.IsGap)
                    .Sum(cell => NumberReader.IsNumber(cell) ? 1 : -1) >= 0
            );
        var others = Columns.Where(column => column != label).ToLookup(IsSite);
        skipped.AddRange(others[false].Select(column => header[column].Text));
        var columns = others[true]
            .Select(column => (Column: column, Customer: builder.Customer(header[column].Text)))
            .Where(entry => entry.Customer >= 0)
            .ToArray();
        if (
            columns.GroupBy(entry => entry.Customer).FirstOrDefault(same => same.Count() > 1) is { } twice
            && options.Repeats != Repeats.Sum
        )
            throw new InputException(
                sheet.Place(header),
                $"has two columns for {Names.Quote(header[twice.First().Column].Text)}. Keep one."
            );
        var numbers = new NumberReader(
            sheet,
            options.Decimal,
            sheet.Below(header).SelectMany(row => columns.Select(entry => row[entry.Column]))
        );
        foreach (var (row, day) in DayRows(label))
        {
            foreach (var (column, customer) in columns)
                Add(day, customer, row, column, numbers);
        }
    }

    private void ReadLong(int site, int label)
    {
        var others = Columns.Where(column => column != site && column != label).ToList();
        var quantity = QuantityColumn(others);
        var numbers = new NumberReader(sheet, options.Decimal, sheet.Below(header).Select(row => row[quantity]));
        foreach (var (row, day) in DayRows(label))
        {
            if (row[site].IsEmpty)
                throw new InputException(sheet.Place(row, header[site]), "is empty. Name the site on every row.");
            Add(day, builder.Customer(row[site].Text), row, quantity, numbers);
        }
    }

    private int QuantityColumn(List<int> candidates)
    {
        if (options.Quantity is { } name)
            return ColumnNamed(name, "quantity", "Name one of them.");
        if (candidates is [var only])
            return only;
        if (candidates.FindAll(column => Headings.Quantity.Contains(header[column].Heading)) is [var headed])
            return headed;
        throw new InputException(
            sheet.Place(header),
            $"does not show which of {Names.List(candidates.Select(column => header[column].Text))} is the quantity. "
                + $"Name it with {TableOptions.HowToSet("quantity", "COLUMN")}."
        );
    }

    private void ReadAcross()
    {
        var columns = Columns
            .Where(column => HistoryLayout.IsDate(header[column]))
            .Select(column => (Column: column, Day: builder.Day(header[column], () => sheet.Place(header))))
            .ToArray();
        skipped.AddRange(
            Columns
                .Where(column => column > columns[0].Column && !HistoryLayout.IsDate(header[column]))
                .Select(column => header[column].Text)
        );
        var site = header.Find(Headings.Site) is >= 0 and var named ? named : columns[0].Column - 1;
        var numbers = new NumberReader(
            sheet,
            options.Decimal,
            sheet.Below(header).SelectMany(row => columns.Select(entry => row[entry.Column]))
        );
        foreach (var row in sheet.Below(header).Where(row => !IsRemark(row)))
        {
            if (row[site].IsEmpty)
                throw new InputException(sheet.Place(row), "has no site's name before its values. Add one.");
            foreach (var (column, day) in columns)
                Add(day, builder.Customer(row[site].Text), row, column, numbers);
        }
    }

    private void Add(int day, int customer, Row row, int column, NumberReader numbers)
    {
        if (customer >= 0 && !row[column].IsGap)
            builder.Add(day, customer, row.Line, numbers.Read(row, column, header));
    }

    private IEnumerable<(Row Row, int Day)> DayRows(int label)
    {
        foreach (var (index, row) in sheet.Below(header).Index())
        {
            if (layout.DayColumn == HistoryLayout.Undated && !row.Cells.All(cell => cell.IsGap) && IsRemark(row))
                continue;
            var day = builder.Day(
                layout.DayColumn == HistoryLayout.Undated ? new($"{index + 1}") : row[layout.DayColumn],
                () => sheet.Place(row)
            );
            if (day < 0 && IsRemark(row))
                continue;
            if (day < 0)
            {
                throw new InputException(
                    sheet.Place(row, header[layout.DayColumn]),
                    $"{Names.Quote(row[layout.DayColumn].Text)} is not a date. "
                        + "Write one such as 2026-03-31 on every row."
                );
            }

            if (label >= 0)
                builder.Label(day, row[label], () => sheet.Place(row, header[label]));
            yield return (row, day);
        }
    }

    /// <summary>A footnote, or a row of totals or units.</summary>
    private bool IsRemark(Row row)
    {
        var first = row.Cells.First(cell => !cell.IsEmpty);
        var isRemark =
            (row.Filled == 1 && !NumberReader.IsNumber(first))
            || Headings.Total.Contains(first.Heading)
            || (row.Line == FirstRows.First().Line && HistoryLayout.IsUnits(row));
        if (isRemark)
            skipped.Add($"{sheet.Place(row)}: {first.Text}");
        return isRemark;
    }

    /// <summary>The column that names a site on each row; negative for a wide table.</summary>
    private int SiteColumn()
    {
        var names = new SiteNames(sites ?? []);
        var headed = header.Find(Headings.Site);
        var headsSites =
            Columns.Count(column => names.Find(header[column].Text) > 0) is var count
            && (count > 1 || count == sites?.Count - 1);
        if (headsSites)
            return -1;
        var byContent = Columns
            .Where(column => 2 * FirstRows.Count(row => names.Find(row[column].Text) > 0) > FirstRows.Count())
            .ToList();
        return byContent.Contains(headed)
            ? headed
            : byContent.FirstOrDefault(
                column => headed < 0 || !NumberReader.IsNumber(FirstRows.First()[column]),
                headed
            );
    }

    private int ColumnNamed(string name, string option, string fix)
    {
        var found = Columns.FirstOrDefault(
            column => SiteNames.Loosely(header[column].Text) == SiteNames.Loosely(name),
            -1
        );
        if (found >= 0)
            return found;
        throw new InputException(
            option,
            $"{Names.Quote(name)} is not among the columns, "
                + $"{Names.List(Columns.Select(column => header[column].Text))}. {fix}"
        );
    }
}
