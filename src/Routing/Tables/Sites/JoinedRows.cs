namespace Routing.Tables;

/// <summary>A row of a table, as its user knows it.</summary>
internal sealed record SourceRow(ColumnTable Table, Row Row)
{
    public string Place(Cell? column) => Table.Sheet.Place(Row, column);
}

/// <summary>Where the rows of a sheet come from that <see cref="SiteJoin"/> put together.</summary>
/// <param name="Customers">The table of customers.</param>
/// <param name="Depots">The table of depots, if any.</param>
/// <param name="Orders">The day's orders, if they have a table.</param>
internal sealed record JoinedRows(ColumnTable Customers, ColumnTable? Depots, DayOrders? Orders)
{
    /// <summary>For each line of the joined sheet, from its header at 0: the site's row.</summary>
    public List<SourceRow> Sites { get; } = [];

    /// <summary>The cells that another table gave, by line and heading.</summary>
    public Dictionary<(int Line, string Title), (SourceRow Row, string Title)> Borrowed { get; } = [];

    /// <summary>The column of the sites' names.</summary>
    public int NamesIndex { get; init; }

    public IEnumerable<ColumnTable> Tables => new[] { Customers, Depots, Orders?.Table }.OfType<ColumnTable>();

    public bool IsDepot(Row row) => Sites[row.Line].Table == Depots;

    /// <summary>An error names the customers' file, so a place in another says which.</summary>
    public string Place(Row row, Cell? column)
    {
        var source = Sites[row.Line];
        if (column is { } heading && Borrowed.TryGetValue((row.Line, heading.Text), out var cell))
        {
            source = cell.Row;
            column = new(cell.Title);
        }

        var file = source.Table.File == Customers.File ? "" : $"with {source.Table.File}, ";
        return file + source.Place(column);
    }

    public IEnumerable<string> Notes()
    {
        if (Depots is not null)
            yield return $"Added {Names.Count(Depots.Rows.Count, "depot")} from {Depots.Source}.";
        foreach (var note in (Orders?.Notes ?? []).Concat(Tables.SelectMany(ColumnNotes.Short)))
            yield return note;
    }
}
