using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>
/// Drives one route through one day, doing each thing as soon as a window allows. Every call overwrites and returns the
/// same <see cref="Schedule"/>, so each thread needs its own driver.
/// </summary>
internal sealed class RouteDriver(Itinerary itinerary)
{
    private readonly Schedule schedule = new(itinerary);

    /// <summary>Drives a day on which the driver picks the legs for the breaks, as <see cref="SiteHours"/> says.</summary>
    /// <param name="start">When loading starts.</param>
    /// <param name="legs">The day's time for each leg, in place of <see cref="Itinerary.Legs"/>.</param>
    /// <param name="services">The day's time for each service, in place of <see cref="Itinerary.Services"/>.</param>
    public Schedule Drive(double start, ReadOnlySpan<double> legs, ReadOnlySpan<double> services) =>
        Drive(start, legs, services, planned: null);

    /// <summary>Drives on mean times, with each break on a given leg.</summary>
    public Schedule Follow(double start, int[] breakLegs) => Follow(new(start, breakLegs));

    /// <inheritdoc cref="Follow(double, int[])"/>
    public Schedule Follow(TimetableChoice planned) =>
        Drive(planned.Start, itinerary.Legs, itinerary.Services, planned);

    /// <summary>The first time from now on within a window that has not closed; now, if all have.</summary>
    private static double FirstStart(Opening[] windows, double now, bool isPlanned)
    {
        foreach (var window in windows)
        {
            if (now <= (isPlanned ? window.LastAccepted() : window.Due))
                return Math.Max(now, window.Opens);
        }

        return Math.Max(now, windows[^1].Opens);
    }

    private Schedule Drive(
        double start,
        ReadOnlySpan<double> legs,
        ReadOnlySpan<double> services,
        TimetableChoice? planned
    )
    {
        var isPlanned = planned is not null;
        schedule.Arrivals[0] = start;
        schedule.Starts[0] = start;
        var nextBreak = 0;
        for (var leg = 0; leg < itinerary.End; leg++)
        {
            var free = schedule.Starts[leg] + itinerary.Setups[leg] + services[leg];
            var drive = LegDrive.Of(itinerary.CurveOf(leg), free, legs[leg]);
            while (nextBreak < itinerary.Breaks.Length)
            {
                var rest = itinerary.Breaks[nextBreak];
                var restStart = planned?.BreakStarts?[nextBreak] ?? FirstStart(rest.Windows, drive.Free, isPlanned);
                var rested = drive.WithBreak(restStart, rest.Duration);
                var takesBreak = isPlanned
                    ? planned!.BreakLegs[nextBreak] == leg
                    : ChoosesBreak(rest, leg + 1, drive.Arrival, rested.Arrival, services[leg + 1]);
                if (!takesBreak)
                    break;
                schedule.Breaks[nextBreak++] = new(leg, restStart);
                drive = rested;
            }

            schedule.Driving[leg] = drive.Driving;
            schedule.Arrivals[leg + 1] = drive.Arrival;
            schedule.Starts[leg + 1] = WorkStart(leg + 1, drive.Arrival, isPlanned);
        }

        return schedule;
    }

    /// <summary>Whether the driver rests on the way to a position, given the arrivals without and with that.</summary>
    private bool ChoosesBreak(WorkBreak rest, int position, double arrival, double restedArrival, double service)
    {
        if (position == itinerary.End)
            return true;
        var workStart = WorkStart(position, arrival, isPlanned: false);
        var cannotWait = workStart + itinerary.Setups[position] + service > rest.Windows[^1].Due;
        return cannotWait || WorkStart(position, restedArrival, isPlanned: false) <= workStart;
    }

    private double WorkStart(int position, double arrival, bool isPlanned) =>
        FirstStart(itinerary.Windows[position], Math.Max(arrival, itinerary.Releases[position]), isPlanned);
}
