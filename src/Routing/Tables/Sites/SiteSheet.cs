namespace Routing.Tables;

/// <summary>A table of sites: which rows are depots, which are customers to visit, and where they are.</summary>
internal sealed class SiteSheet
{
    private const string Wanted =
        "Give the headings id, x, y or id, lat, lon; with a distance matrix, id alone will do. "
        + "Or say what its columns mean, as with --column lat=HEADING.";

    private const int WidestTableOfNames = 20;

    private readonly Column id;
    private readonly List<Column> amounts;
    private readonly List<string> remarks = [];

    /// <param name="table">The table, as <see cref="Open"/> gives it.</param>
    /// <param name="skipsEmpty">Whether to leave out the customers that have no order.</param>
    /// <param name="namedDepots">Where a table of vehicles says that they start and end.</param>
    public SiteSheet(ColumnTable table, bool skipsEmpty, IEnumerable<string> namedDepots)
    {
        Table = table;
        id = NamesColumn(table);
        amounts = [.. table.All(SiteRoles.Demand), .. table.All(SiteRoles.Pickup), .. table.All(SiteRoles.ShippedFrom)];
        remarks.AddRange(table.Joined?.Notes() ?? []);
        table.DropTotal(id, remarks);
        CheckIds();
        Depots = FindDepots(namedDepots);
        Customers = [.. table.Rows.Except(Depots)];
        if (skipsEmpty && amounts.Count > 0)
            SkipEmpty();
        var coordinates = new Coordinates(table);
        Sites = [.. Depots.Concat(Customers).Select(row => coordinates.Read(row, NameOf(row)))];
        remarks.AddRange(Coordinates.Doubts(Sites, table.Source));
    }

    public ColumnTable Table { get; }

    public List<Row> Depots { get; }

    public List<Row> Customers { get; }

    /// <summary>The depots, and then the customers.</summary>
    public Site[] Sites { get; private set; }

    /// <summary>Every row's name in the table's own order, which a matrix without names follows.</summary>
    public string[] Listed => [.. Table.Rows.Select(NameOf)];

    public bool HasDegrees => Sites[0] is { X: null, Lat: not null };

    public static ColumnTable Open(InputFile file, TableOptions options, List<string> notes) =>
        ColumnTable.Open(file, SiteRoles.All, sheet => HeaderOf(sheet, options), Wanted, options, notes);

    /// <summary>A header with coordinates.</summary>
    public static Row? PlacedHeader(Sheet sheet, TableOptions options)
    {
        Role[] places = [SiteRoles.X, SiteRoles.Y, SiteRoles.Lat, SiteRoles.Lon, SiteRoles.LatLon];
        return sheet.Head.Find(row =>
        {
            var roles = ColumnRoles.In(row, places, options);
            return roles.IsSupersetOf([SiteRoles.X, SiteRoles.Y])
                || roles.IsSupersetOf([SiteRoles.Lat, SiteRoles.Lon])
                || (roles.Contains(SiteRoles.LatLon) && row.Filled > 1);
        });
    }

    /// <summary>A header with names, which is neither a history's nor a matrix's.</summary>
    public static Row? NamedHeader(Sheet sheet, TableOptions options) =>
        sheet.Head.Find(row =>
            row.Cells.Length < WidestTableOfNames
            && (row.Find(Headings.Site) >= 0 || ColumnRoles.In(row, [SiteRoles.Id], options).Count > 0)
            && row.Find([.. Headings.Day, .. Headings.From]) < 0
        );

    public string NameOf(Row row) => row[id.Index].Text;

    /// <summary>Leaves out the customers that a forecast expects no order from, unless they have goods to collect.</summary>
    public void SkipIdle(IReadOnlySet<string> ids)
    {
        var collected = amounts.FindAll(column => column.Role != SiteRoles.Demand);
        var idle = Customers.FindAll(row => ids.Contains(NameOf(row)) && !HasAny(row, collected));
        if (idle.Count == 0)
            return;
        var names = idle.ConvertAll(NameOf);
        Customers.RemoveAll(idle.ToHashSet().Contains);
        Sites = [.. Sites.ExceptBy(names, site => site.Id)];
        IdleNote =
            $"No order is expected that day, so no visit, for {Names.Count(names.Count, "site")}: {Names.List(names)}.";
        remarks.Add(IdleNote);
    }

    /// <summary>The one of its notes that holds for the planned day alone, if there is one.</summary>
    public string? IdleNote { get; private set; }

    /// <summary>What was made of its rows. It is complete once the problem has taken its columns.</summary>
    public IEnumerable<string> Notes()
    {
        foreach (var remark in remarks)
            yield return remark;
        if (amounts.Exists(column => column.IsUsed) && Customers.FindAll(row => !HasOrder(row)) is [_, ..] empty)
            yield return $"With no order, but visited all the same: {Names.List(empty.Select(NameOf))}. "
                + "--skip-empty leaves such sites out.";
    }

    /// <summary>Of several, a code is likelier than a name to be unique, and to be in the history.</summary>
    public static Column NamesColumn(ColumnTable table)
    {
        var headed = table.All(SiteRoles.Id);
        var usual = Headings.Site.SelectMany(heading =>
            table.Columns.Where(column => column.Choice is null && table.Header[column.Index].Heading == heading)
        );
        var names = table.Columns.Find(column => column.Index == table.Joined?.NamesIndex)
            ?? headed.Find(column => column.Choice is not null)
            ?? usual.FirstOrDefault()
            ?? headed.FirstOrDefault()
            ?? table.Columns.Find(column => column.Role is null)
            ?? throw table.Error(table.Header, null, $"has no column for the sites' names. {Wanted}");
        names.Role = SiteRoles.Id;
        names.IsUsed = true;
        return names;
    }

    private static Row? HeaderOf(Sheet sheet, TableOptions options) =>
        sheet.Joined is null ? PlacedHeader(sheet, options) ?? NamedHeader(sheet, options) : sheet.Head[0];

    private static bool IsNothing(Cell cell) =>
        ColumnTable.IsBlank(cell) || cell.Text.All(letter => letter is '0' or '.' or ',');

    private static bool HasAny(Row row, List<Column> columns) =>
        columns.Exists(column => !IsNothing(row[column.Index]));

    private bool HasOrder(Row row) => HasAny(row, amounts);

    private void CheckIds()
    {
        var first = new Dictionary<string, Row>();
        foreach (var row in Table.Rows)
        {
            var name = NameOf(row);
            if (name.Length == 0)
                throw Table.Error(row, null, "has no name for its site. Give one, or remove the row.");
            if (!first.TryAdd(name, row))
            {
                throw Table.Error(
                    row,
                    null,
                    $"{Names.Quote(name)} is also on {Table.Place(first[name])}. Give each site its own name, "
                        + "or name a column that tells them apart with --column id=HEADING."
                );
            }
        }
    }

    private List<Row> FindDepots(IEnumerable<string> namedDepots)
    {
        const string Mark = "write 'depot' in a column 'type'";
        var finder = new DepotRows(Table, id, HasOrder);
        var marked = finder.Find(namedDepots);
        var depots = marked ?? [Table.Rows[0]];
        var names = Names.List(depots.Select(NameOf));
        if (marked is null)
            remarks.Add($"The first site in {Table.File}, {names}, is the depot.");
        else
            remarks.Add(depots.Count == 1 ? $"The depot is {names}." : $"The depots are {names}.");
        foreach (var depot in depots)
        {
            if (amounts.Find(column => !IsNothing(depot[column.Index]) && !depot[column.Index].IsGap) is not { } column)
                continue;
            remarks.Add(
                $"{Names.Quote(NameOf(depot))} is taken for a depot, so its {Names.Quote(column.Title)} of "
                    + $"{Names.Quote(depot[column.Index].Text)} is not served. "
                    + (
                        marked is null
                            ? $"If it is a customer, add the depot's row, and {Mark}."
                            : "Give it a row of its own."
                    )
            );
        }

        var isTyped = Table.Columns.Exists(column => column.IsUsed && column != id);
        if (!isTyped && Table.Rows.Except(depots).Where(finder.LooksLikeOne).ToList() is [_, ..] alike)
            remarks.Add($"Not taken for a depot: {Names.List(alike.Select(NameOf))}. To make one, {Mark}.");
        return depots;
    }

    private void SkipEmpty()
    {
        var empty = Customers.FindAll(row => !HasOrder(row));
        if (empty.Count == 0)
            return;
        if (empty.Count == Customers.Count)
        {
            var titles = Names.List(amounts.Select(column => column.Title));
            throw Table.Error(Table.Header, null, $"no site has an order in {titles}. Fill in the day's orders.");
        }

        Customers.RemoveAll(row => !HasOrder(row));
        remarks.Add(
            $"No order, so no visit, for {Names.Count(empty.Count, "site")}: {Names.List(empty.Select(NameOf))}."
        );
    }
}
