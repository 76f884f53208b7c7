using System.Diagnostics;

namespace Routing.Tables;

/// <summary>
/// A table with a row for each site or vehicle, whose columns are known by their roles. It marks each column that is
/// read, so that <see cref="ColumnNotes"/> can name the others.
/// </summary>
internal sealed class ColumnTable
{
    private static readonly char[] ListSeparators = [',', ';', '|', '\n'];
    private static readonly char[] Currencies = ['€', '£', '$', ' ', '\u00A0'];

    private readonly Sheet sheet;
    private readonly Row header;
    private readonly NumberReader numbers;

    public ColumnTable(string file, Sheet sheet, Row header, Role[] roles, TableOptions options)
    {
        this.sheet = sheet;
        this.header = header;
        File = file;
        Roles = roles;
        Rows = [.. sheet.Below(header, mayBeShort: true).Take(Limits.Sites + 1)];
        Require.AtMost(Rows.Count, Limits.Sites, "or more rows", "", "Split the problem by region.");
        Columns = ColumnRoles.Assign(header, Rows, roles, options);
        var figures = Columns.FindAll(column =>
            column.Role is { HasFigures: true } or { Dimension: Dimension.Distance }
        );
        numbers = new(
            sheet,
            options.Decimal,
            Rows.SelectMany(row => figures.Select(column => Bare(row[column.Index])))
        );
    }

    public string File { get; }

    public Role[] Roles { get; }

    public List<Row> Rows { get; }

    public List<Column> Columns { get; }

    public Row Header => header;

    public Sheet Sheet => sheet;

    public JoinedRows? Joined => sheet.Joined;

    /// <summary>The file, and the sheet if it is a workbook.</summary>
    public string Source =>
        (sheet.Name is null ? File : $"{File}, sheet {Names.Quote(sheet.Name)}")
        + (Joined is null ? "" : " and what was added to it");

    /// <summary>Rows of text that end before the header does, and so may have lost a cell anywhere.</summary>
    public IEnumerable<Row> ShortRows =>
        Rows.Where(row => sheet.Separator is not null && Columns.Count > 0 && row.Cells.Length <= Columns[^1].Index);

    /// <summary>Opens the one sheet of a file in which <paramref name="findHeader"/> finds a header.</summary>
    public static ColumnTable Open(
        InputFile file,
        Role[] roles,
        Func<Sheet, Row?> findHeader,
        string wanted,
        TableOptions options,
        List<string> notes
    )
    {
        ColumnTable Read(Sheet sheet, Row header)
        {
            var table = new ColumnTable(file.Name, sheet, header, roles, options);
            Require.That(table.Rows.Count > 0, sheet.Place(header), $"is a header without rows. Fill in the table.");
            return table;
        }

        return Sheet.Read(file, options, notes, findHeader, wanted, Read);
    }

    /// <summary>An empty cell, or a dash for "none".</summary>
    public static bool IsBlank(Cell cell) => cell.Text is "" or "-" or "--" or "–" or "—";

    /// <summary>Whether some cell gives any of these roles.</summary>
    public bool Has(params Role[] roles) =>
        Columns.Exists(column => roles.Contains(column.Role) && Rows.Exists(row => !row[column.Index].IsGap));

    /// <summary>The columns of a role. The user's choice wins over what headings suggest.</summary>
    public List<Column> All(Role role)
    {
        var all = Columns.FindAll(column => column.Role == role);
        var chosen = all.Where(column => column.Choice is not null).OrderBy(column => column.Choice).ToList();
        bool IsPutOut(Column column) => chosen.Exists(other => other.Number == column.Number);
        return [.. chosen, .. all.Where(column => !IsPutOut(column))];
    }

    /// <summary>The one column of a role; null if there is none.</summary>
    /// <exception cref="InputException">Several could be meant.</exception>
    public Column? Find(Role role, int number = 1)
    {
        var found = All(role).FindAll(column => column.Number == number);
        if (found.Count <= 1)
            return found.FirstOrDefault();
        if (found.FindAll(column => header[column.Index].Heading == new Cell(role.Name).Heading) is [var named])
            return named;
        throw Error(
            header,
            null,
            $"{Names.List(found.Select(column => column.Title))} could each be the {role.Name}. "
                + $"Choose one, as with {ColumnChoice.Written(role.Name, found[0].Title)}."
        );
    }

    /// <summary>Null for a gap, or if there is no such column.</summary>
    public string? Text(Row row, Column? column)
    {
        if (column is null)
            return null;
        Debug.Assert(Columns.Contains(column), "The column is another table's.");
        column.IsUsed = true;
        return row[column.Index].IsGap ? null : row[column.Index].Text;
    }

    public double? Number(Row row, Column? column) => Text(row, column) is null ? null : RequiredNumber(row, column!);

    public double RequiredNumber(Row row, Column column, bool isAngle = false, bool signed = false) =>
        NumberIn(Bare(row[column.Index]), row, column, isAngle, signed);

    /// <summary>Reads a part of a cell as a number.</summary>
    public double NumberIn(Cell part, Row row, Column column, bool isAngle = false, bool signed = false)
    {
        column.IsUsed = true;
        var heading = new Row(header.Line, [new(column.Title)]);
        return InputException.InFile(File, () => numbers.Read(new(row.Line, [part]), 0, heading, isAngle, signed));
    }

    /// <summary>An amount of a load. A blank is none, but "n/a" or "?" is not known, and is refused.</summary>
    public double Amount(Row row, Column column)
    {
        column.IsUsed = true;
        column.Reading ??= column.Load.Unit?.Name;
        return IsBlank(row[column.Index]) ? 0 : RequiredNumber(row, column);
    }

    public int? Whole(Row row, Column? column)
    {
        if (Number(row, column) is not { } number)
            return null;
        return double.IsInteger(number) && number <= int.MaxValue
            ? (int)number
            : throw Error(row, column, $"{Names.Quote(row[column!.Index].Text)} is no count. Give a whole number.");
    }

    public bool? Flag(Row row, Column? column)
    {
        if (Text(row, column) is not { } text)
            return null;
        return CommonWords.Flag(new(text))
            ?? throw Error(row, column, $"{Names.Quote(text)} is neither yes nor no. Give one, or leave it empty.");
    }

    public string[] List(Row row, Column? column) =>
        Text(row, column)?.Split(ListSeparators, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        ?? [];

    public string Place(Row row) => sheet.Place(row);

    public InputException Error(Row row, Column? column, string fault) =>
        new(sheet.Place(row, column is null ? null : new Cell(column.Title)), fault, File);

    /// <summary>Takes a last row such as "Total" off the rows.</summary>
    public void DropTotal(Column? names, List<string> notes)
    {
        if (names is null || Rows is not [_, .., var last] || !Headings.Total.Contains(last[names.Index].Heading))
            return;
        Rows.RemoveAt(Rows.Count - 1);
        notes.Add(
            $"In {File}, the last row, {Names.Quote(last[names.Index].Text)}, was left out as a total. "
                + "Move it up if it is none."
        );
    }

    private static Cell Bare(Cell cell) => cell with { Text = cell.Text.Trim(Currencies) };
}
