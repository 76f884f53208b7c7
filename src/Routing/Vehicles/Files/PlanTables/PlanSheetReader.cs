using System.Text.RegularExpressions;
using Routing.Pages;
using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>
/// Finds the routes on the sheets of a plan: drivers' sheets, each under its title, or one table of all routes.
/// </summary>
internal sealed partial class PlanSheetReader(PlanSites sites, List<string> notes)
{
    private const int MostPlacesNamed = 5;

    public List<TableRoute> Routes(IReadOnlyList<Sheet> sheets)
    {
        var routes = new List<TableRoute>();
        var isPlan = false;
        foreach (var sheet in sheets)
        {
            var title = sheet.Head.FirstOrDefault()?[0].Text;
            if (IsNamed(PlanSheets.SummaryName, sheet, title) || IsNamed(PlanSheets.LeftOutName, sheet, title))
            {
                isPlan |= sheet.Name is not null;
            }
            else if (sheet.Head.Find(PlanColumns.IsHeader) is { } header)
            {
                routes.AddRange(RoutesOn(sheet, header));
                isPlan = true;
            }
            else if (sheet is { Name: { } name, Head.Count: > 0 })
            {
                notes.Add($"The sheet {Names.Quote(name)} has no column 'Site', and was not read.");
            }
        }

        Require.That(
            isPlan,
            "",
            $"has no routes. Give a table with the columns 'route' and 'site', as --output writes it."
        );
        return routes;
    }

    /// <summary>A driver's sheet has its own title, whatever the worksheet is called.</summary>
    private static bool IsNamed(string name, Sheet sheet, string? title) =>
        (title == name || sheet.Name == name) && !sheet.Head.Exists(row => Title(row, siteColumn: -1) is not null);

    private static Match? Title(Row row, int siteColumn)
    {
        var column = Array.FindIndex(row.Cells, cell => !cell.IsEmpty);
        if (row.Filled != 1 || column == siteColumn)
            return null;
        return RouteTitle().Match(row[column].Text) is { Success: true } title ? title : null;
    }

    private List<TableRoute> RoutesOn(Sheet sheet, Row header)
    {
        var columns = new PlanColumns(header);
        var hasTitle = sheet.Head.Exists(row => row.Line < header.Line && Title(row, siteColumn: -1) is not null);
        var routes = new List<TableRoute>();
        if (!hasTitle)
            routes.Add(new($"the sheet {Names.Quote(sheet.Name ?? "")}", sheet.Place(header), sheet.Name ?? "", []));
        var unread = new List<string>();
        var isInTable = false;
        foreach (var row in sheet.Rows)
        {
            var place = sheet.Place(row);
            if (hasTitle && Title(row, isInTable ? columns.Site : -1) is { } title)
            {
                routes.Add(new($"route {title.Groups["number"].Value}", place, title.Groups["vehicle"].Value, []));
                isInTable = routes.Count > 1;
            }
            else if (row.Line <= header.Line || columns.Repeats(row))
            {
                isInTable = row.Line >= header.Line;
            }
            else if (columns.Read(row, place, sites) is { } read)
            {
                routes[^1].Rows.Add(read);
            }
            else if (routes.Count == 1 || routes[^1].Rows.Count > 0)
            {
                // Under a later title, the first row without a site is the route's totals.
                unread.Add(place);
            }
        }

        NoteUnread(unread);
        if (hasTitle)
            return routes;
        if (columns.NamesRoutes)
            return new RouteBlocks(routes[0].Rows, notes).Routes();
        Require.That(
            sheet.Name is not null,
            sheet.Place(header),
            $"has no column 'route' or 'vehicle'. Add one, or a title such as 'Route 1: van' above it."
        );
        return routes;
    }

    private void NoteUnread(List<string> places)
    {
        var more = places.Count > MostPlacesNamed ? Invariant($"; and {places.Count - MostPlacesNamed} more") : "";
        if (places.Count > 0)
            notes.Add($"Rows without a site were not read: {string.Join("; ", places.Take(MostPlacesNamed))}{more}.");
    }

    [GeneratedRegex(
        @"^route\s*(?<number>[0-9]+)\s*(:\s*(?<vehicle>.*))?$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex RouteTitle();
}
