using Spectre.Console;

namespace Routing.Cli;

/// <summary>Prints summaries. Users' text reaches the terminal as text: never as markup or control codes.</summary>
internal static class Terminal
{
    private const int WidthWhenPiped = 120;

    public static void Lines(params string[] lines) =>
        Array.ForEach(lines, line => Console.WriteLine(Names.Printable(line)));

    public static void Notes(IEnumerable<string> notes)
    {
        foreach (var note in notes)
            Console.Error.WriteLine($"note: {Names.Printable(note)}");
    }

    /// <summary>Prints the JSON if it was asked for, and otherwise the lines and tables.</summary>
    public static void Present(string? json, string[] lines, params Pages.Table[] tables)
    {
        if (json is not null)
        {
            Console.WriteLine(json);
            return;
        }

        Lines(lines);
        Array.ForEach(tables, Print);
    }

    private static void Print(Pages.Table table)
    {
        if (table.Rows.Count == 0)
            return;
        var grid = new Table().Border(TableBorder.None);
        foreach (var column in table.Columns)
        {
            grid.AddColumn(
                new TableColumn(new Text(Names.Printable(column.Title), new Style(decoration: Decoration.Bold)))
                {
                    Alignment = column.IsNumber ? Justify.Right : Justify.Left,
                    NoWrap = column.IsNumber,
                    Padding = new(0, 0, 2, 0),
                }
            );
        }

        foreach (var row in table.Rows)
            grid.AddRow(row.Select(cell => new Text(Names.Printable(cell))));
        var console = AnsiConsole.Create(new() { Enrichment = new() { UseDefaultEnrichers = false } });
        if (Console.IsOutputRedirected || console.Profile.Width < 60)
            console.Profile.Width = WidthWhenPiped;
        Lines("");
        console.Write(grid);
        if (table.Caption.Length > 0)
            Lines(table.Caption);
    }
}
