using ClosedXML.Excel;

namespace Routing.Tables;

/// <summary>A table under a title and some lines, which starts a printed page.</summary>
/// <param name="Title">Its first row.</param>
/// <param name="Lines">The rows between the title and the table.</param>
/// <param name="Columns">Its columns. Only in a column of numbers may a cell become a number.</param>
/// <param name="Rows">Its cells.</param>
internal sealed record SheetPage(
    string Title,
    IReadOnlyList<string> Lines,
    IReadOnlyList<(string Heading, bool IsNumber)> Columns,
    IReadOnlyList<string[]> Rows
);

/// <summary>A worksheet to write. Its pages have the same columns.</summary>
internal sealed record OutputSheet(string Name, IReadOnlyList<SheetPage> Pages);

/// <summary>Writes Excel workbooks that are fit to print. A cell is text or a number, and never a formula.</summary>
internal static class WorkbookOutput
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>Excel holds 32,767 characters in a cell.</summary>
    private const int LongestText = 32_000;

    // Widths are in characters, heights in points, and margins in inches.
    private const int NarrowestColumn = 5;
    private const int WidestColumn = 44;
    private const int Padding = 2;
    private const int NarrowestTable = 80;
    private const int WidestUprightTable = 100;
    private const double LineHeight = 15;
    private const double TallestRow = 400;
    private const double TitleSize = 14;
    private const double SideMargin = 0.4;

    public static byte[] Write(IEnumerable<OutputSheet> sheets)
    {
        using var workbook = new XLWorkbook();
        var names = new SheetNames();
        foreach (var sheet in sheets)
            Fill(workbook.AddWorksheet(names.Take(sheet.Name)), sheet.Pages);
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static void Fill(IXLWorksheet sheet, IReadOnlyList<SheetPage> pages)
    {
        var widths = Widths(pages);
        foreach (var (column, width) in widths.Index())
            sheet.Column(column + 1).Width = width;
        var row = 1;
        foreach (var page in pages)
        {
            if (row > 1)
                sheet.PageSetup.AddHorizontalPageBreak(row - 1);
            row = AddLines(sheet, page, row, widths.Sum());
            if (pages.Count == 1)
                KeepHeadingsInView(sheet, row);
            row = AddTable(sheet, page, row);
        }

        var setup = sheet.PageSetup;
        var isWide = widths.Sum() > WidestUprightTable;
        setup.PageOrientation = isWide ? XLPageOrientation.Landscape : XLPageOrientation.Portrait;
        setup.PaperSize = XLPaperSize.A4Paper;
        setup.FitToPages(pagesWide: 1, pagesTall: 0);
        setup.Margins.SetLeft(SideMargin).SetRight(SideMargin);
        setup.Footer.Center.AddText(XLHFPredefinedText.SheetName);
        setup.Footer.Right.AddText(XLHFPredefinedText.PageNumber);
    }

    /// <summary>Widths come from counting characters, since measuring them would need the machine's fonts.</summary>
    private static int[] Widths(IReadOnlyList<SheetPage> pages)
    {
        var columns = pages[0].Columns;
        var widths = new int[columns.Count];
        for (var column = 0; column < widths.Length; column++)
        {
            var longestWord = columns[column].Heading.Split(' ').Max(word => word.Length);
            var cells = pages.SelectMany(page => page.Rows).Select(row => row[column].Length);
            widths[column] = Math.Clamp(cells.Append(longestWord).Max(), NarrowestColumn, WidestColumn) + Padding;
        }

        // The lines above a table are as wide as it is.
        var spare = Math.Max(0, NarrowestTable - widths.Sum()) / widths.Length;
        return Array.ConvertAll(widths, width => width + spare);
    }

    /// <summary>Returns the next free row.</summary>
    private static int AddLines(IXLWorksheet sheet, SheetPage page, int row, int width)
    {
        SetText(sheet.Cell(row, 1), page.Title);
        sheet.Cell(row, 1).Style.Font.SetBold().Font.SetFontSize(TitleSize);
        foreach (var line in page.Lines)
        {
            row++;
            SetText(sheet.Cell(row, 1), line);
            var cells = sheet.Range(row, 1, row, page.Columns.Count).Merge(checkIntersect: false);
            cells.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);

            // A spreadsheet does not fit a row's height to merged cells.
            sheet.Row(row).Height = Math.Min(TallestRow, LineHeight * (1 + line.Length / width));
        }

        return row + 1;
    }

    private static void KeepHeadingsInView(IXLWorksheet sheet, int row)
    {
        const int MostFrozenRows = 4;
        sheet.PageSetup.SetRowsToRepeatAtTop(row, row);
        if (row <= MostFrozenRows)
            sheet.SheetView.FreezeRows(row);
    }

    /// <summary>Returns the next free row.</summary>
    private static int AddTable(IXLWorksheet sheet, SheetPage page, int top)
    {
        var bottom = top + page.Rows.Count;
        foreach (var (index, (heading, isNumber)) in page.Columns.Index())
        {
            var column = index + 1;
            var style = sheet.Range(top, column, bottom, column).Style;
            style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            style.Alignment.Horizontal = isNumber
                ? XLAlignmentHorizontalValues.Right
                : XLAlignmentHorizontalValues.Left;
            style.Alignment.Indent = isNumber ? 0 : 1;

            // The text format keeps a cell text even after somebody has edited it.
            if (!isNumber)
                style.NumberFormat.NumberFormatId = (int)XLPredefinedFormat.Number.Text;
            SetText(sheet.Cell(top, column), heading);
            foreach (var (row, cells) in page.Rows.Index())
                SetValue(sheet.Cell(top + 1 + row, column), cells[index], isNumber);
        }

        sheet.Range(top, 1, bottom, page.Columns.Count).Style.Border.BottomBorder = XLBorderStyleValues.Hair;
        var headings = sheet.Range(top, 1, top, page.Columns.Count).Style;
        headings.Font.Bold = true;
        headings.Border.BottomBorder = XLBorderStyleValues.Thin;
        return bottom + 1;
    }

    private static void SetValue(IXLCell cell, string text, bool isNumber)
    {
        if (isNumber && Names.AsNumber(text) is { } number)
            cell.Value = number;
        else if (text.Length > 0)
            SetText(cell, text);
    }

    private static void SetText(IXLCell cell, string text)
    {
        var whole = text.Length > LongestText ? text[..LongestText] + "…" : text;

        // The library takes a first apostrophe for a spreadsheet's mark of text, and drops it.
        cell.Value = whole.StartsWith('\'') ? $"'{whole}" : whole;
    }
}
