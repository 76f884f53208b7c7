namespace Routing.Tables;

/// <summary>Says how the tables of sites and vehicles were read: first what was used, and then what was not.</summary>
internal static class TableNotes
{
    /// <exception cref="InputException">An option speaks of a column or a table that is not there.</exception>
    public static List<string> Of(SiteSheet? sites, ColumnTable? vehicles, TableOptions options)
    {
        List<ColumnTable> tables = [.. new[] { sites?.Table, vehicles }.OfType<ColumnTable>()];
        RequireChoicesTaken(tables, options);
        if (sites is null)
        {
            Require.That(options.SkipEmpty is not true, "--skip-empty", $"applies to a table of sites. Leave it out.");
            return [];
        }

        List<string> notes = [ColumnNotes.Used(sites.Table, Names.Count(sites.Table.Rows.Count, "site"))];
        if (vehicles is not null)
            notes.Add(ColumnNotes.Used(vehicles, "the vehicles"));
        return [.. notes, .. sites.Notes(), .. tables.SelectMany(ColumnNotes.Unused)];
    }

    /// <summary>Runs first, so that a misspelt heading is not taken for a missing column.</summary>
    public static void RequireChoicesTaken(List<ColumnTable> tables, TableOptions options)
    {
        var parts = tables.SelectMany(table => table.Joined?.Tables ?? []);
        var columns = tables.Concat(parts).SelectMany(table => table.Columns).ToList();
        foreach (var (place, choice) in (options.Columns ?? []).Index())
        {
            if (columns.Exists(column => column.Choice == place))
                continue;
            var heading = Names.Quote(choice.Heading);
            var fault = columns.Exists(column => column.Heading.IsCalled(choice.Heading))
                ? $"{heading} cannot be the {choice.RoleName}: its table has no such role, or it was given another."
                : $"{heading} is not among the columns, {Names.List(columns.Select(column => column.Title), 30)}.";
            throw new InputException(
                ColumnChoice.Option,
                tables.Count == 0 ? "applies to a table of sites or vehicles. Leave it out." : $"{fault} Correct it."
            );
        }
    }
}
