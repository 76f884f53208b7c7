using System.IO.Compression;
using System.Security;

namespace Routing.Tests.Formats;

/// <summary>Writes a workbook of one sheet from its XML, for content that a library would tidy or refuse.</summary>
internal static class RawWorkbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <param name="rows">The row elements.</param>
    /// <param name="format">The number format of cells with s="1".</param>
    /// <param name="from1904">Whether dates count from 1904, as in old workbooks from a Mac.</param>
    public static byte[] Of(string rows, string format = "0", bool from1904 = false) =>
        Zip(
            (
                "xl/workbook.xml",
                $"""
                <workbook xmlns="{Main}" xmlns:r="{Office}"><workbookPr date1904="{(from1904 ? 1 : 0)}"/>
                <sheets><sheet name="Orders" sheetId="1" r:id="r1"/></sheets></workbook>
                """
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"""
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                <Relationship Id="r1" Type="{Office}/worksheet" Target="worksheets/sheet1.xml"/>
                <Relationship Id="r2" Type="{Office}/styles" Target="styles.xml"/></Relationships>
                """
            ),
            (
                "xl/styles.xml",
                $"""
                <styleSheet xmlns="{Main}">
                <numFmts><numFmt numFmtId="164" formatCode="{SecurityElement.Escape(format)}"/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="164" applyNumberFormat="1"/></cellXfs></styleSheet>
                """
            ),
            ("xl/worksheets/sheet1.xml", $"""<worksheet xmlns="{Main}"><sheetData>{rows}</sheetData></worksheet>""")
        );

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return stream.ToArray();
    }
}
