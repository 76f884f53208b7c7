using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>Shows a sheet to its user, even one that cannot be read yet.</summary>
internal sealed partial class PreviewedSheet(InputFile file, Sheet sheet, TableOptions options)
{
    public const string Sites = "sites";
    public const string Depots = "depots";
    public const string Orders = "orders";
    public const string Vehicles = "vehicles";
    public const string History = "history";
    public const string Calendar = "calendar";
    public const string Trips = "trips";
    public const string Distances = "distances";
    public const string Times = "times";

    private const int RowsShown = 3;
    private const int MostColumns = 60;
    private const int LongestCell = 80;

    private Row? header;

    public InputFile File => file;

    /// <summary>What the sheet holds: by its columns, until the caller knows better.</summary>
    public string? Holds
    {
        get => field ??= Guess();
        set;
    }

    public bool HasCoordinates => SiteSheet.PlacedHeader(sheet, options) is not null;

    private InputFile AsFile => file with { Sheet = sheet };

    /// <summary>The sheets that hold something; none if the file cannot be opened.</summary>
    public static List<PreviewedSheet> In(InputFile file, TableOptions options)
    {
        // Text in an unknown code page is shown in the usual one, beside the question which it is.
        List<Sheet> Open(string? encoding) =>
            Sheet.All(file, options with { Encoding = encoding }, []).FindAll(sheet => sheet.Head.Count > 0);
        var sheets = OrNull(() => Open(options.Encoding)) ?? OrNull(() => Open("windows-1252")) ?? [];
        return sheets.ConvertAll(sheet => new PreviewedSheet(file, sheet, options));
    }

    /// <summary>A day's orders are known only by the customers that they name.</summary>
    public void LookForOrdersOf(PreviewedSheet sites)
    {
        var customers = new Lazy<ColumnTable>(() => SiteSheet.Open(sites.AsFile, options, []));
        if (sites != this && !HasCoordinates && Holds is Sites or History or null)
            Holds = OrNull(() => DayOrders.IsOne(AsFile, customers, options) ? Orders : null) ?? Holds;
    }

    /// <param name="taken">The tables as a problem has used them; none if there is no problem.</param>
    public TablePreview Show(List<ColumnTable> taken)
    {
        var isIgnored = sheet.Name is not null && options.Ignores(sheet.Name);
        var used = taken.Find(whole => (whole.Joined?.Tables ?? [whole]).Any(Is));
        var table = used?.Joined?.Tables.First(Is) ?? used ?? (isIgnored ? null : OrNull(OpenColumns));
        var layout = Holds == History ? HistoryLayout.Find(sheet) : null;
        header = table?.Header ?? layout?.Header ?? sheet.Head.MaxBy(row => row.Filled)!;
        ColumnPreview Show(Cell cell, int index)
        {
            var title = cell.IsEmpty ? Invariant($"column {index + 1}") : cell.Text;
            var column = table?.Columns.Find(column => column.Index == index);
            var number = column?.Number > 1 ? Invariant($"{column.Number}") : "";
            var role =
                column?.Role is { } known ? known.Name + number
                : layout?.DayColumn == index ? "date"
                : null;

            // Tables that were joined are read through the joined one.
            var read = used == table ? column : used?.Columns.Find(column => column.Title == title);
            var suggested = used is not null && read is { Role: null } ? ColumnNotes.Suggested(used, read) : null;
            return new(title, role, suggested?.Name, read?.Reading, read?.IsUsed, options.Ignores(title));
        }

        var columns = header.Cells.Take(MostColumns).Select(Show).ToList();
        var rows = sheet.Head.Where(row => row.Line > header.Line).Take(RowsShown);
        return new(
            file.Name,
            sheet.Name,
            Holds,
            isIgnored,
            columns,
            [.. rows.Select(row => Cells(row, 0, columns.Count))]
        );
    }

    /// <summary>Null unless a message's place is a row of this sheet. Ask after <see cref="Show"/>.</summary>
    public CellPreview? CellAt(string place)
    {
        const int Neighbours = 3;
        var lines = LineNumber().Matches(place).Select(match => int.Parse(match.Groups[1].Value, provider: null));
        var line = lines.FirstOrDefault(line => place.StartsWith(sheet.Place(new(line, [])), StringComparison.Ordinal));
        if (
            line == 0
            || header is null
            || OrNull(() => sheet.Rows.FirstOrDefault(row => row.Line == line)) is not { } row
        )
            return null;
        var column = Array.FindIndex(header.Cells, heading => sheet.Place(row, heading) == place);
        var first = Math.Max(0, column - Neighbours);
        var count = Math.Min(header.Cells.Length - first, 2 * Neighbours + 1);
        return new(Cells(header, first, count).Cells, Cells(row, first, count), column < 0 ? null : column - first);
    }

    private static RowPreview Cells(Row row, int first, int count)
    {
        string Text(int column) =>
            row[column].Text is { Length: > LongestCell } text ? text[..LongestCell] + "…" : row[column].Text;
        return new(row.Line, [.. Enumerable.Range(first, count).Select(Text)]);
    }

    /// <summary>The reading of the whole problem meets the same fault, and reports it.</summary>
    private static T? OrNull<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private bool Is(ColumnTable table) => table.File == file.Name && table.Sheet.Name == sheet.Name;

    private ColumnTable? OpenColumns() =>
        Holds switch
        {
            Sites => SiteSheet.Open(AsFile, options, []),
            Depots => DepotSheet.Open(AsFile, options, []),
            Orders => DayOrders.Open(AsFile, options, []),
            Vehicles => VehicleSheet.Open(AsFile, options, []),
            _ => null,
        };

    private string? Guess()
    {
        var name = sheet.Name ?? Path.GetFileNameWithoutExtension(file.Name);
        if (VehicleSheet.IsOne(sheet with { Name = name }, options))
            return Vehicles;
        if (HasCoordinates)
            return DepotSheet.IsOne(sheet with { Name = name }, options) ? Depots : Sites;
        if (HistoryLayout.Find(sheet) is { } layout)
            return layout.Header.Find(Headings.From) < 0 ? History : Trips;
        var hasLegs = sheet.Head.Exists(row => row.Find(Headings.From) >= 0 && row.Find(Headings.To) >= 0);
        if (hasLegs || MatrixName().IsMatch(name))
            return TimesName().IsMatch(name) ? Times : Distances;
        return SiteSheet.NamedHeader(sheet, options) is null ? null : Sites;
    }

    [GeneratedRegex(@"(?:line|row) ([0-9]{1,9})\b")]
    private static partial Regex LineNumber();

    [GeneratedRegex("distance|matrix|times|minutes", RegexOptions.IgnoreCase)]
    private static partial Regex MatrixName();

    [GeneratedRegex("time|minute", RegexOptions.IgnoreCase)]
    private static partial Regex TimesName();
}
