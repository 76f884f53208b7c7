namespace Routing.Tables;

/// <summary>The sites of a problem with one depot, which comes first, and the plain numbers that each has.</summary>
/// <param name="Sites">The places.</param>
/// <param name="Column">Each site's number in a role; null where it has none.</param>
internal sealed record SiteTable(Site[] Sites, Func<Role, double?[]> Column)
{
    /// <summary>The table that they are from; null if a problem file lists them.</summary>
    public SiteSheet? Source { get; private init; }

    /// <param name="file">The table.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Receives what was assumed or left out.</param>
    /// <param name="skipEmpty">Takes out the sites without an order, where the table's own orders do not count.</param>
    public static SiteTable Read(
        InputFile file,
        TableOptions options,
        List<string> notes,
        Action<SiteSheet>? skipEmpty = null
    )
    {
        var table = SiteSheet.Open(file, options, notes);
        TableNotes.RequireChoicesTaken([table], options);
        var sheet = new SiteSheet(table, options.SkipEmpty is true && skipEmpty is null, []);
        if (sheet.Depots.Count > 1)
        {
            throw new InputException(
                null,
                $"has several depots, {Names.List(sheet.Depots.Select(sheet.NameOf))}, which only the kind 'vrp' "
                    + "supports. Use that kind, or plan each depot on its own.",
                file.Name
            );
        }

        if (options.SkipEmpty is true)
            skipEmpty?.Invoke(sheet);

        double?[] Numbers(Role role)
        {
            var column = table.Find(role);
            return [.. sheet.Depots.Concat(sheet.Customers).Select(row => table.Number(row, column))];
        }

        return new(sheet.Sites, Numbers) { Source = sheet };
    }

    /// <summary>The customers' certain demand, if the table has a column for it.</summary>
    public double[]? Demand() =>
        Source?.Table.Find(SiteRoles.Demand) is { } column
            ? [.. Source.Customers.Select(row => Source.Table.Amount(row, column))]
            : null;
}
