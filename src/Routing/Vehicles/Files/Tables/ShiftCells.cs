using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads when each vehicle's driver works and rests.</summary>
internal sealed class ShiftCells(ColumnTable table, TableUnits units)
{
    private static readonly Role[] OfBreaks =
    [
        VehicleRoles.Break,
        VehicleRoles.BreakWindow,
        VehicleRoles.BreakEarliest,
        VehicleRoles.BreakDeadline,
    ];

    private readonly MomentCells times = new(table, TableUnits.VehicleMoments, units.InMinutes);

    public DurationCells Durations { get; } = new(table, units.InMinutes);

    public bool SawClock => times.SawClock;

    public Shift Shift(Row row)
    {
        var hours = Hours(row);
        var latestStart = times.Moment(row, table.Find(VehicleRoles.LatestStart));
        var shift = new Shift
        {
            Start = hours?.From,
            End = hours?.To,
            LatestStart = latestStart < hours?.From && SawClock ? latestStart + WrittenTimes.Day : latestStart,
            Length = Durations.Long(row, table.Find(VehicleRoles.ShiftLength)),
            OvertimeCost = Durations.Rate(row, table.Find(VehicleRoles.OvertimeCost)),
            MaxOvertime = Durations.Long(row, table.Find(VehicleRoles.MaxOvertime)),
        };
        if (shift is not { Start: { } start, Length: { } length, End: null, LatestStart: null })
            return shift;

        // "From 06:00, for 9 hours" ends at 15:00, however late the vehicle sets off.
        return (shift.OvertimeCost ?? shift.MaxOvertime) is null
            ? new() { Start = start, End = start + length }
            : shift with
            {
                LatestStart = start,
            };
    }

    public IEnumerable<DriverBreak> Breaks(Row row)
    {
        foreach (var number in OfBreaks.SelectMany(table.All).Select(column => column.Number).Distinct().Order())
        {
            if (Break(row, number) is { } rest)
                yield return rest;
        }
    }

    private TimeRange? Hours(Row row)
    {
        var column = table.Find(VehicleRoles.Shift);
        var spans = times.Ranges(row, column);
        if (times.Range(row, table.Find(VehicleRoles.ShiftStart), table.Find(VehicleRoles.ShiftEnd)) is { } apart)
            spans.Add(apart);
        return spans.Count <= 1
            ? spans.FirstOrDefault()
            : throw table.Error(row, column, "gives several shifts. Give each a row, or one shift with a break.");
    }

    /// <summary>With a duration, the break starts within its span. Without one, it fills the span.</summary>
    private DriverBreak? Break(Row row, int number)
    {
        Column? Find(Role role) => table.Find(role, number);
        var duration = Durations.Short(row, Find(VehicleRoles.Break));
        var spans = times.Ranges(row, Find(VehicleRoles.BreakWindow));
        if (times.Range(row, Find(VehicleRoles.BreakEarliest), Find(VehicleRoles.BreakDeadline)) is { } apart)
            spans.Add(apart);
        if (duration is 0 || (duration is null && spans.Count == 0))
            return null;
        if (duration is not null)
            return new(duration.Value) { Windows = [.. spans.Select(span => new Window(span.From, span.To))] };
        return spans is [{ From: { } from, To: { } to }]
            ? new(to - from) { Windows = [new(from, from)] }
            : throw table.Error(row, null, "does not say how long its break is. Add a column 'break minutes'.");
    }
}
