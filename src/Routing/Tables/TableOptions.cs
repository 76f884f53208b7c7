namespace Routing.Tables;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What to do with two rows for one site and day.</summary>
internal enum Repeats
{
    Refuse,
    Sum,
}

/// <summary>What it means that a history has nothing for a site on a day.</summary>
internal enum Missing
{
    Gap,
    Zero,
}

/// <summary>What to do with a history's negative quantities.</summary>
internal enum Returns
{
    Ignore,
    Net,
}

/// <summary>The user's answers to what a table may leave open. Each is needed only when the table does.</summary>
internal sealed record TableOptions(
    DateOrder? Dates = null,
    DecimalMark? Decimal = null,
    string? Encoding = null,
    string? Sheet = null,
    string? Quantity = null,
    Repeats? Repeats = null,
    Missing? Missing = null,
    Returns? Returns = null
)
{
    /// <summary>What columns of sites and vehicles mean, where their headings do not say.</summary>
    public IReadOnlyList<ColumnChoice>? Columns { get; init; }

    /// <summary>The columns and sheets to leave out without a note.</summary>
    public IReadOnlyList<string>? Ignored { get; init; }

    /// <summary>Whether to visit no site whose order is 0. When null: only with a table of vehicles.</summary>
    public bool? SkipEmpty { get; init; }

    public bool Ignores(string heading) =>
        Ignored is not null && Ignored.Any(ignored => SiteNames.Loosely(ignored) == SiteNames.Loosely(heading));

    public TableOptions Or(TableOptions other) =>
        new(
            Dates ?? other.Dates,
            Decimal ?? other.Decimal,
            Encoding ?? other.Encoding,
            Sheet ?? other.Sheet,
            Quantity ?? other.Quantity,
            Repeats ?? other.Repeats,
            Missing ?? other.Missing,
            Returns ?? other.Returns
        )
        {
            Columns = [.. Columns ?? [], .. other.Columns ?? []],
            Ignored = [.. Ignored ?? [], .. other.Ignored ?? []],
            SkipEmpty = SkipEmpty ?? other.SkipEmpty,
        };

    /// <summary>How to give an answer, on the command line and in a problem file.</summary>
    public static string HowToSet(string name, string value) =>
        $"--{name} {value} (in a problem file, \"tables\": {{\"{name}\": ...}})";
}
