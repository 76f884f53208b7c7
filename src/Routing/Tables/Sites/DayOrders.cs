using System.Globalization;

namespace Routing.Tables;

/// <summary>A table of one day's orders, which names customers that another table places.</summary>
internal sealed class DayOrders
{
    private const string Wanted =
        "Give a row for each order under headings such as customer and quantity, "
        + "or say what its columns mean, as with --column demand=HEADING.";

    /// <summary>Sums are cut to this many digits, or 0.1 and 0.2 would make more than 0.3.</summary>
    private const string SumFormat = "G15";

    private static readonly Role[] Amounts = [SiteRoles.Demand, SiteRoles.Pickup];

    private readonly ILookup<Row, Row> ofCustomer;

    /// <exception cref="InputException">Some order is for no customer, or they are for several days.</exception>
    public DayOrders(ColumnTable table, ColumnTable customers)
    {
        Table = table;
        var key = OrderKey.Find(table, customers)
            ?? throw table.Error(
                table.Header,
                null,
                $"has no column that names the sites of {customers.Source}. Head it as it is headed there."
            );
        var day = DayColumn(table);
        if (day is not null && Days(table, day) is [_, _, ..] days)
            throw table.Error(table.Header, day, $"has several days, {Names.List(days, 3)}. Keep one day's orders.");
        var lines = table.Rows.Zip(key.Sites, (row, site) => (Row: row, Site: site)).ToList();
        if (lines[^1] is { Site: < 0 } last && last.Row.Cells.Any(cell => Headings.Total.Contains(cell.Heading)))
        {
            lines.RemoveAt(lines.Count - 1);
            Notes.Add($"In {table.Source}, the last row was left out as a total.");
        }

        RequireKnown([.. lines.Where(line => line.Site < 0).Select(line => line.Row)], key, customers);
        ofCustomer = lines.ToLookup(line => customers.Rows[line.Site], line => line.Row);
        Columns = table.Columns.FindAll(column => column != key.OfOrders && column != day);
        var dated = day is not null && Days(table, day) is [var only] ? $" of {Names.Printable(only)}" : "";
        Notes.Insert(
            0,
            $"Added {Names.Count(lines.Count, "order")}{dated} from {table.Source}, "
                + $"whose {Names.Quote(key.OfOrders.Title)} is the sites' {Names.Quote(key.OfCustomers.Title)}."
        );
        var repeated = ofCustomer.Where(same => same.Count() > 1).Select(same => same.First()[key.OfOrders.Index].Text);
        if (repeated.ToList() is [_, ..] names)
            Notes.Add($"Several orders were added up to one stop for {Names.List(names)}.");
    }

    public ColumnTable Table { get; }

    /// <summary>Those that say something of an order, apart from its customer and its day.</summary>
    public List<Column> Columns { get; }

    public List<string> Notes { get; } = [];

    public static ColumnTable Open(InputFile file, TableOptions options, List<string> notes) =>
        ColumnTable.Open(file, SiteRoles.All, sheet => Header(sheet, options), Wanted, options, notes);

    /// <summary>Whether a workbook's sheet is one, though nobody said so. With several days it is a history.</summary>
    public static bool IsOne(InputFile sheet, Lazy<ColumnTable> customers, TableOptions options)
    {
        if (Header(sheet.Sheet!, options) is not { } header || !IsForOneDay(sheet.Sheet!, header))
            return false;
        var table = Open(sheet, options, []);
        return table.Has(Amounts)
            && OrderKey.Find(table, customers.Value) is { } key
            && (key.Sites.Any(site => site >= 0) || SiteRoles.SpeaksOfSite(key.OfOrders.Heading));
    }

    /// <summary>Whether it only describes an order, and sets no rule.</summary>
    public static bool IsRemark(Column column) =>
        column.Role is null || column.Role == SiteRoles.Id || column.Role == SiteRoles.Type;

    public IEnumerable<Row> RowsOf(Row customer) => ofCustomer[customer];

    /// <summary>What a customer's orders say together: amounts add up, remarks are listed, and rules must agree.</summary>
    public Cell Together(List<Row> rows, Column column)
    {
        var filled = rows.FindAll(row => !ColumnTable.IsBlank(row[column.Index]));
        if (filled.Count == 0)
            return new("");
        if (Amounts.Contains(column.Role))
        {
            var sum = filled.Sum(row => Table.Amount(row, column)).ToString(SumFormat, CultureInfo.InvariantCulture);
            return new(sum, Names.AsNumber(sum));
        }

        var different = filled.DistinctBy(row => row[column.Index].Text).ToList();
        if (different is [var only])
            return only[column.Index];
        if (IsRemark(column) || column.Role == SiteRoles.Skills)
            return new(string.Join(", ", different.Select(row => row[column.Index].Text)));
        throw Table.Error(
            different[1],
            column,
            $"differs from {Table.Place(different[0])}, which is for the same site. Its orders share one stop: "
                + "make them agree, or list the site twice under two names."
        );
    }

    private static Row? Header(Sheet sheet, TableOptions options) =>
        sheet
            .Head.Zip(sheet.Head.Skip(1))
            .Where(rows => rows.First.Filled > 1 && ColumnRoles.In(rows.First, Amounts, options).Count > 0)
            .Select(rows => rows.First)
            .FirstOrDefault();

    /// <summary>Orders may be taken on many days for delivery on one.</summary>
    private static int DayIndex(Row header) =>
        header.Find(["deliverydate", "lieferdatum", "datedelivraison", "fechadeentrega", .. Headings.Day]);

    private static Column? DayColumn(ColumnTable table) =>
        table.Columns.Find(column => column.Index == DayIndex(table.Header));

    private static List<string> Days(ColumnTable table, Column day) => [.. Days(table.Rows, day.Index)];

    private static IEnumerable<string> Days(IEnumerable<Row> rows, int column) =>
        rows.Select(row => row[column])
            .Where(day => !day.IsEmpty && !Headings.Total.Contains(day.Heading))
            .Select(day => WithoutTime(day.Text))
            .Distinct();

    private static string WithoutTime(string day) => WrittenTimes.DateIn(day) ?? day;

    private static bool IsForOneDay(Sheet sheet, Row header)
    {
        var day = DayIndex(header);
        if (day < 0)
            return HistoryLayout.Find(sheet) is null;
        var rows = sheet.Rows.SkipWhile(row => row.Line <= header.Line);
        return !Days(rows, day).Skip(1).Any();
    }

    private void RequireKnown(List<Row> unknown, OrderKey key, ColumnTable customers)
    {
        if (unknown.Count == 0)
            return;
        var names = unknown.Select(row => row[key.OfOrders.Index].Text).Distinct().ToList();
        var nearest = Names.Nearest(names[0], customers.Rows.Select(row => row[key.OfCustomers.Index].Text));
        var hint = names[0].Length > 0 && nearest != names[0] ? $" Did you mean {Names.Quote(nearest)}?" : "";
        throw Table.Error(
            unknown[0],
            key.OfOrders,
            $"no single site in {customers.Source} is called {Names.List(names)}.{hint} "
                + "Spell them alike, or add the site."
        );
    }
}
