using Routing.Estimation;

namespace Routing.Tables;

/// <summary>
/// Reads a history's rows: wide (a column for each site), long (day, site, quantity), or with a row for each site and
/// the days across.
/// </summary>
internal sealed class HistoryReader
{
    private readonly string file;
    private readonly Sheet sheet;
    private readonly HistoryLayout layout;
    private readonly Row header;
    private readonly HistoryRequest request;
    private readonly TableOptions options;
    private readonly List<string> notes;
    private readonly HistoryColumns columns;
    private readonly HistoryNames names;
    private readonly int[] keys;
    private readonly List<string> skipped = [];

    public HistoryReader(string file, Sheet sheet, HistoryLayout layout, HistoryRequest request, List<string> notes)
    {
        this.file = file;
        this.sheet = sheet;
        this.layout = layout;
        this.request = request;
        this.notes = notes;
        header = layout.Header;
        options = request.Options;
        columns = new(sheet, layout, request);
        names = new(request.Sites);
        keys = new HistoryKeys(columns, layout, request).Find();
    }

    private bool IsLong => keys.Length > 0 && !layout.IsAcross;

    public History Read()
    {
        if (!IsLong)
            return Gather(layout.IsAcross ? ReadAcross : ReadWide);
        var quantities = new HistoryQuantities(columns, keys);
        var quantity = quantities.For(request);
        Require.That(
            quantity >= 0,
            sheet.Place(header),
            $"does not show which of {columns.List(quantities.Candidates)} is the quantity. "
                + $"Name it with {TableOptions.HowToSet("quantity", "COLUMN")}."
        );
        NoteColumns([quantity]);
        return Gather(builder => ReadLong(builder, quantity));
    }

    /// <summary>Null unless each load has a column of its own.</summary>
    public History[]? ReadLoads(IReadOnlyList<string?> loads)
    {
        int[] quantities = [.. loads.Select(new HistoryQuantities(columns, keys).OfLoad)];
        if (!IsLong || quantities.Contains(-1) || quantities.Distinct().Count() < loads.Count)
            return null;
        NoteColumns(quantities);
        var histories = Array.ConvertAll(quantities, quantity => Gather(builder => ReadLong(builder, quantity)));

        // A day on which one load has no value at all is still a day of the others.
        var days = histories.SelectMany(history => history.Days).DistinctBy(day => day.Number).ToList();
        return Array.ConvertAll(histories, history => history.WithGapsOn(days));
    }

    private void NoteColumns(int[] quantities)
    {
        var unused = columns.All.Except([.. keys, .. quantities]).ToList();
        if (unused.Count == 0 && quantities.Length == 1 && keys.Length == 1)
            return;
        var note = $"In {file}, demand is {columns.List(quantities)} by {columns.List(keys)}.";
        notes.Add(unused.Count == 0 ? note : $"{note} Not used: {columns.List(unused)}; --quantity would choose one.");
    }

    private History Gather(Action<HistoryBuilder> read)
    {
        var builder = new HistoryBuilder(file, names, options);
        read(builder);
        if (skipped.Count > 0)
            notes.Add($"In {file}, these hold no site's demand and were left out: {Names.List(skipped.Distinct())}.");
        var neverOrders = options.Missing == Missing.Zero && keys.Length > 0;
        var absentAs = neverOrders ? "never ordering" : "new";
        var mayBeAbsent = neverOrders || (request.IsForForecast && options.Missing != Missing.Zero);
        names.Account(file, mayBeAbsent ? absentAs : null, notes);
        var (history, statedGaps) = builder.Build(line => sheet.Place(new(line, [])), notes);
        var missing = new MissingValues(file, statedGaps, notes);
        if (options.Missing is null && IsLong)
            missing.NoteAsGaps(history);
        return options.Missing == Missing.Zero ? missing.AsZeros(history, addsDays: request.IsForStock) : history;
    }

    private void ReadWide(HistoryBuilder builder)
    {
        var isSeries = columns.All.ToLookup(column => request.Sites is not null || columns.IsSeries(column));
        skipped.AddRange(isSeries[false].Select(column => header[column].Text));
        var series = isSeries[true]
            .Select(column => (Column: column, Customer: names.Customer(header[column].Text)))
            .Where(entry => entry.Customer >= 0)
            .ToArray();
        var twice = series.GroupBy(entry => entry.Customer).FirstOrDefault(same => same.Count() > 1);
        if (twice is not null && options.Repeats != Repeats.Sum)
        {
            throw new InputException(
                sheet.Place(header),
                $"has two columns for {Names.Quote(header[twice.First().Column].Text)}. Keep one."
            );
        }

        var numbers = NumbersIn([.. series.Select(entry => entry.Column)]);
        foreach (var (row, day) in DayRows(builder))
        {
            foreach (var (column, customer) in series)
                Add(builder, day, customer, row, column, numbers);
        }
    }

    private void ReadLong(HistoryBuilder builder, int quantity)
    {
        var numbers = NumbersIn([quantity]);
        bool OnlyDescribesDay(Row row) => columns.OfDays.Count > 0 && row[keys[0]].IsEmpty && row[quantity].IsEmpty;
        foreach (var (row, day) in DayRows(builder).Where(entry => !OnlyDescribesDay(entry.Row)))
            Add(builder, day, CustomerIn(row), row, quantity, numbers);
    }

    private void ReadAcross(HistoryBuilder builder)
    {
        var days = layout
            .DaysAcross.Select(column => (Column: column, Day: builder.Day(header[column], () => sheet.Place(header))))
            .ToArray();
        skipped.AddRange(columns.All.Except(keys).Select(column => header[column].Text));
        var numbers = NumbersIn(layout.DaysAcross);
        foreach (var row in sheet.Below(header))
        {
            // A site without a single value is no footnote.
            if (!names.IsSite(row[keys[0]].Text) && IsRemark(row))
                continue;
            var customer = CustomerIn(row);
            foreach (var (column, day) in days)
                Add(builder, day, customer, row, column, numbers);
        }
    }

    private NumberReader NumbersIn(IReadOnlyList<int> amounts) =>
        new(sheet, options.Decimal, sheet.Below(header).SelectMany(row => amounts.Select(column => row[column])));

    /// <summary>Negative for a name that is no customer's, and for a subtotal.</summary>
    private int CustomerIn(Row row)
    {
        foreach (var key in keys)
        {
            if (HistoryColumns.IsTotal(row[key]) && !names.IsSite(row[key].Text))
            {
                skipped.Add(row[key].Text);
                return -1;
            }

            if (row[key].IsEmpty)
            {
                throw layout.IsAcross
                    ? new InputException(sheet.Place(row), "has no site's name before its values. Add one.")
                    : new InputException(sheet.Place(row, header[key]), "is empty. Give the name on every row.");
            }
        }

        var name = row[keys[0]].Text;
        return names.Customer(keys.Length == 1 ? name : name + HistoryKeys.Joint + row[keys[1]].Text);
    }

    private void Add(HistoryBuilder builder, int day, int customer, Row row, int column, NumberReader numbers)
    {
        var cell = row[column];
        if (customer < 0 || (cell.IsEmpty && !IsLong))
            return;
        if (cell.IsGap)
        {
            builder.AddGap(day, customer);
            return;
        }

        var signed = Returned.WithMinusFirst(cell);
        var rewritten = signed == cell ? row : row with { Cells = [.. row.Cells[..column], signed] };
        var amount = numbers.Read(rewritten, column, header, signed: true);
        if (amount >= 0)
            builder.Add(day, customer, row.Line, amount);
        else if (options.Returns is not null)
            builder.AddReturn(day, customer, -amount);
        else
            throw UnexplainedReturn(row, column);
    }

    private InputException UnexplainedReturn(Row row, int column) =>
        new(
            sheet.Place(row, header[column]),
            $"{Names.Quote(row[column].Text)} is negative. If it is a return, leave such out or set them against the "
                + $"day's orders with {TableOptions.HowToSet("returns", "ignore|net")}."
        );

    private IEnumerable<(Row Row, int Day)> DayRows(HistoryBuilder builder)
    {
        var isUndated = layout.DayColumn == HistoryLayout.Undated;
        foreach (var (index, row) in sheet.Below(header).Index())
        {
            if (isUndated && !row.Cells.All(cell => cell.IsGap) && IsRemark(row))
                continue;
            var day = builder.Day(isUndated ? new($"{index + 1}") : columns.Days.In(row), () => sheet.Place(row));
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

            if (columns.Label >= 0)
                builder.Label(day, row[columns.Label], () => sheet.Place(row, header[columns.Label]));
            yield return (row, day);
        }
    }

    /// <summary>A footnote, or a row of totals or units.</summary>
    private bool IsRemark(Row row)
    {
        var first = row.Cells.First(cell => !cell.IsEmpty);
        var isRemark =
            (row.Filled == 1 && !NumberReader.IsNumber(first))
            || HistoryColumns.IsTotal(first)
            || (row.Line == columns.FirstRows[0].Line && HistoryLayout.IsUnits(row));
        if (isRemark)
            skipped.Add($"{sheet.Place(row)}: {first.Text}");
        return isRemark;
    }
}
