using System.Text;
using ClosedXML.Excel;
using Routing.Cvrp;
using Routing.Formats;
using static Routing.Tests.Formats.Fleets.SheetSamples;

namespace Routing.Tests.Formats.Fleets;

/// <summary>Our own CSV and workbook, as a planner changes them.</summary>
public class EditedPlanTests
{
    private const string Truck = "Truck: A/B: =d D 007";

    private static readonly CvrpProblem Shops = new()
    {
        Sites = [.. "Dabcde".Select((name, i) => new Site($"{name}") { X = i * i, Y = i % 2 })],
        Fleet = new(5),
        Demand = new() { Values = [1, 1, 1, 1, 1] },
    };

    private static readonly RoutePlan ShopRoutes = new([
        ["a", "b", "c"],
        ["d", "e"],
    ]);

    [Theory]
    [InlineData(".csv")]
    [InlineData(".xlsx")]
    public void A_plan_comes_back_as_it_went_out(string extension)
    {
        foreach (var (problem, plan) in new (Problem, Plan)[] { (Night, Routes), (Shops, ShopRoutes) })
        {
            var read = PlanFile.Read(new("plan", Export(problem, plan, extension)), problem, new());

            Assert.Equal(InShort(plan), InShort(read));
            Assert.Empty(read.Notes);
        }
    }

    /// <summary>Each row is a route, a stop number and a site. The distances are those that we wrote.</summary>
    [Theory]
    [InlineData("1,0,D 1,2,b 1,1,a 1,3,c 1,4,D", "b a c", "the order of the rows was used")]
    [InlineData("1,0,D 1,2,a 1,1,b 1,3,c 1,4,D", "b a c", "numbers were retyped")]
    [InlineData("1,0,D 1,2.5,a 1,3,c 1,2,b 1,4,D", "b a c", "numbers were retyped")]
    [InlineData("1,0,D 1,1,a 1,3,c 1,4,D", "a c", null)]
    [InlineData("1,0,D 1,2,b 1,3,c 1,4,D 1,1,a", "b c a", "the order of the rows was used")]
    [InlineData("1,0,D 1,1,a 2,2,e 1,2,b 1,3,c 1,4,D 2,0,D 2,1,d 2,3,D", "a e b c | d", "Taken as moved")]
    [InlineData("1,0,D 1,1,a 2,2,b 1,3,c 1,4,D 2,0,D 2,1,d 2,2,e 2,3,D", "a c | d b e", "the route that they name")]
    [InlineData("1,0,D 1,1,a 3,2,b 1,3,c 1,4,D 2,0,D 2,1,d 2,2,e 2,3,D", "a c | d e | b", "the route that they name")]
    [InlineData("1,0,D 1,1,a ,,e 1,2,b 1,4,D", "a e b", "Taken as moved")]
    [InlineData("2,2,e 2,1,d 1,0,D 1,4,D 2,0,D 2,3,D 1,3,c 1,2,b 1,1,a", "a b c | d e", "do not stand route by route")]
    [InlineData("1,2,a 2,1,b 1,1,c", "c a | b", "do not stand route by route")]
    [InlineData("1,0,D 1,1,a 1,,D 1,2,b 1,4,D", "a b", "do not reload")]
    [InlineData("1,0,D 1,1,A 1,2, 1,3,x 1,4,D", "a x", "without a site")]
    public void An_edited_table_says_what_was_used(string rows, string expected, string? note)
    {
        var plan = ShopTable(rows);

        Assert.Equal(expected, InShort(plan));
        if (note is null)
            Assert.Empty(plan.Notes);
        else
            Assert.Contains(note, plan.Notes[0]);
    }

    [Theory]
    [InlineData("1,0,D 2,1,d 1,2,b 1,3,D 2,0,D 1,1,a 2,2,e 2,3,D", "line 3", "either could be meant")]
    [InlineData("1,0,D 1,1,a 1,2,D ,,b", "line 5", "is on no route")]
    public void A_row_whose_route_is_open_is_refused(string rows, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ShopTable(rows));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void A_table_saved_by_another_spreadsheet_gives_the_same_plan()
    {
        var text = Encoding.UTF8.GetString(Export(Night, Routes, ".csv")).TrimStart('\uFEFF');
        var saved =
            "Monday;;\n\n" + text.Replace(',', ';').Replace('.', ',').Replace(";007;0;", ";7;0;").ToUpperInvariant();

        var plan = PlanFile.Read(
            new("plan.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(saved)]),
            Night,
            new()
        );

        Assert.Equal(InShort(Routes), InShort(plan));
    }

    [Fact]
    public void Rows_move_between_sheets_and_from_the_orders_left_out()
    {
        using var book = Book(Night, Routes);
        Move(RowOf(book, 2, "c"), RowOf(book, 3, "=d"));
        Move(RowOf(book, 4, "z"), RowOf(book, 2, "b"));
        RowOf(book, 3, "007").Delete();

        var plan = ReadBack(Night, book);

        Assert.Equal("van: a z b | Truck: A/B: c =d D", InShort(plan));
        Assert.Contains("On route 2, the order of the rows was used", Assert.Single(plan.Notes));
    }

    [Fact]
    public void Numbers_retyped_on_a_sheet_are_followed()
    {
        using var book = Book(Night, Routes);
        RowOf(book, 2, "a").Cell(1).Value = 3;
        RowOf(book, 2, "c").Cell(1).Value = 1;

        Assert.Equal($"van: c b a | {Truck}", InShort(ReadBack(Night, book)));
    }

    [Fact]
    public void A_copied_sheet_goes_to_the_vehicle_in_its_title_and_a_sheet_of_notes_is_named()
    {
        using var book = Book(Night, Routes);
        book.Worksheet(2).CopyTo("copy").Cell("A1").Value = "Route 1: Spare";
        book.Worksheet(2).Delete();
        book.AddWorksheet("Mine").Cell("A1").Value = "Call the garage";

        var plan = ReadBack(Night, book);

        Assert.Equal($"{Truck} | spare: a b c", InShort(plan));
        Assert.Contains("'Mine'", Assert.Single(plan.Notes));
    }

    [Fact]
    public void The_command_checks_an_edited_workbook_and_writes_new_sheets_only_if_they_can_be_driven()
    {
        using var scratch = new Scratch();
        using var book = Book(Night, Routes);
        var problem = scratch.Write("night.json", ProblemFile.ToJson(Night));
        Move(RowOf(book, 2, "a"), RowOf(book, 2, "c"));
        book.SaveAs(scratch.Path("good.xlsx"));
        Move(RowOf(book, 2, "c"), RowOf(book, 2, "b"));
        book.SaveAs(scratch.Path("late.xlsx"));

        var good = Command.Run("check", problem, scratch.Path("good.xlsx"), "--output", scratch.Path("new.csv"));
        var late = Command.Run("check", problem, scratch.Path("late.xlsx"), "--output", scratch.Path("none.csv"));

        Assert.Equal((0, 3), (good.ExitCode, late.ExitCode));
        Assert.Contains("the order of the rows was used", good.Errors);
        Assert.Equal($"van: b a c | {Truck}", InShort(PlanFile.Load(scratch.Path("new.csv"), Night)));
        Assert.False(File.Exists(scratch.Path("none.csv")));
    }

    private static Plan ShopTable(string rows)
    {
        var written = Encoding
            .UTF8.GetString(Export(Shops, ShopRoutes, ".csv"))
            .Split("\r\n")
            .Select(row => row.Split(','));
        var legs = written
            .Where(row => row.Length > 5)
            .DistinctBy(row => row[2])
            .ToDictionary(row => row[2], row => row[5]);
        var lines = rows.Split(' ').Select(row => $"{row},{legs.GetValueOrDefault(row.Split(',')[2])}");
        return PlanFile.Read(
            new("plan.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend("route,stop,site,legCost")))),
            Shops,
            new()
        );
    }

    private static IXLRow RowOf(XLWorkbook book, int sheet, string site) =>
        book.Worksheet(sheet).RowsUsed().First(row => row.Cell(2).GetString() == site);

    private static void Move(IXLRow row, IXLRow before)
    {
        var cells = row.CellsUsed().Select(cell => (cell.Address.ColumnNumber, cell.Value)).ToList();
        var sheet = row.Worksheet;
        var from = row.RowNumber();
        var to = before.RowNumber();
        var target = before.Worksheet;
        before.InsertRowsAbove(1);
        foreach (var (column, value) in cells)
            target.Cell(to, column).Value = value;
        sheet.Row(sheet == target && from >= to ? from + 1 : from).Delete();
    }
}
