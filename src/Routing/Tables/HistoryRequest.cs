namespace Routing.Tables;

/// <summary>What is wanted of a history.</summary>
/// <param name="Sites">The depot and the customers; null to take the customers from the table.</param>
/// <param name="Options">The user's answers.</param>
internal sealed record HistoryRequest(IReadOnlyList<string>? Sites, TableOptions Options)
{
    /// <summary>The column that defines scenarios, if any.</summary>
    public string? LabelColumn { get; init; }

    /// <summary>
    /// Whether the demand is for stock. Each product then counts on its own, and rows in order will do without a column
    /// of days.
    /// </summary>
    public bool IsForStock { get; init; }

    /// <summary>
    /// Whether a day will be forecast. Columns may then describe the days, and a site without a row is a new one.
    /// </summary>
    public bool IsForForecast { get; init; }

    /// <summary>The name of the load that the quantities are of, which chooses among several columns.</summary>
    public string? Load { get; init; }
}
