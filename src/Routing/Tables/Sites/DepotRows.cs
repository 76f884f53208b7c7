namespace Routing.Tables;

/// <summary>Finds the depots among a table's rows. Sorting moves them, so any mark wins over the first row.</summary>
/// <param name="table">The sites.</param>
/// <param name="id">The column of their names.</param>
/// <param name="hasOrder">Whether a row has an amount to deliver or collect.</param>
internal sealed class DepotRows(ColumnTable table, Column id, Func<Row, bool> hasOrder)
{
    /// <summary>The rows; null if nothing marks any, so that the first must do.</summary>
    /// <param name="namedByVehicles">Where a table of vehicles says that they start and end.</param>
    public List<Row>? Find(IEnumerable<string> namedByVehicles)
    {
        var names = namedByVehicles.Select(SiteNames.Loosely).ToHashSet();
        List<Row>[] ways =
        [
            [.. table.Rows.Where(row => table.Joined?.IsDepot(row) == true).Union(Flagged())],
            Typed(),
            table.Rows.FindAll(row => names.Contains(SiteNames.Loosely(row[id.Index].Text))),
            Named(),
        ];
        return Array.Find(ways, rows => rows.Count > 0) ?? OneOfItsType();
    }

    /// <summary>Whether a row is called something like "North depot", and has no order.</summary>
    public bool LooksLikeOne(Row row) => !hasOrder(row) && SpeaksOfDepot(row[id.Index]);

    private static bool SpeaksOfDepot(Cell cell) =>
        CommonWords.Depot.Has(cell.Text) || Array.Exists(Words.Of(cell.Text), CommonWords.Depot.Has);

    private static bool IsDepot(Cell cell) => Words.Key(cell.Text) == "depot" || cell.Heading == "depot";

    private List<Row> Flagged()
    {
        var flag = table.Find(SiteRoles.Depot);
        return table.Rows.FindAll(row => table.Flag(row, flag) is true);
    }

    /// <summary>A "warehouse" that has an order is a customer, if some other row is the depot.</summary>
    private List<Row> Typed()
    {
        foreach (var type in table.All(SiteRoles.Type))
        {
            var marked = table.Rows.FindAll(row => SpeaksOfDepot(row[type.Index]));
            var sure = marked.FindAll(row => IsDepot(row[type.Index]) || !hasOrder(row));
            var hasOther = table.Rows.Exists(row => IsDepot(row[id.Index]));
            var depots = sure.Count > 0 || hasOther ? sure : marked;
            type.IsUsed = depots.Count > 0;
            if (type.IsUsed)
                return depots;
        }

        return [];
    }

    /// <summary>Where the first row has an order: the only row without one that no other shares its type with.</summary>
    private List<Row>? OneOfItsType()
    {
        if (!hasOrder(table.Rows[0]) || table.All(SiteRoles.Type) is not [var type])
            return null;
        var types = table.Rows.GroupBy(row => SiteNames.Loosely(row[type.Index].Text));
        var rows = types.Where(same => !same.Any(hasOrder)).SelectMany(same => same).ToList();
        type.IsUsed = rows is [var only] && !only[type.Index].IsEmpty;
        return type.IsUsed ? rows : null;
    }

    /// <summary>
    /// A customer may be called "Home Depot", so such a name counts only at the head of the table, or where the
    /// customers have orders and the first row is one of them.
    /// </summary>
    private List<Row> Named()
    {
        var exact = table.Rows.FindAll(row => IsDepot(row[id.Index]));
        var leading = table.Rows.TakeWhile(LooksLikeOne).ToList();
        var hasOrders = table.Rows.Exists(row => hasOrder(row));
        if (exact.Count > 0 && !hasOrders)
            return exact;
        var others = hasOrder(table.Rows[0]) ? table.Rows.FindAll(LooksLikeOne) : leading;
        return [.. exact.Union(others).OrderBy(row => row.Line)];
    }
}
