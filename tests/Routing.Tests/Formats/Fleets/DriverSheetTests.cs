using ClosedXML.Excel;
using Routing.Cvrp;
using Routing.Formats;
using Routing.Pages;
using Routing.Tables;
using Routing.Vrp;
using Routing.Vrptw;
using static Routing.Tests.Formats.Fleets.SheetSamples;

namespace Routing.Tests.Formats.Fleets;

public class DriverSheetTests
{
    [Fact]
    public void The_workbook_has_a_summary_a_sheet_for_each_driver_and_the_orders_left_out()
    {
        var sheets = Workbook.Sheets(Export(Night, Routes, ".xlsx"));

        Assert.Equal(["Summary", "van", "Truck  A B", "Left out"], sheets.Select(sheet => sheet.Name));
        Assert.Equal("2 of 3 vehicles serve 5 of 6 orders: 250 km, 4 h 25 min, cost 250.", Lines(sheets[0])[1]);
        Assert.Equal(
            [
                "Route 1: van",
                "3 stops, 140 km, from 23:45 to 02:20 +1.",
                "Stop|Site|Type|Arrive|Leave|Window|Deliver: kg|Aboard: kg|Distance (km)|Phone|Route|Note",
                "|D|start|23:45|23:45|||6|0",
                "1|a|stop|23:55|00:00 +1||2|4|10|+44 117|007",
                "2|b|stop|00:20 +1|00:20 +1|00:20 +1 to 00:30 +1|3|1|30|||=1+1",
            ],
            Lines(sheets[1])[..6]
        );
        Assert.Contains(Lines(sheets[1]), line =>
            line.StartsWith("|tea|break|01:00 +1|01:10 +1", StringComparison.Ordinal)
        );
        Assert.Contains(Lines(sheets[1]), line => line.EndsWith("|'s Gravenweg", StringComparison.Ordinal));
        Assert.StartsWith("2|D|reload", Lines(sheets[2])[5]);
        Assert.StartsWith("no|z|its load of 50", Lines(sheets[3])[2]);
    }

    [Fact]
    public void No_cell_is_a_formula_and_each_sheet_prints_one_page_wide()
    {
        using var book = Book(Night, Routes);

        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.All(book.Worksheets, sheet =>
            Assert.Equal((1, 0), (sheet.PageSetup.PagesWide, sheet.PageSetup.PagesTall))
        );
        Assert.Equal(3, book.Worksheet("van").PageSetup.FirstRowToRepeatAtTop);
        Assert.Equal(XLDataType.Text, book.Worksheet("van").Cell("K5").DataType);
        Assert.Equal(XLDataType.Number, book.Worksheet("van").Cell("G5").DataType);
    }

    [Theory]
    [InlineData("summary")]
    [InlineData("Left out")]
    [InlineData("History")]
    [InlineData("'[*]?'")]
    [InlineData("bell\u0007 _x0041_ <b>&")]
    [InlineData("A name that is far too long 🚚🚚🚚 for any worksheet")]
    public void Any_name_of_a_vehicle_gives_legal_sheets_that_read_back(string name)
    {
        var problem = Night with { Vehicles = [new(name) { Count = 2, Capacity = [20] }] };
        var plan = new VrpPlan([new(name, ["a", "b", "c"]), new(name, ["=d", "007"])]);

        var read = PlanFile.Read(new("plan.xlsx", Export(problem, plan, ".xlsx")), problem, new());

        Assert.Equal(InShort(plan), InShort(read));
    }

    [Fact]
    public void Many_routes_share_a_sheet_and_still_read_back()
    {
        var sites = Enumerable.Range(0, 211).Select(i => new Site($"s{i}") { X = i, Y = 0 }).ToList();
        var problem = new CvrpProblem
        {
            Sites = sites,
            Fleet = new(1),
            Demand = new() { Values = [.. Enumerable.Repeat(1.0, 210)] },
        };
        var plan = new RoutePlan([.. sites.Skip(1).Select(site => new[] { site.Id })]);

        using var book = Book(problem, plan);

        Assert.Equal(209, book.Worksheet("Routes").PageSetup.RowBreaks.Count);
        Assert.Equal(InShort(plan), InShort(ReadBack(problem, book)));
    }

    [Fact]
    public void Routes_with_windows_get_sheets_with_their_times()
    {
        var problem = new VrptwProblem
        {
            Sites = [new("D") { X = 0, Y = 0 }, new("a") { X = 10, Y = 0 }],
            Windows = [new(), new(20, 30)],
        };

        var sheets = Workbook.Sheets(
            Export(
                problem,
                new RoutePlan([
                    ["a"],
                ]),
                ".xlsx"
            )
        );

        Assert.Equal("Tightest is route 1: 'a' is due by 30, and planned for 20.", Lines(sheets[0])[2]);
        Assert.Equal(["|D|start|0||0", "1|a|stop|20|20 to 30|10", "|D|end|30||20"], Lines(sheets[1])[3..]);
    }

    [SkippableFact]
    public async Task The_report_prints_each_drivers_sheet_on_a_page_of_its_own()
    {
        await using var browser = await Browser.Open();
        var report = new Report("night", Night, Night.Check(Routes).AsResult(), []);
        await browser.Page.SetContentAsync(KindRegistry.Of(Night.Kind).Render(report));

        await browser.Page.AddStyleTagAsync(new() { Content = "section:not(#sheets) { display: none }" });
        var pdf = System.Text.Encoding.Latin1.GetString(await browser.Page.PdfAsync());

        Assert.Contains("/Count 3", pdf);
        Assert.StartsWith("2 of 3 vehicles serve", await browser.Page.TextContentAsync("header .lead"));
        Assert.Contains("00:20 +1 to 00:30 +1", await browser.Page.TextContentAsync("#sheets"));
    }

    private static string[] Lines(Sheet sheet) =>
        [.. sheet.Rows.Select(row => string.Join('|', row.Cells.Select(cell => cell.Text)).TrimEnd('|'))];
}
