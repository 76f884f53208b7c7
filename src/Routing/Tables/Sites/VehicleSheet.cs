namespace Routing.Tables;

/// <summary>Finds a table of vehicles.</summary>
internal static class VehicleSheet
{
    private const string Wanted =
        "Give a row for each vehicle under headings such as vehicle, capacity, depot and shift, "
        + "or say what its columns mean, as with --column capacity=HEADING.";

    /// <summary>Roles that a list of sites, drivers or products may have as well.</summary>
    private static readonly Role[] Commonplace =
    [
        VehicleRoles.Id,
        VehicleRoles.Type,
        VehicleRoles.Count,
        VehicleRoles.Start,
        VehicleRoles.End,
    ];

    public static ColumnTable Open(InputFile file, TableOptions options, List<string> notes) =>
        ColumnTable.Open(file, VehicleRoles.All, sheet => Header(sheet, file, options), Wanted, options, notes);

    /// <summary>Whether a workbook's sheet is one, though nobody said so.</summary>
    public static bool IsOne(Sheet sheet, TableOptions options)
    {
        if (Header(sheet, options) is not { } header || header.Find(Headings.Day) >= 0)
            return false;
        var roles = ColumnRoles.In(header, VehicleRoles.All, options);
        var headings = header.Cells.Select(cell => new Heading(cell.Text)).ToList();
        var speaksOfVehicles = headings.Exists(heading => heading.Terms.Any(CommonWords.Vehicle.Has));
        var isAboutSites = headings.Exists(heading =>
            SiteRoles.Id.IsHeadedBy(heading)
            && !VehicleRoles.Id.IsHeadedBy(heading)
            && !VehicleRoles.Start.IsHeadedBy(heading)
        );
        var hasCapacity = headings.Exists(heading => LoadHeading.Of(heading).Sense == LoadSense.Capacity);
        var rules = roles.Except(Commonplace).Count();
        var isNamedSo = new Heading(sheet.Name ?? "").Terms.Any(IsFleetWord);
        return !isAboutSites && (isNamedSo || rules > 1 || (rules == 1 && (speaksOfVehicles || hasCapacity)));
    }

    private static bool IsFleetWord(string word) =>
        word is "fleet" or "flotte" or "flota" or "flotta" or "fuhrpark" or "wagenpark"
        || CommonWords.Vehicle.Has(word)
        || CommonWords.Vehicle.Has(word[..^1]);

    /// <summary>Among several sheets, a column of names is not enough to go by.</summary>
    private static Row? Header(Sheet sheet, InputFile file, TableOptions options)
    {
        var isAlone = sheet.Name is null || file.Sheet is not null || file.Worksheets.Count == 1;
        return isAlone || IsOne(sheet, options) ? Header(sheet, options) : null;
    }

    /// <summary>The first row with the most roles, since a title above it may have one.</summary>
    private static Row? Header(Sheet sheet, TableOptions options)
    {
        const int RowsTried = 20;
        var counted = sheet
            .Head.Take(RowsTried)
            .Select(row => (Row: row, Roles: ColumnRoles.In(row, VehicleRoles.All, options).Count))
            .Where(entry => entry.Roles > 0)
            .ToList();
        return counted.Count == 0 ? null : counted.MaxBy(entry => (entry.Roles, Math.Min(entry.Row.Filled, 2))).Row;
    }
}
