namespace Routing.Pages;

/// <summary>Builds a table column by column, where the columns depend on what there is to show.</summary>
internal sealed class TableBuilder<T>(IReadOnlyList<T> rows)
{
    private readonly List<(Column Column, Func<T, int, string> Cell)> columns = [];

    public void Words(string title, Func<T, string> cell) =>
        columns.Add((new(title, IsNumber: false), (row, _) => cell(row)));

    public void Amount(string title, Func<T, double?> amount) => Number(title, (row, _) => Figures.Amount(amount(row)));

    /// <summary>A cell is made from its row and the row's position.</summary>
    public void Number(string title, Func<T, int, string> cell) => columns.Add((new(title), cell));

    public Table Build(string caption = "")
    {
        string[] Cells(T row, int position) => [.. columns.Select(column => column.Cell(row, position))];
        return new([.. columns.Select(column => column.Column)], [.. rows.Select(Cells)], caption);
    }
}
