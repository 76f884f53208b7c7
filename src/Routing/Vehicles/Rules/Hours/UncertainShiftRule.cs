using System.Numerics;
using System.Numerics.Tensors;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// Under uncertain times, each window, break and end of a shift keeps the limit on lateness. A route is driven on all
/// days at once, as <see cref="SiteHours"/> describes, and <see cref="ShiftRule"/> gives the bounds. The excess is the
/// sum of what the deadlines would have to be moved by.
/// </summary>
internal readonly struct UncertainShiftRule : IRule
{
    private readonly VehicleModel model;
    private readonly RouteWork work;
    private readonly RouteScheduler scheduler;
    private readonly TrafficScheduler? inTraffic;
    private readonly DailyTimes multiples;
    private readonly DelayLimit limit;
    private readonly Penalty penalty;
    private readonly Penalty? charge;
    private readonly Opening[] endWindow = new Opening[1];

    // Each has a value for each day.
    private readonly double[] clock;
    private readonly double[] arrivals;
    private readonly double[] stays;
    private readonly int[] breaksTaken;
    private readonly double[][] breakStarts;

    /// <param name="model">The problem.</param>
    /// <param name="work">Its mean times.</param>
    /// <param name="scheduler">Finds the timetable on mean times.</param>
    /// <param name="inTraffic">Does so in its place where there is traffic.</param>
    /// <param name="penalty">Is told of lateness.</param>
    /// <param name="charge">Is told what the time costs; null if it is free.</param>
    public UncertainShiftRule(
        VehicleModel model,
        RouteWork work,
        RouteScheduler scheduler,
        TrafficScheduler? inTraffic,
        Penalty penalty,
        Penalty? charge
    )
    {
        this.model = model;
        this.work = work;
        this.scheduler = scheduler;
        this.inTraffic = inTraffic;
        this.penalty = penalty;
        this.charge = charge;
        var days = model.Hours!.Days!.Count;
        multiples = new(model.Hours.Days, model.Sites.Count);
        limit = new(model.Hours.Lateness, days);
        clock = new double[days];
        arrivals = new double[days];
        stays = new double[days];
        breaksTaken = new int[days];
        var mostBreaks = model.Fleet.Max(type => type.Shift!.Breaks.Length);
        breakStarts = [.. Enumerable.Range(0, mostBreaks).Select(_ => new double[days])];
    }

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        if (route.Count == 0)
        {
            penalty.Report(route, 0);
            charge?.Report(route, 0);
            return;
        }

        var shift = route.Type.Shift!;
        var run = inTraffic is null ? default : RunInTraffic(route);
        var start = inTraffic is null ? StartOf(route) : run.Start;
        var excess = Drive(route, start, out var service) + (inTraffic?.ExcessOfDriving(run) ?? 0);
        foreach (var (number, rest) in shift.Breaks.Index())
            excess += limit.Excess(breakStarts[number], rest.Windows[^1].Due);
        TensorPrimitives.Subtract(clock, start, clock);
        excess += limit.Excess(clock, -RouteWork.TooLongBy(shift, start, duration: 0));
        penalty.Report(route, excess);
        charge?.Report(
            route,
            clock.Average(shift.CostOf) + shift.ServiceCost * service + (inTraffic?.CostOfJams(run) ?? 0)
        );
    }

    public float RouteBound(WorkingRoute route, int customer) => 0;

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    private static double StartOfWork(Opening[] windows, double release, double arrival) =>
        Math.Max(Math.Max(arrival, release), windows[RouteWork.NextWindow(windows, arrival)].Opens);

    private double StartOf(WorkingRoute route)
    {
        var earliest = work.EarliestStart(route);
        var best = scheduler.Best(route, needsDuration: true);

        // The latest start uses up a deadline's grace, which the slowest day needs for its own rounding.
        var grace = Opening.Tolerance * (Math.Abs(best.BestStart) + best.Duration);
        var onMeanTimes = Math.Min(best.BestStart, best.LatestStart - grace);
        return onMeanTimes > earliest ? Math.Max(earliest, onMeanTimes - GreatestOverrun(route, factor: 1)) : earliest;
    }

    private TrafficRun RunInTraffic(WorkingRoute route)
    {
        inTraffic!.Load(route);
        var shortest = inTraffic.Shortest();
        if (shortest.Warp > 0)
            return inTraffic.Earliest();
        var least = inTraffic.Route.LeastDriving;
        return inTraffic.WithMargin(shortest, GreatestOverrun(route, least > 0 ? shortest.Driving / least : 1));
    }

    /// <param name="route">The route.</param>
    /// <param name="factor">What traffic multiplies its driving by.</param>
    private double GreatestOverrun(WorkingRoute route, double factor)
    {
        var sites = route.Sites;
        var mean = 0.0;
        Array.Clear(clock);
        for (var leg = 0; leg <= route.Count; leg++)
        {
            var drive = factor * work.Drive(route.Type.Travel!, sites[leg], sites[leg + 1]);
            var service = route.Type.Shift!.Services[sites[leg]];
            TensorPrimitives.MultiplyAdd(multiples.OfTrip(sites[leg], sites[leg + 1]), drive, clock, clock);
            TensorPrimitives.MultiplyAdd(multiples.OfService(sites[leg]), service, clock, clock);
            mean += drive + service;
        }

        return Math.Max(0, TensorPrimitives.Max<double>(clock) - mean);
    }

    /// <summary>Returns the excess at the sites, and leaves the clock at the route's end.</summary>
    private double Drive(WorkingRoute route, double start, out double meanService)
    {
        var shift = route.Type.Shift!;
        var sites = route.Sites;
        var excess = 0.0;
        meanService = 0;
        endWindow[0] = shift.End;
        Array.Fill(clock, start + shift.Services[sites[0]]);
        Array.Clear(breaksTaken);
        for (var leg = 0; leg <= route.Count; leg++)
        {
            var site = sites[leg + 1];
            var isLast = leg == route.Count;
            var windows = isLast ? endWindow : model.Hours!.Windows[site];
            var release = isLast ? double.NegativeInfinity : work.Release(sites, leg + 1);
            var drive = work.Drive(route.Type.Travel!, sites[leg], site);
            var curve = model.Hours!.Traffic?.Of(sites[leg], site);
            if (curve is null)
                TensorPrimitives.MultiplyAdd(multiples.OfTrip(sites[leg], site), drive, clock, arrivals);
            else
                DailyArrivals.Fill(curve, drive, multiples.OfTrip(sites[leg], site), clock, arrivals);
            TensorPrimitives.Multiply(multiples.OfService(site), isLast ? 0 : shift.Services[site], stays);
            TensorPrimitives.Add(stays, work.Setup(shift, sites[leg], site), stays);
            if (shift.Breaks.Length > 0)
                TakeBreaks(shift.Breaks, curve, windows, release, isLast);
            StartWork(windows, release);
            excess += limit.Excess(clock, windows[^1].Due);
            TensorPrimitives.Add<double>(clock, stays, clock);
            if (model.IsCustomer(site))
                meanService += work.Stay(shift, sites[leg], site);
        }

        return excess;
    }

    private void StartWork(Opening[] windows, double release)
    {
        if (windows.Length == 1)
        {
            TensorPrimitives.Max(arrivals, Math.Max(release, windows[0].Opens), clock);
            return;
        }

        for (var day = 0; day < clock.Length; day++)
            clock[day] = StartOfWork(windows, release, arrivals[day]);
    }

    private void TakeBreaks(WorkBreak[] breaks, TrafficCurve? curve, Opening[] windows, double release, bool isLastLeg)
    {
        for (var day = 0; day < clock.Length; day++)
        {
            for (ref var taken = ref breaksTaken[day]; taken < breaks.Length; taken++)
            {
                var rest = breaks[taken];
                var restStart = StartOfWork(rest.Windows, double.NegativeInfinity, clock[day]);
                var arrivalAfterRest = curve?.ArrivalAfterPause(arrivals[day], restStart, rest.Duration)
                    ?? Math.Max(arrivals[day], restStart) + rest.Duration;
                var startWithout = StartOfWork(windows, release, arrivals[day]);
                var canWait = !isLastLeg && startWithout + stays[day] <= rest.Windows[^1].Due;
                if (canWait && StartOfWork(windows, release, arrivalAfterRest) > startWithout)
                    break;
                breakStarts[taken][day] = restStart;
                clock[day] = restStart + rest.Duration;
                arrivals[day] = arrivalAfterRest;
            }
        }
    }
}
