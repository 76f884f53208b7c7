namespace Routing.Tables;

/// <summary>
/// Puts tables of depots, of customers and of the day's orders together as one sheet of sites, so that every kind reads
/// them as it reads that. The customers' columns come first, and keep their places.
/// </summary>
internal sealed class SiteJoin
{
    private readonly ColumnTable customers;
    private readonly JoinedRows joined;
    private readonly List<Cell> header;
    private readonly List<Dictionary<int, Cell>> lines = [];

    private SiteJoin(ColumnTable customers, ColumnTable? depots, ColumnTable? orders)
    {
        this.customers = customers;
        header =
        [
            .. customers.Header.Cells[..(Array.FindLastIndex(customers.Header.Cells, cell => !cell.IsEmpty) + 1)],
        ];
        if (orders is not null)
            RequireNoOrders(customers, orders);
        joined = new(customers, depots, orders is null ? null : new(orders, customers))
        {
            NamesIndex = SiteSheet.NamesColumn(customers).Index,
        };
        joined.Sites.Add(new(customers, customers.Header));
    }

    /// <summary>The file of customers, with the joined sheet in place of its own.</summary>
    public static InputFile Of(
        InputFile customers,
        InputFile? depots,
        InputFile? orders,
        TableOptions options,
        List<string> notes
    )
    {
        if (depots is null && orders is null)
            return customers;
        var join = new SiteJoin(
            SiteSheet.Open(customers, options, notes),
            depots is null ? null : DepotSheet.Open(depots, options, notes),
            orders is null ? null : DayOrders.Open(orders, options, notes)
        );
        return customers with { Sheet = join.Build() };
    }

    private static void RequireNoOrders(ColumnTable customers, ColumnTable orders)
    {
        if (!customers.Has(SiteRoles.Demand) || !orders.Has(SiteRoles.Demand))
            return;
        throw customers.Error(
            customers.Header,
            customers.All(SiteRoles.Demand)[0],
            $"gives orders, and so does {orders.Source}. Remove one of the two, or leave it out with --ignore."
        );
    }

    private static bool HaveOneRole(Column one, Column other) =>
        one.Role is { OfLoad: null }
        && one.Role != SiteRoles.Id
        && (one.Role, one.Number) == (other.Role, other.Number)
        && (one.Role == SiteRoles.Window || (one.Unit ?? Unit.Minutes) == (other.Unit ?? Unit.Minutes));

    private Sheet Build()
    {
        if (joined.Depots is { } depots)
            AddDepots(depots);
        var first = lines.Count;
        foreach (var row in customers.Rows)
            AddLine(customers, row, row.Cells.Index().ToDictionary());
        if (joined.Orders is { } orders)
            AddOrders(orders, first);
        Row RowOf(Dictionary<int, Cell> cells, int index) =>
            new(index + 1, [.. header.Select((_, column) => cells.GetValueOrDefault(column, new("")))]);
        List<Row> rows = [new(0, [.. header]), .. lines.Select(RowOf)];
        return new(customers.Sheet.Name, rows, customers.Sheet.Separator) { Joined = joined };
    }

    private void AddLine(ColumnTable table, Row row, Dictionary<int, Cell> cells)
    {
        lines.Add(cells);
        joined.Sites.Add(new(table, row));
    }

    private void AddDepots(ColumnTable depots)
    {
        var names = DepotSheet.NamesColumn(depots);
        var places = depots.Columns.ToDictionary(
            column => column,
            column => column == names ? joined.NamesIndex : Counterpart(column) ?? NewColumn(column, "depots")
        );
        foreach (var row in depots.Rows)
        {
            AddLine(depots, row, []);
            foreach (var (column, place) in places)
                Borrow(lines.Count - 1, place, row[column.Index], new(depots, row), column);
        }
    }

    private void AddOrders(DayOrders orders, int firstLine)
    {
        // An order's remark or number is not its customer's, so both are kept.
        int PlaceOf(Column column) =>
            (DayOrders.IsRemark(column) ? null : Counterpart(column)) ?? NewColumn(column, "orders");
        var places = orders.Columns.ToDictionary(column => column, PlaceOf);
        var replaced = new List<string>();
        foreach (var (number, customer) in customers.Rows.Index())
        {
            var rows = orders.RowsOf(customer).ToList();
            var line = firstLine + number;
            foreach (var (column, place) in places)
            {
                var cell = orders.Together(rows, column);
                if (cell.IsEmpty)
                    continue;
                var own = lines[line].GetValueOrDefault(place, new(""));
                if (column.Role == SiteRoles.Skills && !own.IsGap)
                    cell = new($"{own.Text}, {cell.Text}");
                else if (!own.IsEmpty && own.Text != cell.Text)
                    replaced.Add(column.Title);
                var source = rows.Find(row => !row[column.Index].IsEmpty)!;
                Borrow(line, place, cell, new(orders.Table, source), column);
            }
        }

        if (replaced.Count > 0)
            orders.Notes.Add($"Where an order gives {Names.List(replaced.Distinct())}, that replaces its site's own.");
    }

    private void Borrow(int line, int place, Cell cell, SourceRow source, Column column)
    {
        lines[line][place] = cell;
        joined.Borrowed[(line + 1, header[place].Text)] = (source, column.Title);
    }

    /// <summary>The column that has the same heading or means the same; null if there is none.</summary>
    private int? Counterpart(Column column)
    {
        var namesake = header.FindIndex(cell => column.Heading.IsCalled(cell.Text));
        if (namesake >= 0 && namesake != joined.NamesIndex)
            return namesake;
        return customers.Columns.Find(own => HaveOneRole(own, column))?.Index;
    }

    private int NewColumn(Column column, string owners)
    {
        var isTaken = header.Exists(cell => column.Heading.IsCalled(cell.Text));
        header.Add(new(isTaken ? $"{column.Title} ({owners})" : column.Title));
        return header.Count - 1;
    }
}
