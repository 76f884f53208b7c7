namespace Routing.Tables;

/// <summary>Says how a table was read, and names each column that was not.</summary>
internal static class ColumnNotes
{
    private const int MostNamed = 30;

    /// <summary>Each column that was read, with its role and unit.</summary>
    public static string Used(ColumnTable table, string what)
    {
        static string Described(Column column)
        {
            var number = column.Number > 1 ? Invariant($" {column.Number}") : "";
            var reading = column.Reading is null ? "" : $" ({column.Reading})";
            return $"{Names.Quote(column.Title)} as {column.Role?.Name}{number}{reading}";
        }

        var used = table.Columns.Where(column => column.IsUsed).Select(Described);
        return $"Read {what} from {table.Source}: {string.Join(", ", used)}.";
    }

    public static IEnumerable<string> Unused(ColumnTable table)
    {
        foreach (
            var same in table.Columns.Where(column => column.Obstacle is not null).GroupBy(column => column.Obstacle)
        )
        {
            var titles = Names.List(same.Select(column => column.Title));
            yield return $"Not planned with, in {table.Source}: {titles}. {same.Key}";
        }

        var unused = table.Columns.FindAll(column => column is { IsUsed: false, Obstacle: null });
        var idle = unused.FindAll(column => HasNoPart(table, column));
        if (idle.Count > 0)
        {
            var named = idle.Select(column => $"{Names.Quote(column.Title)} ({column.Role!.Name})");
            yield return $"In {table.Source}, this problem has no use for {string.Join(", ", named)}. "
                + $"{ColumnChoice.Option} ROLE=HEADING gives a column another role.";
        }

        var unknown = unused.Except(idle).ToList();
        if (unknown.Count > 0)
        {
            var named = unknown.Take(MostNamed).Select(column => WithOption(table, column));
            var rest = unknown.Skip(MostNamed).Select(column => $", {Names.Quote(column.Title)}");
            yield return $"Not planned with, in {table.Source}: {string.Join(", ", named)}{string.Concat(rest)}. "
                + "--ignore HEADING leaves a column out without this note.";
        }

        foreach (var note in Short(table))
            yield return note;
    }

    public static IEnumerable<string> Short(ColumnTable table)
    {
        if (table.ShortRows.ToList() is [var first, .. var others])
        {
            var more = others.Count > 0 ? $" and {Names.Count(others.Count, "more row")}" : "";
            yield return $"In {table.Source}, the last cells of {table.Place(first)}{more} are missing, "
                + "and were read as empty.";
        }
    }

    /// <summary>The role that a column without one may have been meant to have.</summary>
    public static Role? Suggested(ColumnTable table, Column column) =>
        ByCells(table, column) ?? BySpelling(table, column);

    /// <summary>Whether no column of its role was read, so that choosing it would change nothing.</summary>
    private static bool HasNoPart(ColumnTable table, Column column) =>
        column.Role is not null && !table.Columns.Exists(other => other.IsUsed && other.Role == column.Role);

    private static string WithOption(ColumnTable table, Column column)
    {
        var role = column.Role ?? Suggested(table, column);
        return $"{Names.Quote(column.Title)} ({ColumnChoice.Written(role?.Name ?? "ROLE", column.Title)})";
    }

    /// <summary>Times suggest their role: of two such columns, the first opens and the second closes.</summary>
    private static Role? ByCells(ColumnTable table, Column column)
    {
        bool Holds(Column other, Func<string, bool> fits) =>
            !other.IsUsed && table.Rows.Exists(row => fits(row[other.Index].Text));
        var isOfSites = table.Roles == SiteRoles.All;
        if (Holds(column, text => text.Contains(':') && WrittenTimes.IsRange(text)))
            return isOfSites ? SiteRoles.Window : VehicleRoles.Shift;
        var clocks = table.Columns.FindAll(other =>
            Holds(other, text => text.Contains(':') && WrittenTimes.IsClock(text))
        );
        if (!clocks.Contains(column))
            return null;
        if (clocks.Count > 1 && clocks[0] == column)
            return isOfSites ? SiteRoles.Earliest : VehicleRoles.ShiftStart;
        return isOfSites ? SiteRoles.Deadline : VehicleRoles.ShiftEnd;
    }

    /// <summary>The role whose name is in the heading, or is a slip of the pen away from it.</summary>
    private static Role? BySpelling(ColumnTable table, Column column)
    {
        const int ShortestName = 5;
        const int MostSlips = 2;
        var key = Words.Key(column.Title);
        bool IsNear(string name) =>
            name.Length >= ShortestName
            && (key.Contains(name) || Fastenshtein.Levenshtein.Distance(key, name) <= MostSlips)
            && key.Length >= ShortestName
            && key[0] == name[0];
        return Array.Find(table.Roles, role => IsNear(Words.Key(role.Name)));
    }
}
