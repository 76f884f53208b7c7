namespace Routing.Tables;

/// <summary>One sheet or text file, as it was read.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Sheet">The worksheet's name; null for text.</param>
/// <param name="Holds">What it lists, such as sites, vehicles or history; null if that is not known.</param>
/// <param name="IsIgnored">Whether the user has left the sheet out.</param>
/// <param name="Columns">Its first columns.</param>
/// <param name="Rows">Its first rows.</param>
internal sealed record TablePreview(
    string File,
    string? Sheet,
    string? Holds,
    bool IsIgnored,
    IReadOnlyList<ColumnPreview> Columns,
    IReadOnlyList<RowPreview> Rows
);

/// <summary>What became of a column.</summary>
/// <param name="Heading">Its heading, or its place if it has none.</param>
/// <param name="Role">Its role, as <c>--column</c> names it; null for none.</param>
/// <param name="SuggestedRole">Without a role, the one that its cells or its spelling suggest.</param>
/// <param name="Reading">How its cells were understood, such as "minutes".</param>
/// <param name="IsUsed">Whether the problem was made from it; null until there is a problem.</param>
/// <param name="IsIgnored">Whether the user has left it out.</param>
internal sealed record ColumnPreview(
    string Heading,
    string? Role,
    string? SuggestedRole,
    string? Reading,
    bool? IsUsed,
    bool IsIgnored
);

/// <summary>A row, with the number that its editor shows.</summary>
internal sealed record RowPreview(int Line, IReadOnlyList<string> Cells);

/// <summary>The row that a message is about, under its headings, and the column if it names one.</summary>
internal sealed record CellPreview(IReadOnlyList<string> Headings, RowPreview Row, int? Column);
