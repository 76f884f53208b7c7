using System.Globalization;
using ClosedXML.Excel;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;
using Routing.Vrp;

namespace Routing.Tests.Formats;

/// <summary>A folder of tables, which are loaded as the command loads them.</summary>
internal sealed class TableFolder : IDisposable
{
    private readonly Scratch scratch = new();

    /// <summary>The notes of the last load, with a line for each.</summary>
    public string Notes { get; private set; } = "";

    public string Write(string name, string text) => scratch.Write(name, text);

    /// <summary>Numbers, dates and times become cells of those types.</summary>
    public string WriteBook(params (string Name, string Csv)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, csv) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, line) in csv.Split('\n').Index())
            {
                foreach (var (column, text) in line.Split(',').Index())
                    sheet.Cell(row + 1, column + 1).Value = Value(text);
            }
        }

        book.SaveAs(scratch.Path("book.xlsx"));
        return scratch.Path("book.xlsx");
    }

    public Problem Sites(string sites, params string[] options) => Load(Write("sites.csv", sites), options);

    public VrpProblem Fleet(string sites, string vehicles, params string[] options) =>
        Assert.IsType<VrpProblem>(Sites(sites, ["--fleet", Write("vehicles.csv", vehicles), .. options]));

    /// <param name="path">The file.</param>
    /// <param name="options">Each option's name, and then its value.</param>
    public Problem Load(string path, params string[] options)
    {
        var given = options.Chunk(2).ToLookup(pair => pair[0], pair => pair[1]);
        var context = ProblemContext.Beside(path);
        context.Tables = new()
        {
            Columns = [.. given["--column"].Select(ColumnChoice.Parse)],
            Ignored = [.. given["--ignore"]],
            SkipEmpty = given.Contains("--skip-empty") ? true : null,
        };
        var file = InputFile.Open(path);
        var ofKinds = KindRegistry.Options.Where(option => given.Contains(option.Name));
        var values = ofKinds.ToDictionary(option => option, option => given[option.Name].Single());
        var problem = ProblemLoader.Load(new(file, ProblemLoader.IsTable(file), values), context);
        problem.Validate();
        Notes = string.Join('\n', context.Notes);
        return problem;
    }

    public void Dispose() => scratch.Dispose();

    private static XLCellValue Value(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (double.TryParse(text, culture, out var number))
            return number;
        if (TimeSpan.TryParseExact(text, @"hh\:mm", culture, out var time))
            return time;
        return DateTime.TryParseExact(text, "yyyy-MM-dd", culture, default, out var date) ? date : text;
    }
}
