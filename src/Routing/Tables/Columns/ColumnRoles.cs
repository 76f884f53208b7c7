using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>Gives each column its role: by the user's word, or else by its heading and its cells.</summary>
internal static partial class ColumnRoles
{
    /// <summary>A header is known by its first cells, which spares reading all of a wide history's.</summary>
    private const int CellsOfHeader = 100;

    /// <summary>The columns that hold something and that the user does not ignore.</summary>
    public static List<Column> Assign(Row header, List<Row> rows, Role[] roles, TableOptions options)
    {
        var columns = new List<Column>();
        for (var index = 0; index < header.Cells.Length; index++)
        {
            var column = new Column(index, new(header[index].Text));
            var cells = rows.Select(row => row[column.Index]).Where(cell => !cell.IsEmpty).ToList();
            if (options.Ignores(header[index].Text))
                continue;
            if (TakeChoice(column, roles, options) || cells.Count > 0)
                columns.Add(column);
            if (column.Choice is not null)
                continue;
            column.Role = RoleOf(column.Heading, cells, roles);
            column.Number = column.Role is { IsNumbered: true } ? column.Heading.Number : 1;
        }

        if (roles == SiteRoles.All)
            PairWindowEnds(columns, rows);
        NumberRepeats(columns);
        return columns;
    }

    /// <summary>The roles that a row would give if it were the header.</summary>
    public static HashSet<Role> In(Row row, Role[] roles, TableOptions options)
    {
        var found = new HashSet<Role>();
        foreach (var cell in row.Cells.Take(CellsOfHeader))
        {
            var column = new Column(0, new(cell.Text));
            if (cell.IsEmpty || options.Ignores(cell.Text))
                continue;
            if (!TakeChoice(column, roles, options) && cell.Text.Any(char.IsLetter))
                column.Role = Array.Find(roles, role => role.IsHeadedBy(column.Heading));
            if (column.Role is not null)
                found.Add(column.Role);
        }

        return found;
    }

    private static bool TakeChoice(Column column, Role[] roles, TableOptions options)
    {
        foreach (var (place, choice) in (options.Columns ?? []).Index())
        {
            var isMeant = column.Heading.IsCalled(choice.Heading) || column.Title == choice.Heading;
            if (!isMeant || choice.RoleAmong(roles) is not { } role)
                continue;
            column.Role = role;
            column.Choice = place;
            column.Number = choice.Number ?? 1;
            return true;
        }

        return false;
    }

    private static Role? RoleOf(Heading heading, List<Cell> cells, Role[] roles)
    {
        var hasFigures = cells.TrueForAll(cell => cell.IsGap) || cells.Exists(IsFigure);
        return Array.Find(roles, role => role.MayBeHeadedBy(heading) && cells.Exists(cell => role.Fits(cell)))
            ?? Array.Find(roles, role => (hasFigures || !role.HasFigures) && role.IsHeadedBy(heading));
    }

    private static bool IsFigure(Cell cell) => Figure().IsMatch(cell.Text) && !Date().IsMatch(cell.Text);

    /// <summary>Over plain numbers, "start" or "to" alone may be anything. Side by side they are a window.</summary>
    private static void PairWindowEnds(List<Column> columns, List<Row> rows)
    {
        bool MayBe(Column column, Role role) =>
            column.Role is null
            && role.MayBeHeadedBy(column.Heading)
            && rows.Select(row => row[column.Index]).All(cell => cell.IsGap || IsTimeOfPlainWindow(cell));
        if (columns.Exists(column => column.Role is { IsNumbered: true }))
            return;
        foreach (var (first, second) in columns.Zip(columns.Skip(1)))
        {
            if (!MayBe(first, SiteRoles.Earliest) || !MayBe(second, SiteRoles.Deadline))
                continue;
            first.Role = SiteRoles.Earliest;
            first.Number = first.Heading.Number;
            second.Role = SiteRoles.Deadline;
            second.Number = second.Heading.Number;
        }
    }

    private static bool IsTimeOfPlainWindow(Cell cell) => NumberReader.IsNumber(cell) && !HistoryLayout.IsDate(cell);

    /// <summary>"From, To, From, To" is two windows, and so is a role that the user gives twice.</summary>
    private static void NumberRepeats(List<Column> columns)
    {
        var repeats = columns
            .Where(column => column.Role is { IsNumbered: true })
            .GroupBy(column => (column.Role, column.Number, column.Choice is null ? column.Heading.Text : null));
        foreach (var same in repeats.ToList())
        {
            foreach (var (before, column) in same.OrderBy(column => column.Choice).Index())
                column.Number += before;
        }
    }

    /// <summary>A digit that is no part of a code such as "K2".</summary>
    [GeneratedRegex(@"(?<![\p{L}0-9])[0-9]")]
    private static partial Regex Figure();

    [GeneratedRegex(@"^[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}$")]
    private static partial Regex Date();
}
