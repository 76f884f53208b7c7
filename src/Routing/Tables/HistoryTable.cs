using Routing.Estimation;
using Routing.Forecasting;

namespace Routing.Tables;

/// <summary>Finds a history in a file and reads it.</summary>
internal static class HistoryTable
{
    private const string Wanted =
        "Give a column headed 'date' and a column for each site, or the columns date, site and quantity.";

    /// <param name="file">The table.</param>
    /// <param name="sites">The depot and the customers; null to take the customers from the table.</param>
    /// <param name="labelColumn">The column that defines scenarios, if any.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="notes">Receives what was assumed or left out.</param>
    public static History Read(
        InputFile file,
        IReadOnlyList<string>? sites,
        string? labelColumn,
        TableOptions options,
        List<string> notes
    ) => Read(file, new(sites, options) { LabelColumn = labelColumn }, notes);

    public static History Read(InputFile file, HistoryRequest request, List<string> notes) =>
        Read(file, request, notes, reader => reader.Read());

    /// <summary>
    /// A history for each of several loads, over the same days; null unless the table has a column for each.
    /// </summary>
    public static History[]? ReadLoads(
        InputFile file,
        HistoryRequest request,
        IReadOnlyList<string?> loads,
        List<string> notes
    )
    {
        var ownNotes = new List<string>();
        var histories = Read(file, request, ownNotes, reader => reader.ReadLoads(loads));
        if (histories is not null)
            notes.AddRange(ownNotes.Distinct());
        return histories;
    }

    /// <summary>The columns of a history that describe its days, as far as they can be used for this one.</summary>
    public static List<DayColumn> ReadDayColumns(
        InputFile file,
        HistoryRequest request,
        DateOnly day,
        List<string> notes
    ) =>
        InSheet<List<DayColumn>>(file, request, [], (sheet, layout) =>
            new HistoryColumns(sheet, layout, request).OfDays is [_, ..] columns
            && layout.DayColumn != HistoryLayout.Undated
                ? new DayColumnReader(file.Name, sheet, layout, request.Options, notes).Read(columns, day)
                : []
        );

    private static T Read<T>(InputFile file, HistoryRequest request, List<string> notes, Func<HistoryReader, T> read) =>
        InSheet(file, request, notes, (sheet, layout) => read(new(file.Name, sheet, layout, request, notes)));

    private static T InSheet<T>(
        InputFile file,
        HistoryRequest request,
        List<string> notes,
        Func<Sheet, HistoryLayout, T> read
    ) =>
        Sheet.Read(
            file,
            request.Options,
            notes,
            sheet => (request.IsForStock ? HistoryLayout.FindUndated(sheet) : null) ?? HistoryLayout.Find(sheet),
            Wanted,
            read
        );
}
