namespace Routing.Tables;

/// <summary>
/// The rows of a text table or of one worksheet. Those of text are parsed afresh on each pass, so they are never
/// all held.
/// </summary>
/// <param name="Name">The worksheet's name; null for text.</param>
/// <param name="Rows">The rows that hold something.</param>
/// <param name="Separator">The text's separator; null for a worksheet.</param>
internal sealed record Sheet(string? Name, IEnumerable<Row> Rows, char? Separator)
{
    private const int HeadRows = 60;

    private List<Row>? head;

    /// <summary>The first rows, among which the header must be.</summary>
    public List<Row> Head => head ??= [.. Rows.Take(HeadRows)];

    /// <summary>Where its rows come from, if it was put together from several tables.</summary>
    public JoinedRows? Joined { get; init; }

    /// <summary>The sheets of a workbook, or a text table as the only one.</summary>
    public static List<Sheet> All(InputFile file, TableOptions options, List<string> notes)
    {
        if (file.Sheet is { } meant)
            return [meant];
        return Workbook.IsOne(file.Bytes) ? file.Worksheets : [TextTable.Open(file, options.Encoding, notes)];
    }

    /// <summary>Reads the one sheet of a file in which <paramref name="findHeader"/> finds a header.</summary>
    public static T Read<THeader, T>(
        InputFile file,
        TableOptions options,
        List<string> notes,
        Func<Sheet, THeader?> findHeader,
        string wanted,
        Func<Sheet, THeader, T> read
    )
        where THeader : class => InputException.InFile(file.Name, () =>
        {
            var sheets = All(file, options, notes);
            var found = sheets
                .Select(sheet => (Sheet: sheet, Header: findHeader(sheet)))
                .Where(entry => entry.Header is not null)
                .ToList();
            var named = found.FindAll(entry =>
                string.Equals(entry.Sheet.Name, options.Sheet, StringComparison.OrdinalIgnoreCase)
            );
            Require.That(
                options.Sheet is null
                    || sheets.Count == 1
                    || sheets.Exists(sheet => options.Sheet.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)),
                "sheet",
                $"{Names.Quote(options.Sheet ?? "")} is not among the sheets, "
                    + $"{Names.List(sheets.Select(sheet => sheet.Name ?? ""))}."
            );
            Require.That(
                found.Count > 0,
                "",
                $"has no header with data under it in its first {HeadRows} rows. {wanted}"
            );
            Require.That(
                found.Count == 1 || named.Count == 1,
                "",
                $"has several sheets that could be meant: "
                    + $"{Names.List(found.Select(entry => entry.Sheet.Name ?? ""))}. "
                    + $"Choose with {TableOptions.HowToSet("sheet", "NAME")}."
            );
            var (chosen, header) = named.Count == 1 ? named[0] : found[0];
            return read(chosen, header!);
        });

    public string Place(Row row, Cell? column = null) =>
        Joined?.Place(row, column)
        ?? (Name is null ? $"line {row.Line}" : $"sheet {Names.Quote(Name)}, row {row.Line}")
            + (column is { } heading ? $", column {Names.Quote(heading.Text)}" : "");

    /// <summary>
    /// The rows under a header, without repeats of it. A row of another width would put values under the wrong heading.
    /// </summary>
    /// <param name="header">The header.</param>
    /// <param name="mayBeShort">Whether a row may end early. The caller then says which did.</param>
    public IEnumerable<Row> Below(Row header, bool mayBeShort = false)
    {
        var width = Array.FindLastIndex(header.Cells, cell => !cell.IsEmpty) + 1;
        foreach (
            var row in Rows.SkipWhile(row => row.Line <= header.Line)
                .Where(row => !row.Cells.AsSpan().SequenceEqual(header.Cells))
        )
        {
            var used = Array.FindLastIndex(row.Cells, cell => !cell.IsEmpty) + 1;
            if (used > width)
            {
                throw new InputException(
                    Place(row),
                    $"has {used} cells, but the header has {width}. Give each column a heading, "
                        + "and quote any value that contains the separator."
                );
            }

            if (!mayBeShort && Separator is not null && row.Cells.Length < width && row.Filled > 1)
                throw new InputException(
                    Place(row),
                    $"has {row.Cells.Length} cells, but the header has {width}. Keep the separators around empty cells."
                );
            yield return row;
        }
    }
}
