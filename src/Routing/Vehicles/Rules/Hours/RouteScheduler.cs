using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// Finds a route's best timetable on mean times, over all starts, windows and legs for the breaks. It is a dynamic
/// program over the sites visited and the breaks taken. Each thread needs its own.
/// </summary>
/// <param name="model">The problem.</param>
/// <param name="work">The times of legs and sites.</param>
/// <param name="breakLoads">Says where a break may be taken.</param>
internal sealed class RouteScheduler(VehicleModel model, RouteWork work, BreakLoads breakLoads)
{
    /// <summary>Timetables whose durations differ by less than this share of their end are equally short.</summary>
    private const double SameDuration = 1e-11;

    private readonly Opening[][] windows = model.Hours!.Windows;
    private readonly Opening[] endWindow = new Opening[1];

    // By the number of breaks taken.
    private ScheduleFront[] fronts = NewFronts(model);
    private ScheduleFront[] nextFronts = NewFronts(model);
    private bool durationMatters;

    /// <summary>
    /// The least warp, which takes in any length beyond the shift's; then the shortest; then the first.
    /// </summary>
    /// <param name="route">A route with stops.</param>
    /// <param name="needsDuration">Without this, only the warp is right.</param>
    /// <param name="drives">Stands in for the times of its legs.</param>
    public PartialSchedule Best(WorkingRoute route, bool needsDuration, double[]? drives = null)
    {
        durationMatters = needsDuration;
        var shift = route.Type.Shift!;
        var sites = route.Sites;
        Begin(route);
        endWindow[0] = shift.End;
        for (var leg = 0; leg <= route.Count; leg++)
        {
            var site = sites[leg + 1];
            var drive = drives?[leg] ?? work.Drive(route.Type.Travel!, sites[leg], site);
            TakeBreaks(shift.Breaks, leg, drive);
            if (leg == route.Count)
                Arrive(shift.Breaks.Length, drive, endWindow, double.NegativeInfinity, stay: 0);
            else
                Arrive(
                    shift.Breaks.Length,
                    drive,
                    windows[site],
                    work.Release(sites, leg + 1),
                    work.Stay(shift, sites[leg], site)
                );
        }

        return BestOf(fronts[shift.Breaks.Length].All, shift);
    }

    private static ScheduleFront[] NewFronts(VehicleModel model) =>
        [
            .. Enumerable
                .Range(0, 1 + model.Fleet.Max(type => type.Shift!.Breaks.Length))
                .Select(_ => new ScheduleFront()),
        ];

    private static PartialSchedule BestOf(Span<PartialSchedule> finished, WorkShift shift)
    {
        foreach (ref var schedule in finished)
            schedule.Warp += Math.Max(0, RouteWork.TooLongBy(shift, schedule.BestStart, schedule.Duration));
        var best = finished[0];
        foreach (var schedule in finished[1..])
        {
            var shorterBy = best.Duration - schedule.Duration;
            var isAsLong = Math.Abs(shorterBy) <= SameDuration * Math.Abs(best.Ready);
            var isBetter = isAsLong ? schedule.BestStart < best.BestStart : shorterBy > 0;
            if (schedule.Warp < best.Warp || (schedule.Warp == best.Warp && isBetter))
                best = schedule;
        }

        return best;
    }

    private void Begin(WorkingRoute route)
    {
        var shift = route.Type.Shift!;
        breakLoads.Load(route.Type, route.Sites);
        foreach (var front in fronts)
            front.Clear();
        var start = PartialSchedule.StartingAt(work.EarliestStart(route), shift.Start.Due);
        start.Spend(shift.Services[route.Type.Start]);
        fronts[0].Offer(start, durationMatters);
    }

    private void TakeBreaks(WorkBreak[] breaks, int leg, double drive)
    {
        for (var taken = 0; taken <= breaks.Length; taken++)
        {
            foreach (ref var schedule in fronts[taken].All)
                schedule.DrivenBy = schedule.Ready + drive;
        }

        for (var taken = 0; taken < breaks.Length; taken++)
        {
            var rest = breaks[taken];
            foreach (var before in fronts[taken].All)
            {
                var schedule = before;
                schedule.DrivenBy += rest.Duration;
                schedule.Warp += breakLoads.WarpOf(rest, leg);
                OfferWindows(schedule, rest.Windows, rest.Duration, fronts[taken + 1]);
            }
        }
    }

    private void Arrive(int breaks, double drive, Opening[] openings, double release, double stay)
    {
        for (var taken = 0; taken <= breaks; taken++)
        {
            nextFronts[taken].Clear();
            foreach (var driving in fronts[taken].All)
            {
                var arrived = driving;
                arrived.Busy += drive;
                arrived.Ready = double.MaxNative(double.MaxNative(driving.Ready, driving.DrivenBy), release);
                arrived.DrivenBy = 0;
                OfferWindows(arrived, openings, stay, nextFronts[taken]);
            }
        }

        (fronts, nextFronts) = (nextFronts, fronts);
    }

    /// <summary>A later window than the first open one can only help by allowing a later start.</summary>
    private void OfferWindows(in PartialSchedule arrived, Opening[] openings, double stay, ScheduleFront front)
    {
        for (var window = RouteWork.NextWindow(openings, arrived.Ready); window < openings.Length; window++)
        {
            var schedule = arrived;
            schedule.Enter(openings[window]);
            schedule.Spend(stay);
            front.Offer(schedule, durationMatters);
            if (!durationMatters || schedule.LatestStart == arrived.LatestStart)
                return;
        }
    }
}
