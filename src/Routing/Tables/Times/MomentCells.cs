using static Routing.Tables.WrittenTimes;

namespace Routing.Tables;

/// <summary>From when until when, in minutes; null for an open end.</summary>
internal sealed record TimeRange(double? From, double? To);

/// <summary>Reads a table's moments and spans of time.</summary>
/// <param name="table">The table.</param>
/// <param name="roles">Its roles that hold moments or spans.</param>
/// <param name="inMinutes">Whether the problem's times are real ones. If not, numbers stay as they are.</param>
internal sealed class MomentCells(ColumnTable table, Role[] roles, bool inMinutes)
{
    private BareTimes? bare;
    private string? date;

    /// <summary>Whether a time of day was read.</summary>
    public bool SawClock { get; private set; }

    /// <summary>Whether any cell of these roles is plainly a time of day.</summary>
    public static bool HasClock(ColumnTable table, Role[] roles) =>
        Written(table, roles).Any(time => IsClock(time.Text));

    public double? Moment(Row row, Column? column) =>
        table.Text(row, column) is { } text ? Moment(text, row, column!) : null;

    /// <summary>The span between two columns; null if both are empty.</summary>
    public TimeRange? Range(Row row, Column? from, Column? to)
    {
        var start = Moment(row, from);
        var end = Moment(row, to);
        return start is null && end is null ? null : InOrder(start, end, table.Text(row, to), row, to);
    }

    /// <summary>The spans in one cell.</summary>
    public List<TimeRange> Ranges(Row row, Column? column)
    {
        if (table.Text(row, column) is not { } text)
            return [];
        var spans = WrittenTimes.Ranges(text)
            ?? throw table.Error(
                row,
                column,
                $"{Names.Quote(text)} is no span of time. Write this day's hours as 08:00-12:00; 14:00-18:00, "
                    + "or leave the cell empty for any time."
            );
        return spans.ConvertAll(span => Range(span.From, span.To, row, column!));
    }

    /// <summary>Each time in the columns of some roles, be it a whole cell or the end of a span.</summary>
    private static IEnumerable<(string Text, Row Row, Column Column)> Written(ColumnTable table, Role[] roles)
    {
        foreach (var column in roles.SelectMany(table.All))
        {
            foreach (var row in table.Rows)
            {
                var text = row[column.Index].Text;
                var spans = WrittenTimes.Ranges(text) ?? [(text, null)];
                foreach (var end in spans.SelectMany(span => new[] { span.From, span.To }).OfType<string>())
                    yield return (end, row, column);
            }
        }
    }

    private TimeRange Range(string? from, string? to, Row row, Column column)
    {
        var end = to is null ? (double?)null : Moment(to, row, column);
        var start = from is null ? (double?)null : Moment(from, row, column);

        // In "1-3 pm" the start shares the end's half of the day, and in "9-5 pm" it cannot.
        if (
            from is not null
            && to is not null
            && HalfOfDay(from) is null
            && HalfOfDay(to) == Noon
            && start + Noon <= end
        )
            start += Noon;
        return InOrder(start, end, to, row, column);
    }

    /// <summary>An end before its start is on the next day, unless it may as well be in the afternoon.</summary>
    private TimeRange InOrder(double? start, double? end, string? endText, Row row, Column? column)
    {
        if (start == 0 && end == 0 && SawClock)
            return new(0, Day);
        if (!(end < start))
            return new(start, end);
        if (!SawClock)
            throw table.Error(row, column, Invariant($"ends at {end}, before it starts at {start}. Correct one."));
        var isOpenToDoubt = end > 0 && HalfOfDay(endText!) is null && endText![0] != '0' && end + Noon > start;
        if (isOpenToDoubt && start < Noon + Hour)
        {
            throw table.Error(
                row,
                column,
                $"ends at {Names.Quote(endText!)}, before it starts. Write an afternoon as 17:00 or 5 pm, "
                    + "and the next morning as 05:00 or 5 am."
            );
        }

        return new(start, end + Day);
    }

    private double Moment(string text, Row row, Column column)
    {
        if (Minutes(text) is { } minutes)
        {
            RequireOneDate(text, row, column);
            SawClock = true;
            column.Reading = "clock times";
            return minutes;
        }

        if (!NumberReader.IsNumber(new(text)))
            throw table.Error(row, column, $"{Names.Quote(text)} is not a time. Write one such as 08:30 or 8:30 am.");
        var number = NumberIn(text, row, column);
        if (!inMinutes)
            return number;
        if (column.Unit is { } unit && unit != Unit.Hours)
        {
            column.Reading ??= unit.Name;
            return number * unit.Size;
        }

        bare ??= Settle(text, row, column);
        SawClock |= bare.IsClock;
        column.Reading ??= bare.Name;
        return bare.ToMinutes(number);
    }

    private double NumberIn(string text, Row row, Column column) =>
        table.NumberIn(row[column.Index].Text == text ? row[column.Index] : new(text), row, column);

    private BareTimes Settle(string text, Row row, Column column)
    {
        var numbers = Written(table, roles)
            .Where(time => NumberReader.IsNumber(new(time.Text)) && (time.Column.Unit ?? Unit.Hours) == Unit.Hours)
            .Select(time => (time.Text, NumberIn(time.Text, time.Row, time.Column)));
        return BareTimes.Of([.. numbers])
            ?? throw table.Error(
                row,
                column,
                $"{Names.Quote(text)} and the other times here read in more than one way. "
                    + "Write times of day as 08:30, or put (min) in the headings."
            );
    }

    private void RequireOneDate(string text, Row row, Column column)
    {
        if (DateIn(text) is not { } own || own == (date ??= own))
            return;
        throw table.Error(
            row,
            column,
            $"is on {own}, and another time is on {date}. A plan is for one day: give its times without dates."
        );
    }
}
