using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>Collects the days in a table of trips. Whether the day or the month comes first is settled by all.</summary>
internal sealed class TripDates(Sheet sheet, Row header, int column)
{
    private readonly Dictionary<string, int> numberOfText = [];
    private readonly List<(string Text, string Place, DaySpelling Spelling)> spellings = [];

    public bool AreDates => spellings.Exists(day => day.Spelling.IsDate);

    /// <summary>Returns the text's position in what <see cref="Resolve"/> gives.</summary>
    public int Add(Row row, string text)
    {
        if (numberOfText.TryGetValue(text, out var known))
            return known;
        var place = sheet.Place(row, header[column]);
        var spelling = DaySpelling.Of(text)
            ?? throw new InputException(
                place,
                $"{Names.Quote(text)} is not a date. Write one such as 2026-03-31 on every row."
            );
        spellings.Add((text, place, spelling));
        return numberOfText[text] = spellings.Count - 1;
    }

    /// <summary>The number of each day.</summary>
    public int[] Resolve(DateOrder? stated) => DaySpelling.Resolve(spellings, stated);
}
