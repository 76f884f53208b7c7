using Routing.Tables;

namespace Routing.Pages;

/// <summary>What one driver takes along.</summary>
/// <param name="Name">A short name, for a worksheet.</param>
/// <param name="Title">The route and its vehicle.</param>
/// <param name="Totals">The route in one line.</param>
/// <param name="Steps">A row for each step. All sheets of a plan have the same columns, so that rows can move.</param>
internal sealed record DriverSheet(string Name, string Title, string Totals, Table Steps);

/// <summary>A plan as it leaves the office, in a workbook or on paper.</summary>
/// <param name="Routes">A row for each route.</param>
/// <param name="Drivers">A sheet for each route.</param>
/// <param name="LeftOut">The orders that are on no route; null if there are none.</param>
internal sealed record PlanSheets(Table Routes, IReadOnlyList<DriverSheet> Drivers, Table? LeftOut = null)
{
    public const string SummaryName = "Summary";
    public const string LeftOutName = "Left out";

    /// <summary>More routes share one worksheet, so that the workbook stays within what we read back.</summary>
    private const int MostDriversApart = 150;

    /// <summary>The summary, the drivers' sheets, and the orders left out.</summary>
    public byte[] ToWorkbook(IEnumerable<string> overview)
    {
        static SheetPage PageOf(DriverSheet driver) => Page(driver.Title, [driver.Totals], driver.Steps);
        List<OutputSheet> sheets = [new(SummaryName, [Page(SummaryName, [.. overview], Routes)])];
        if (Drivers.Count > MostDriversApart)
            sheets.Add(new("Routes", [.. Drivers.Select(PageOf)]));
        else
            sheets.AddRange(Drivers.Select(driver => new OutputSheet(driver.Name, [PageOf(driver)])));
        if (LeftOut is not null)
            sheets.Add(new(LeftOutName, [Page(LeftOutName, [], LeftOut)]));
        return WorkbookOutput.Write(sheets);
    }

    /// <summary>The drivers' sheets as a section of a report, where each prints on a page of its own.</summary>
    public Html ToSection()
    {
        static Html Sheet(DriverSheet driver, int index)
        {
            var swatch = Html.Of($"""<span style="color: {RouteMap.Colour(index)}">■</span>""");
            var steps = ReportPage.Tabulate(driver.Steps);
            return Html.Of($"<article><h3>{swatch} {driver.Title}</h3><p>{driver.Totals}</p>{steps}</article>");
        }

        if (Drivers.Count == 0)
            return default;
        var body = Html.Of(
            $"""
            <p class="caption">Print this report for a page for each driver.</p>
            <div class="sheets" tabindex="0">{Drivers.Select(Sheet)}</div>
            """
        );
        return ReportPage.Section("sheets", "Drivers' sheets", body);
    }

    private static SheetPage Page(string title, string[] lines, Table table) =>
        new(
            title,
            table.Caption.Length > 0 ? [.. lines, table.Caption] : lines,
            [.. table.Columns.Select(column => (column.Title, column.IsNumber))],
            table.Rows
        );
}
