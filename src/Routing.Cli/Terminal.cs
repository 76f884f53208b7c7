using Spectre.Console;

namespace Routing.Cli;

/// <summary>Prints summaries. Users' text reaches the terminal as text: never as markup or control codes.</summary>
internal static class Terminal
{
    private const int WidthWhenPiped = 120;

    public static void Line(string text = "") => Console.WriteLine(Names.Printable(text));

    public static void Print(Reports.Table table)
    {
        if (table.Rows.Count == 0)
            return;
        var grid = new Table().Border(TableBorder.None);
        foreach (var column in table.Columns)
        {
            grid.AddColumn(new TableColumn(new Text(Names.Printable(column.Title), new Style(decoration: Decoration.Bold)))
            {
                Alignment = column.IsNumber ? Justify.Right : Justify.Left,
                NoWrap = column.IsNumber,
                Padding = new(0, 0, 2, 0),
            });
        }

        foreach (var row in table.Rows)
            grid.AddRow(row.Select(cell => new Text(Names.Printable(cell))));
        var console = AnsiConsole.Create(new() { Enrichment = new() { UseDefaultEnrichers = false } });
        if (Console.IsOutputRedirected || console.Profile.Width < 60)
            console.Profile.Width = WidthWhenPiped;
        Line();
        console.Write(grid);
        if (table.Caption.Length > 0)
            Line(table.Caption);
    }
}
