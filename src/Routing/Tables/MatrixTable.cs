namespace Routing.Tables;

/// <summary>
/// Reads travel costs: a grid with the sites' names along both sides, a bare grid in their order, or rows of from, to
/// and cost.
/// </summary>
internal sealed class MatrixTable
{
    private readonly IReadOnlyList<string> ids;
    private readonly IReadOnlyList<string> listed;
    private readonly SiteNames names;
    private readonly SiteNames listedNames;
    private readonly double[][] costs;
    private readonly HashSet<string> spare = [];

    private MatrixTable(IReadOnlyList<string> ids, IReadOnlyList<string> listed)
    {
        Require.AtMost(
            ids.Count,
            Limits.MatrixSites,
            "sites with a matrix",
            "distances",
            "Give coordinates, or split the problem by region."
        );
        this.ids = ids;
        this.listed = listed;
        names = new(ids);
        listedNames = new(listed);
        costs = [.. ids.Select(_ => Enumerable.Repeat(double.NaN, ids.Count).ToArray())];
    }

    /// <param name="file">The table.</param>
    /// <param name="ids">The sites, in the order wanted.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Receives what was assumed or left out.</param>
    /// <param name="listed">The sites as the user's own table lists them, with any that get no visit.</param>
    public static double[][] Read(
        InputFile file,
        IReadOnlyList<string> ids,
        TableOptions options,
        List<string> notes,
        IReadOnlyList<string>? listed = null
    )
    {
        var table = new MatrixTable(ids, listed ?? ids);
        return Sheet.Read(
            file,
            options,
            notes,
            table.FindHeader,
            "Give the sites' names along the top and the side, or the headings from, to, cost.",
            (sheet, header) =>
            {
                if (IsLong(header))
                    table.ReadLong(sheet, header, options);
                else
                    table.ReadGrid(sheet, header, options);
                return table.Complete(file.Name, notes);
            }
        );
    }

    private static bool IsLong(Row row) => row.Find(Headings.From) >= 0 && row.Find(Headings.To) >= 0;

    private bool IsBare(Row row) =>
        row.Cells.Length == listed.Count && row.Cells.All(cell => cell.IsGap || NumberReader.IsNumber(cell));

    private Row? FindHeader(Sheet sheet) =>
        sheet.Head.Find(row =>
            IsLong(row)
            || IsBare(row)
            || 2 * row.Cells.Count(cell => listedNames.Find(cell.Text) >= 0) > Math.Max(2, ids.Count)
        );

    private void ReadLong(Sheet sheet, Row header, TableOptions options)
    {
        var from = header.Find(Headings.From);
        var to = header.Find(Headings.To);
        var others = Enumerable
            .Range(0, header.Cells.Length)
            .Where(column => column != from && column != to && !header[column].IsEmpty)
            .ToList();
        others = others.Count > 1 ? others.FindAll(column => Headings.Cost.Contains(header[column].Heading)) : others;
        Require.That(
            others.Count == 1,
            sheet.Place(header),
            $"does not show which column is the cost. Keep one beside from and to."
        );
        var numbers = new NumberReader(sheet, options.Decimal, sheet.Below(header).Select(row => row[others[0]]));
        foreach (var row in sheet.Below(header))
            Set(
                sheet,
                row,
                Match(row[from]),
                Match(row[to]),
                () => numbers.Read(row, others[0], header),
                row[others[0]]
            );
    }

    private void ReadGrid(Sheet sheet, Row header, TableOptions options)
    {
        var bare = IsBare(header) && sheet.Rows.Count(row => row.Line >= header.Line) == listed.Count;
        var rows = bare ? sheet.Rows.Where(row => row.Line >= header.Line) : sheet.Below(header);
        var isNamed = !bare && header.Cells.Length > ids.Count && !header.Cells.All(IsListed);

        // The rows' names stand in the first column whose heading is no site's.
        var side = isNamed
            ? Enumerable
                .Range(0, header.Cells.Length)
                .FirstOrDefault(column => !IsListed(header[column]) && rows.Take(10).Any(row => IsListed(row[column])))
            : -1;
        int[] columns =
        [
            .. header.Cells.Select(
                (cell, column) =>
                {
                    if (bare)
                        return names.Find(listed[column]);
                    return column == side ? -1 : Match(cell);
                }
            ),
        ];
        var numbers = new NumberReader(
            sheet,
            options.Decimal,
            rows.SelectMany(row => row.Cells.Where((_, column) => column != side))
        );
        foreach (var (index, row) in rows.Index())
        {
            if (!isNamed && (index >= columns.Length || row.Cells.Length != columns.Length))
                throw new InputException(
                    sheet.Place(row),
                    $"does not fit a grid of {listed.Count} by {listed.Count}. Give a row and a column for each site."
                );
            var from = isNamed ? Match(row[side]) : columns[index];
            for (var column = 0; column < columns.Length; column++)
                Set(
                    sheet,
                    row,
                    from,
                    columns[column],
                    () => numbers.Read(row, column, bare ? new(0, []) : header),
                    row[column]
                );
        }
    }

    private bool IsListed(Cell name) => listedNames.Find(name.Text) >= 0;

    private int Match(Cell name)
    {
        var site = names.Find(name.Text);
        if (site < 0 && !name.IsEmpty && !IsListed(name))
            spare.Add(name.Text);
        return site;
    }

    private void Set(Sheet sheet, Row row, int from, int to, Func<double> read, Cell cell)
    {
        if (from < 0 || to < 0 || from == to || cell.IsGap)
            return;
        if (!double.IsNaN(costs[from][to]))
            throw new InputException(
                sheet.Place(row),
                $"gives the cost from {Names.Quote(ids[from])} to {Names.Quote(ids[to])} a second time. Keep one."
            );
        costs[from][to] = read();
    }

    private double[][] Complete(string file, List<string> notes)
    {
        var all = Enumerable.Range(0, ids.Count).ToList();
        var absent = all.FindAll(site =>
            ids.Count > 1
            && all.TrueForAll(other => double.IsNaN(costs[site][other]) && double.IsNaN(costs[other][site]))
        );
        if (absent.Count > 0)
            throw SiteNames.Unmatched(absent.Select(site => ids[site]), spare);

        // A triangle stands for a symmetric matrix. A stray gap in a full one is a fault.
        var isTriangle = all.TrueForAll(from =>
            all.TrueForAll(to => double.IsNaN(costs[from][to]) || double.IsNaN(costs[to][from]))
        );
        foreach (var from in all)
        {
            foreach (var to in all.Where(to => double.IsNaN(costs[from][to])))
            {
                if (from == to)
                    costs[from][to] = 0;
                else if (isTriangle && !double.IsNaN(costs[to][from]))
                    costs[from][to] = costs[to][from];
                else
                    throw new InputException(
                        null,
                        $"has no cost from {Names.Quote(ids[from])} to {Names.Quote(ids[to])}. "
                            + (spare.Count > 0 ? $"These of its names match no site: {Names.List(spare)}. " : "")
                            + "Add it; a very high one closes the way."
                    );
            }
        }

        if (isTriangle)
            notes.Add($"{file} gives each pair once, so both directions cost the same.");
        if (spare.Count > 0)
            notes.Add($"In {file}, these names match no site and were left out: {Names.List(spare)}.");
        if (ClosedWays.Note(costs, ids, file) is { } closed)
            notes.Add(closed);
        return costs;
    }
}
