namespace Routing.Tables;

/// <summary>Finds a table that lists only depots.</summary>
internal static class DepotSheet
{
    private const string Wanted = "Give a row for each depot under headings such as depot, lat and lon.";

    private static readonly Phrases Called = CommonWords.Depot.Or(
        "warehouses, dcs, hubs, bases, distribution centres, distribution centers",
        "entrepôts, almacenes, depósitos, depositi, magazzini, magazijnen"
    );

    private static readonly Phrases NameHeadings = Called.Or(Called.Beside("name, id, code, no, nr"));

    public static ColumnTable Open(InputFile file, TableOptions options, List<string> notes) =>
        ColumnTable.Open(file, SiteRoles.All, sheet => Header(sheet, options), Wanted, options, notes);

    /// <summary>Whether a workbook's sheet says so by its name, or by having no other names than a depot's.</summary>
    public static bool IsOne(Sheet sheet, TableOptions options)
    {
        if (SiteSheet.PlacedHeader(sheet, options) is not { } header)
            return false;
        var hasOnlyDepots =
            header.Cells.Any(cell => NameHeadings.Has(cell.Text))
            && !header.Cells.Any(cell => SiteRoles.Id.IsHeadedBy(new(cell.Text)));
        return hasOnlyDepots || Called.Has(sheet.Name ?? "");
    }

    public static Column NamesColumn(ColumnTable table) =>
        table.All(SiteRoles.Id).Find(column => column.Choice is not null)
        ?? table.Columns.Find(column => NameHeadings.Has(column.Title) && column.Role != SiteRoles.Depot)
        ?? SiteSheet.NamesColumn(table);

    private static Row? Header(Sheet sheet, TableOptions options) =>
        SiteSheet.PlacedHeader(sheet, options) ?? SiteSheet.NamedHeader(sheet, options);
}
