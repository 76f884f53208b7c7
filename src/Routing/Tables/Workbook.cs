using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Routing.Tables;

/// <summary>
/// Reads the visible sheets of an Excel workbook into memory, in one pass. A formula gives the value that was saved
/// with it.
/// </summary>
internal sealed class Workbook(IExcelDataReader reader)
{
    private const long MostUnpackedBytes = 2L * Limits.FileBytes;
    private const int MostSheets = 200;
    private const int MostRows = 5_000_000;

    // Real sheets pack to about a tenth. Small ones are read quickly, however well they pack.
    private const int MostPacking = 200;
    private const long FewUnpackedBytes = 32 * 1024 * 1024;

    /// <summary>Rows times columns, with the empty cells that a sheet has formatted, which take time to pass.</summary>
    private const long MostSpannedCells = 100_000_000;

    /// <summary>The rows that hold something times the columns up to the last value, which take memory.</summary>
    private const long MostKeptCells = 30_000_000;

    private const string Shrink = "Delete the rows and columns beyond the table, or save the sheet as CSV.";

    private long spannedRows;
    private long spannedCells;
    private long keptCells;

    // The reader asks for a legacy code page even when the file needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsOne(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static bool IsNamedAsOne(InputFile file) =>
        Path.GetExtension(file.Name).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xlsb" or ".xls";

    /// <summary>Some programs export text under a workbook's name, which is read as text. Nothing else is.</summary>
    public static void RefuseLookalike(InputFile file)
    {
        var start = file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 1024));
        var isWideText = start is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
        var isBinary = start.IsEmpty || (!isWideText && start.IndexOfAnyInRange((byte)0, (byte)8) >= 0);
        var isMarkup = start.TrimStart("\uFEFF \t\r\n"u8) is [(byte)'<', ..];
        Require.That(
            !IsNamedAsOne(file) || !(isBinary || isMarkup),
            "",
            $"is not an Excel workbook, despite its name. Open it in a spreadsheet, and save it as xlsx or CSV."
        );
    }

    public static List<Sheet> Sheets(byte[] bytes) =>
        Guarded(() =>
        {
            if (bytes[0] == 'P')
                RequireModestArchive(bytes);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            return new Workbook(reader).ReadSheets();
        });

    private static void RequireModestArchive(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var unpacked = archive.Entries.Sum(entry => entry.Length);
        Require.AtMost(unpacked, MostUnpackedBytes, "unpacked bytes", "", Shrink);
        Require.That(
            unpacked <= Math.Max(FewUnpackedBytes, (long)MostPacking * bytes.Length),
            "",
            $"unpacks to more than {MostPacking} times its size, which no table does. Save it anew as xlsx or CSV."
        );
    }

    private static Row Padded(Row row, int width) =>
        row.Cells.Length == width
            ? row
            : new(row.Line, [.. row.Cells, .. Enumerable.Repeat(new Cell(""), width - row.Cells.Length)]);

    private List<Sheet> ReadSheets()
    {
        Require.AtMost(reader.ResultsCount, MostSheets, "sheets", "", "Save the sheet on its own.");
        var sheets = new List<Sheet>();
        do
        {
            if (reader.VisibleState is null or "visible")
                sheets.Add(new(reader.Name, ReadRows(), null));
        } while (reader.NextResult());
        return sheets;
    }

    private List<Row> ReadRows()
    {
        var place = $"sheet {Names.Quote(reader.Name)}";
        spannedRows += reader.RowCount;
        Require.AtMost(spannedRows, MostRows, "rows with the empty ones", place, Shrink);
        spannedCells += (long)reader.RowCount * reader.FieldCount;
        Require.AtMost(spannedCells, MostSpannedCells, "cells with the empty ones", place, Shrink);
        var rows = new List<Row>();
        var widest = 0;
        for (var number = 1; reader.Read(); number++)
        {
            var width = reader.FieldCount;
            while (width > 0 && CellAt(width - 1).IsEmpty)
                width--;
            if (width == 0)
                continue;
            widest = Math.Max(widest, width);
            Require.AtMost(keptCells + (rows.Count + 1L) * widest, MostKeptCells, "or more cells", place, Shrink);
            var cells = new Cell[width];
            for (var column = 0; column < width; column++)
                cells[column] = CellAt(column);
            rows.Add(new(number, cells));
        }

        keptCells += (long)rows.Count * widest;
        return rows.ConvertAll(row => Padded(row, widest));
    }

    private Cell CellAt(int column) =>
        reader.GetValue(column) switch
        {
            null => new(""),
            string text => new(text.Trim()),
            DateTime moment => new(TimeCells.Text(moment, reader.GetNumberFormatString(column))),
            TimeSpan duration => new(TimeCells.Text(duration)),
            double number => new(number.ToString(CultureInfo.InvariantCulture), number),
            var other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };

    /// <summary>A damaged file surfaces as almost any exception from the libraries below.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new InputException(null, "is protected by a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                null,
                "is not a readable Excel workbook: it is damaged, cut short, or of another format. "
                    + "Save it as xlsx or CSV."
            );
        }
    }
}
