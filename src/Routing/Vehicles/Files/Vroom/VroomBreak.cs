using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>A break of one vehicle.</summary>
internal sealed record VroomBreak(string Path, ulong Id, string? Description, DriverBreak Break)
{
    /// <summary>VROOM takes breaks in the order of their first windows, however they are listed.</summary>
    public static VroomBreak[] ReadAll(JsonField vehicle, int loads, Window? hours)
    {
        if (vehicle["breaks"] is not { } list)
            return [];
        VroomFields.RefusePast(FleetLimits.Breaks, list.Count, "breaks", list.Path);
        var breaks = list.List(rest => Read(rest, loads));
        VroomFields.RefuseRepeats(breaks.Select(rest => (rest.Path, rest.Id)));
        VroomBreak[] inTurn = [.. breaks.OrderBy(FirstWindow)];
        RefuseMisfits(inTurn, hours);
        return inTurn;
    }

    /// <summary>Even a vehicle that does nothing else could not take such breaks.</summary>
    private static void RefuseMisfits(VroomBreak[] breaks, Window? hours)
    {
        var now = hours?.Earliest ?? 0;
        foreach (var rest in breaks)
        {
            var window = rest.Break.Windows.DefaultIfEmpty(new()).FirstOrDefault(window => !(window.Deadline < now));
            now = Math.Max(now, window?.Earliest ?? 0) + rest.Break.Duration;
            Require.That(
                window is not null && !(now > hours?.Deadline),
                rest.Path,
                $"does not fit in the vehicle's 'time_window', after any earlier break. Change the windows."
            );
        }
    }

    private static (double? Start, double? End) FirstWindow(VroomBreak rest) =>
        rest.Break.Windows is [var first, ..] ? (first.Earliest, first.Deadline) : (0, uint.MaxValue);

    private static VroomBreak Read(JsonField field, int loads)
    {
        field.Allow("id", "description", "time_windows", "service", "max_load");
        var id = field.OwnId();
        var rest = new DriverBreak(field["service"]?.Unsigned() ?? 0)
        {
            Id = Invariant($"break {id}"),
            Windows = field.TimeWindows(),
            MaxLoad = field["max_load"] is null ? [] : field.Amounts("max_load", loads),
        };
        return new(field.Path, id, field.TextOf("description"), rest);
    }
}
