using System.IO.Compression;
using System.Security;

namespace Routing.Tests.Formats;

/// <summary>
/// Writes a workbook from the XML of its rows, for content that a library would tidy, refuse or hold in memory.
/// </summary>
internal static class RawWorkbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>A workbook of one sheet.</summary>
    public static byte[] Of(string rows, string format = "0", bool from1904 = false)
    {
        using var stream = new MemoryStream();
        Write(stream, [("Orders", [rows])], format, from1904);
        return stream.ToArray();
    }

    /// <param name="stream">Receives the workbook.</param>
    /// <param name="sheets">Each sheet's name and row elements.</param>
    /// <param name="format">The number format of cells with s="1".</param>
    /// <param name="from1904">Whether dates count from 1904, as in old workbooks from a Mac.</param>
    public static void Write(
        Stream stream,
        (string Name, IEnumerable<string> Rows)[] sheets,
        string format,
        bool from1904 = false
    )
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create);
        var listed = "";
        var links = $"""<Relationship Id="styles" Type="{Office}/styles" Target="styles.xml"/>""";
        foreach (var (i, (name, rows)) in sheets.Index())
        {
            listed += $"""<sheet name="{name}" sheetId="{i + 1}" r:id="r{i}"/>""";
            links += $"""<Relationship Id="r{i}" Type="{Office}/worksheet" Target="worksheets/sheet{i}.xml"/>""";
            var xml = rows.Prepend($"""<worksheet xmlns="{Main}"><sheetData>""").Append("</sheetData></worksheet>");
            Add(archive, $"xl/worksheets/sheet{i}.xml", xml);
        }

        Add(
            archive,
            "xl/workbook.xml",
            $"""<workbook xmlns="{Main}" xmlns:r="{Office}"><workbookPr date1904="{(from1904 ? 1 : 0)}"/>""",
            $"<sheets>{listed}</sheets></workbook>"
        );
        Add(
            archive,
            "xl/_rels/workbook.xml.rels",
            """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">""",
            $"{links}</Relationships>"
        );
        Add(
            archive,
            "xl/styles.xml",
            $"""<styleSheet xmlns="{Main}">""",
            $"""<numFmts><numFmt numFmtId="164" formatCode="{SecurityElement.Escape(format)}"/></numFmts>""",
            """<cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>"""
        );
    }

    /// <summary>An archive of one file.</summary>
    public static byte[] Zip(string name, string text)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
            Add(archive, name, text);
        return stream.ToArray();
    }

    private static void Add(ZipArchive archive, string name, params IEnumerable<string> pieces)
    {
        using var writer = new StreamWriter(archive.CreateEntry(name).Open());
        foreach (var piece in pieces)
            writer.Write(piece);
    }
}
