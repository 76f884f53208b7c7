namespace Routing.Tables;

/// <summary>The sheets of a workbook, told apart by their columns.</summary>
/// <param name="Sites">The sheet of sites.</param>
/// <param name="Vehicles">The sheets that could be the fleet's.</param>
/// <param name="Histories">The sheets that could be a history of demand.</param>
/// <param name="All">Every sheet that holds something and that the user does not ignore.</param>
internal sealed record BookSheets(Sheet Sites, List<Sheet> Vehicles, List<Sheet> Histories, List<Sheet> All)
{
    /// <summary>The sheets that could list the depots, apart from the other sites.</summary>
    public List<Sheet> Depots { get; init; } = [];

    /// <summary>The sheets that could list the day's orders, apart from the sites.</summary>
    public List<Sheet> Orders { get; init; } = [];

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
            var candidates = SiteSheets(all, options);
            var customers = candidates.FindAll(sheet => !DepotSheet.IsOne(sheet, options));
            if (One(customers.Count > 0 ? customers : candidates, "sites", options) is not { } sites)
                return null;
            var others = all.FindAll(sheet => !ReferenceEquals(sheet, sites));
            var depots = others.FindAll(sheet => DepotSheet.IsOne(sheet, options) && !IsFleetAtDepots(sheet, options));
            others.RemoveAll(depots.Contains);
            var vehicles = others.FindAll(sheet => VehicleSheet.IsOne(sheet, options));
            others.RemoveAll(vehicles.Contains);
            var orders = OrderSheets(file with { Sheet = sites }, [.. others.Except(candidates)], options);
            return new BookSheets(sites, vehicles, [.. others.Except(orders).Where(IsHistory)], all)
            {
                Depots = depots,
                Orders = orders,
            };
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
        var depots = Pick(sites, book.Depots, "depots", options);
        var orders = Pick(sites, book.Orders, "orders", options);
        var joined = SiteJoin.Of(sites with { Sheet = book.Sites }, depots, orders, options, []);
        return (joined, sites with { Sheet = fleet });
    }

    /// <summary>The sheet that <see cref="One"/> finds, as a file.</summary>
    public static InputFile? Pick(InputFile file, List<Sheet> sheets, string what, TableOptions options) =>
        InputException.InFile(file.Name, () => One(sheets, what, options)) is { } sheet
            ? file with
            {
                Sheet = sheet,
            }
            : null;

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

    /// <summary>A fleet's rows may give each vehicle's depot with its coordinates.</summary>
    private static bool IsFleetAtDepots(Sheet sheet, TableOptions options) =>
        VehicleSheet.IsOne(sheet, options)
        && SiteSheet.PlacedHeader(sheet, options)!.Cells.Any(cell => CommonWords.Vehicle.Has(cell.Text));

    private static List<Sheet> OrderSheets(InputFile sites, List<Sheet> sheets, TableOptions options)
    {
        var customers = new Lazy<ColumnTable>(() => SiteSheet.Open(sites, options, []));
        return sheets.FindAll(sheet => DayOrders.IsOne(sites with { Sheet = sheet }, customers, options));
    }

    /// <summary>Past trips have dates too, but they lead from one site to another.</summary>
    private static bool IsHistory(Sheet sheet) =>
        HistoryLayout.Find(sheet) is { } layout && layout.Header.Find(Headings.From) < 0;
}
