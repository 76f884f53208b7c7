namespace Routing.Tables;

/// <summary>The sheets of a workbook, told apart by their columns.</summary>
/// <param name="Sites">The sheet of sites.</param>
/// <param name="Vehicles">The sheets that could be the fleet's.</param>
/// <param name="Histories">The sheets that could be a history of demand.</param>
/// <param name="All">Every sheet that holds something and that the user does not ignore.</param>
internal sealed record BookSheets(Sheet Sites, List<Sheet> Vehicles, List<Sheet> Histories, List<Sheet> All)
{
    /// <summary>Null if no sheet has sites.</summary>
    public static BookSheets? Find(InputFile file, TableOptions options) => InputException.InFile(file.Name, () =>
        {
            var all = Sheet
                .All(file, options, [])
                .FindAll(sheet => !options.Ignores(sheet.Name!) && sheet.Head.Count > 0);
            Require.That(
                options.Sheet is null || all.Count == 1 || all.Exists(sheet => IsChosen(sheet, options)),
                "sheet",
                $"{Names.Quote(options.Sheet ?? "")} is not among the sheets, {NamesOf(all)}."
            );
            if (One(SiteSheets(all, options), "sites", options) is not { } sites)
                return null;
            var others = all.FindAll(sheet => !ReferenceEquals(sheet, sites));
            var vehicles = others.FindAll(sheet => VehicleSheet.IsOne(sheet, options));
            return new BookSheets(sites, vehicles, [.. others.Except(vehicles).Where(IsHistory)], all);
        });

    /// <summary>The sheets of sites and of vehicles, if both are named as one workbook.</summary>
    public static (InputFile Sites, InputFile Vehicles) Of(InputFile sites, InputFile vehicles, TableOptions options)
    {
        if (sites.Name != vehicles.Name || !Workbook.IsOne(sites.Bytes) || Find(sites, options) is not { } book)
            return (sites, vehicles);
        var fleet = InputException.InFile(sites.Name, () =>
            One(book.Vehicles, "vehicles", options)
            ?? throw new InputException(null, "has no sheet of vehicles. Add one.")
        );
        return (sites with { Sheet = book.Sites }, sites with { Sheet = fleet });
    }

    /// <summary>The only sheet among some, or the one that the user chose; null if there is none.</summary>
    public static Sheet? One(List<Sheet> sheets, string what, TableOptions options)
    {
        if (sheets.Count <= 1)
            return sheets.FirstOrDefault();
        return sheets.Find(sheet => IsChosen(sheet, options))
            ?? throw new InputException(
                null,
                $"has several sheets that could be meant for the {what}: {NamesOf(sheets)}. "
                    + "Choose with --sheet NAME, or leave one out with --ignore NAME."
            );
    }

    public static string NamesOf(IEnumerable<Sheet> sheets) => Names.List(sheets.Select(sheet => sheet.Name ?? ""), 30);

    private static bool IsChosen(Sheet sheet, TableOptions options) =>
        string.Equals(sheet.Name, options.Sheet, StringComparison.OrdinalIgnoreCase);

    /// <summary>Those with coordinates; failing these, those with names alone.</summary>
    private static List<Sheet> SiteSheets(List<Sheet> all, TableOptions options)
    {
        var placed = all.FindAll(sheet => SiteSheet.PlacedHeader(sheet, options) is not null);
        var named = all.FindAll(sheet => SiteSheet.NamedHeader(sheet, options) is not null);
        var chosen = named.FindAll(sheet =>
            IsChosen(sheet, options) && !VehicleSheet.IsOne(sheet, options) && !IsHistory(sheet)
        );
        var candidates = placed.Count > 0 ? [.. placed.Union(chosen)] : named;
        var withoutFleets = candidates.FindAll(sheet => !VehicleSheet.IsOne(sheet, options));
        return withoutFleets.Count > 0 ? withoutFleets : candidates;
    }

    /// <summary>Past trips have dates too, but they lead from one site to another.</summary>
    private static bool IsHistory(Sheet sheet) =>
        HistoryLayout.Find(sheet) is { } layout && layout.Header.Find(Headings.From) < 0;
}
