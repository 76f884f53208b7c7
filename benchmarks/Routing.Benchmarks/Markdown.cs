namespace Routing.Benchmarks;

/// <summary>Prints a table a row at a time, so that a long run shows its progress.</summary>
internal static class Markdown
{
    public static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row([.. titles]);
        Console.WriteLine($"|{string.Concat(titles.Select(_ => "---|"))}");
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Format))} |");

    private static object Format(object? cell) => cell is double number ? Invariant($"{number:0.###}") : cell ?? "none";
}
