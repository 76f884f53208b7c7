namespace Routing.Tables;

/// <summary>A table of sites, depot first.</summary>
/// <param name="Sites">The places.</param>
/// <param name="ReadColumn">
/// Reads the first of some headings, and refuses customers' gaps if told to; null if there is no such column.
/// </param>
internal sealed record SiteTable(Site[] Sites, Func<string[], bool, double?[]?> ReadColumn)
{
    private const string Wanted =
        "Give the headings id, x, y or id, lat, lon; with a distance matrix, id alone will do.";

    public static SiteTable Read(InputFile file, TableOptions options, List<string> notes) =>
        Sheet.Read(file, options, notes, FindHeader, Wanted, (sheet, header) =>
            Read(file.Name, sheet, header, options, notes)
        );

    /// <summary>Each site's number under a field's name or one of its other headings; null where it has none.</summary>
    public double?[] Column(params string[] names) => ReadColumn(names, false) ?? new double?[Sites.Length];

    /// <summary>The customers' certain demand, if the table has a column for it.</summary>
    public double[]? Demand() =>
        ReadColumn(["demand"], true)?[1..] is { } column && Array.TrueForAll(column, value => value is not null)
            ? [.. column.OfType<double>()]
            : null;

    private static Row? FindHeader(Sheet sheet) =>
        sheet.Head.Find(row =>
            (row.Find(Headings.X) >= 0 && row.Find(Headings.Y) >= 0)
            || (row.Find(Headings.Latitude) >= 0 && row.Find(Headings.Longitude) >= 0)
        )
        ?? sheet.Head.Find(row =>
            row.Find(Headings.Site) >= 0 && row.Find([.. Headings.Day, .. Headings.From]) < 0 && row.Cells.Length < 20
        );

    private static SiteTable Read(string file, Sheet sheet, Row header, TableOptions options, List<string> notes)
    {
        int x = header.Find(Headings.X);
        int y = header.Find(Headings.Y);
        int lat = header.Find(Headings.Latitude);
        int lon = header.Find(Headings.Longitude);
        var id = header.Find(Headings.Site);
        var demand = header.Find(["demand"]);
        id =
            id >= 0
                ? id
                : Enumerable
                    .Range(0, header.Cells.Length)
                    .Except([x, y, lat, lon, demand])
                    .FirstOrDefault(column => sheet.Below(header).Any(row => !row[column].IsEmpty), -1);
        Require.That(id >= 0, sheet.Place(header), $"has no column for the sites' names. {Wanted}");
        var rows = sheet.Below(header).Take(Limits.Sites + 1).ToList();
        Require.AtMost(rows.Count, Limits.Sites, "or more sites", "", "Split the problem by region.");
        if (rows is [_, .., var last] && Headings.Total.Contains(last[id].Heading) && rows.Remove(last))
            notes.Add(
                $"In {file}, the last row, {Names.Quote(last[id].Text)}, was left out as a total. "
                    + $"Move it up if it is a site."
            );
        Require.That(
            rows.Count > 0,
            sheet.Place(header),
            $"is a header without rows. List the depot first, then the customers."
        );
        CheckIds(sheet, rows, id);
        PutDepotFirst(file, header, rows, id, notes);

        NumberReader Reader(params int[] columns) =>
            new(sheet, options.Decimal, rows.SelectMany(row => columns.Select(at => row[at])));
        var numbers = Reader(x, y, lat, lon, demand);
        double?[]? ReadColumn(string[] names, bool isRequired)
        {
            var column = header.Find(names.Select(name => name.ToLowerInvariant()));
            var reader = Reader(x, y, lat, lon, demand, column);
            double? Read(Row row, int site) =>
                (isRequired ? site == 0 : row[column].IsGap) ? null : reader.Read(row, column, header);
            return column < 0 ? null : [.. rows.Select(Read)];
        }

        double? Coordinate(Row row, int column, int? most = null)
        {
            if (column < 0)
                return null;
            var value = numbers.Read(row, column, header, isAngle: most is not null, signed: true);
            return Math.Abs(value) > most
                ? throw new InputException(
                    sheet.Place(row, header[column]),
                    Invariant($"{value} is past {most} degrees. Are lat and lon swapped?")
                )
                : value;
        }

        return new(
            [
                .. rows.Select(row => new Site(row[id].Text)
                {
                    X = Coordinate(row, x),
                    Y = Coordinate(row, y),
                    Lat = Coordinate(row, lat, 90),
                    Lon = Coordinate(row, lon, 360),
                }),
            ],
            (names, isRequired) => InputException.InFile(file, () => ReadColumn(names, isRequired))
        );
    }

    private static void CheckIds(Sheet sheet, List<Row> rows, int id)
    {
        var first = new Dictionary<string, Row>();
        foreach (var row in rows)
        {
            if (row[id].IsEmpty)
                throw new InputException(sheet.Place(row), "has no name for its site. Give one, or remove the row.");
            if (!first.TryAdd(row[id].Text, row))
                throw new InputException(
                    sheet.Place(row),
                    $"{Names.Quote(row[id].Text)} is also on {sheet.Place(first[row[id].Text])}. "
                        + "Give each site its own name."
                );
        }
    }

    /// <summary>Sorting a sheet moves the depot, so a row that calls itself the depot wins over the first.</summary>
    private static void PutDepotFirst(string file, Row header, List<Row> rows, int id, List<string> notes)
    {
        var role = header.Find(["type", "role", "kind"]);
        var depots = rows.FindAll(row => row[role].Heading == "depot") is { Count: > 0 } marked
            ? marked
            : rows.FindAll(row => row[id].Heading == "depot");
        Require.That(
            depots.Count <= 1,
            "",
            $"has several depots, {Names.List(depots.Select(row => row[id].Text))}, which is not supported. "
                + $"Plan each on its own."
        );
        if (depots is [var depot])
        {
            rows.Remove(depot);
            rows.Insert(0, depot);
        }
        else
        {
            notes.Add($"The first site in {file}, {Names.Quote(rows[0][id].Text)}, is the depot.");
        }
    }
}
