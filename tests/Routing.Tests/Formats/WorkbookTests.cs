using ClosedXML.Excel;
using Routing.Tables;

namespace Routing.Tests.Formats;

public class WorkbookTests
{
    [Theory]
    [InlineData(0.25, "h:mm", "06:00")]
    [InlineData(0, "hh:mm", "00:00")]
    [InlineData(0.5416666666, "h:mm AM/PM", "13:00")]
    [InlineData(1, "h:mm", "24:00")]
    [InlineData(1.25, "[$-F400]h:mm:ss", "30:00")]
    [InlineData(1.25, "[h]:mm", "30:00")]
    [InlineData(7.5 / 1440, "mm:ss", "00:07:30")]
    [InlineData(46_085.25, "h:mm \"daily\"", "06:00")]
    public void A_time_reads_as_on_a_clock_in_either_calendar(double serial, string format, string text)
    {
        Assert.Equal(text, TextOf(serial, format, from1904: false));
        Assert.Equal(text, TextOf(serial, format, from1904: true));
    }

    [Theory]
    [InlineData(46_085, "dd/mm/yy", false, "2026-03-04")]
    [InlineData(44_623, "dd/mm/yy", true, "2026-03-04")]
    [InlineData(46_085.25, "d mmm yyyy", false, "2026-03-04")]
    [InlineData(46_085.25, "m/d/yy h:mm", false, "2026-03-04 06:00")]
    public void A_date_reads_year_first(double serial, string format, bool from1904, string text) =>
        Assert.Equal(text, TextOf(serial, format, from1904));

    private static string TextOf(double serial, string format, bool from1904)
    {
        var bytes = RawWorkbook.Of($"<row><c s=\"1\"><v>{serial}</v></c></row>", format, from1904);
        return Workbook.Sheets(bytes).Single().Rows.Single()[0].Text;
    }

    [Fact]
    public void The_visible_sheets_are_read_once()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Shops").Cell(2, 2).Value = "Mill";
        book.AddWorksheet("Lists").Hide().Cell(1, 1).Value = "Van";
        book.AddWorksheet("Orders").Cell(1, 1).Value = 7;
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        var file = new InputFile("book.xlsx", stream.ToArray());

        var sheets = Sheet.All(file, new(), []);

        Assert.Equal(["Shops", "Orders"], sheets.Select(sheet => sheet.Name));
        Assert.Equal((2, "Mill"), (sheets[0].Head[0].Line, sheets[0].Head[0][1].Text));
        Assert.Same(sheets, Sheet.All(file, new(), []));
    }
}
