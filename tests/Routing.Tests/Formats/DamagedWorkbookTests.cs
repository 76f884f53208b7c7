using System.IO.Compression;
using System.Text;
using Routing.Formats;
using Routing.Tables;

namespace Routing.Tests.Formats;

public class DamagedWorkbookTests
{
    private const string FirstRow = """<row r="1"><c r="A1"><v>7</v></c></row>""";

    [Theory]
    [InlineData("")]
    [InlineData("\0\0\0\0")]
    [InlineData("\uFEFF<html><body>Please sign in</body></html>")]
    public void A_file_that_only_has_the_name_is_refused(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);

        Assert.True(ProblemLoader.IsTable(new("book.xlsx", bytes)));
        Assert.Contains("not an Excel workbook", Refusal(bytes));
    }

    [Fact]
    public void Text_under_the_name_is_read_as_text() => Assert.Equal(2, RowsOf("id\tx\nMill\t1\n"u8.ToArray()).Count);

    [Fact]
    public void An_archive_of_something_else_is_refused() =>
        Assert.Contains("of another format", Refusal(RawWorkbook.Zip("content.xml", "<document/>")));

    [Fact]
    public void A_password_is_named() =>
        Assert.Contains(
            "password",
            Refusal(File.ReadAllBytes(Repository.Path("tests/Routing.Tests/Formats/locked.xlsx")))
        );

    [Fact]
    public void No_cut_or_changed_byte_raises_anything_but_an_input_error()
    {
        var whole = RawWorkbook.Of(FirstRow);
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var at = random.Next(4, whole.Length);
            var changed = whole.ToArray();
            changed[at] ^= (byte)random.Next(1, 256);

            Assert.Contains("cut short", Refusal(whole[..at]));
            Assert.True(Record.Exception(() => RowsOf(changed)) is null or InputException);
        }
    }

    [Fact]
    public void An_archive_that_expands_hugely_is_not_unpacked()
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            using var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(new byte[40 << 20]);
        }

        Assert.Contains("200 times its size", Refusal(stream.ToArray()));
    }

    [Theory]
    [InlineData("""<row r="1048576"><c r="A1048576" s="1"/></row>""")]
    [InlineData("""<row r="2"><c r="XFD2" s="1"/></row>""")]
    public void Empty_cells_that_were_formatted_far_away_are_passed_over(string row) =>
        Assert.Equal("7", Assert.Single(Assert.Single(RowsOf(RawWorkbook.Of(FirstRow + row))).Cells).Text);

    [Theory]
    [InlineData("""<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>""", "cells")]
    [InlineData("""<row r="2000000000"/>""", "rows")]
    public void A_sheet_that_spans_too_much_is_refused(string row, string things) =>
        Assert.Matches($"sheet 'Orders'.* {things} .*past the limit", Refusal(RawWorkbook.Of(FirstRow + row)));

    private static List<Row> RowsOf(byte[] bytes) =>
        [.. Sheet.All(new("book.xlsx", bytes), new(), []).SelectMany(sheet => sheet.Rows)];

    private static string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => RowsOf(bytes)).Message;
}
