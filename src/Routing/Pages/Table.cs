namespace Routing.Pages;

/// <summary>A table of plain text, for a terminal or a page. Whoever shows it must escape it.</summary>
internal sealed record Table(IReadOnlyList<Column> Columns, IReadOnlyList<string[]> Rows, string Caption = "");

internal sealed record Column(string Title, bool IsNumber = true);
