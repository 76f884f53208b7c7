using Routing.Vrp;
using static Routing.Tables.WrittenTimes;

namespace Routing.Vehicles.Files;

/// <summary>
/// The time from the first start to the last end, which puts times of day on the right day: for a night shift, a
/// window at 02:00 is after the next midnight.
/// </summary>
/// <param name="Start">Minutes after midnight.</param>
/// <param name="End">Likewise, and past 1,440 on the next day.</param>
internal sealed record WorkingHours(double Start, double End)
{
    public static WorkingHours Of(Vehicle vehicle, IReadOnlyList<Depot> depots)
    {
        Window? HoursAt(string? id) => (depots.FirstOrDefault(depot => depot.Site.Id == id) ?? depots[0]).Window;
        var shift = vehicle.Shift;
        var start = Math.Max(shift.Start ?? 0, HoursAt(vehicle.Start)?.Earliest ?? 0);
        var end = shift.End ?? HoursAt(vehicle.End ?? vehicle.Start)?.Deadline;

        // Work that has no end is taken to stop at midnight, unless it starts late in the day.
        return new(start, end ?? Math.Max(Day, start + Math.Max(shift.Length ?? 0, Noon)));
    }

    public static WorkingHours Spanning(IReadOnlyList<WorkingHours> all) =>
        new(all.Min(hours => hours.Start), all.Max(hours => hours.End));

    /// <summary>The occasions of daily windows that fall in these hours; the windows as written if none does.</summary>
    public Window[] Place(IEnumerable<Window> daily)
    {
        var placed = new List<Window>();
        foreach (var window in daily)
        {
            if (window is not { Earliest: { } from, Deadline: { } to })
            {
                placed.Add(new(Place(window.Earliest), Place(window.Deadline)));
                continue;
            }

            var occasions = new[] { -Day, 0, Day }
                .Where(days => to + days > Start && from + days < End)
                .Select(days => new Window(Math.Max(0, from + days), to + days));
            placed.AddRange(occasions.DefaultIfEmpty(window));
        }

        return [.. placed.Distinct().OrderBy(window => window.Earliest)];
    }

    /// <summary>A moment before the start is on the next day, if work goes on until then.</summary>
    public double? Place(double? moment) => moment < Start && moment + Day < End ? moment + Day : moment;
}
