using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Routing.Tables;

/// <summary>Opens Excel workbooks. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 2L * Limits.FileBytes;
    private const int MostSheets = 200;

    // The reader asks for a legacy code page even when the file needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Sheet> Sheets(byte[] bytes) =>
        Guarded(() =>
        {
            if (bytes[0] == 'P')
            {
                using var archive = new ZipArchive(new MemoryStream(bytes));
                Require.AtMost(
                    archive.Entries.Sum(entry => entry.Length),
                    MostUnpackedBytes,
                    "unpacked bytes",
                    "",
                    "Save the sheet as CSV."
                );
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            Require.AtMost(reader.ResultsCount, MostSheets, "sheets", "", "Save the sheet on its own.");
            var sheets = new List<Sheet>();
            for (var index = 0; index == 0 || reader.NextResult(); index++)
            {
                Require.AtMost(
                    (long)reader.RowCount * reader.FieldCount,
                    5L * Limits.DemandValues,
                    "cells",
                    $"sheet {Names.Quote(reader.Name)}",
                    "Save it as CSV."
                );
                if (reader.VisibleState is null or "visible")
                    sheets.Add(new(reader.Name, Rows(bytes, index), null));
            }

            return sheets;
        });

    private static IEnumerable<Row> Rows(byte[] bytes, int sheet)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        for (var skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();
        for (var number = 1; Guarded(reader.Read); number++)
        {
            var cells = new Cell[reader.FieldCount];
            for (var column = 0; column < cells.Length; column++)
                cells[column] = CellOf(reader.GetValue(column));
            if (Array.Exists(cells, cell => !cell.IsEmpty))
                yield return new(number, cells);
        }
    }

    private static Cell CellOf(object? value) =>
        value switch
        {
            double number => new(number.ToString(CultureInfo.InvariantCulture), number),
            DateTime date => new(Invariant($"{date:yyyy-MM-dd}")),
            _ => new(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };

    /// <summary>A damaged file surfaces as almost any exception from the libraries below.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                null,
                "is not a readable Excel workbook: it is damaged, has a password, or is of another format. "
                    + "Save it as xlsx or CSV."
            );
        }
    }
}
