using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>A leg under traffic, and the site at its end.</summary>
internal struct TrafficLeg
{
    public TrafficCurve Curve;
    public double Work;
    public Opening[] Windows;
    public double Release;
    public double Stay;

    /// <summary>The first window that has not closed, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Opening WindowAt(double time) => Windows[RouteWork.NextWindow(Windows, time)];
}

/// <summary>
/// The route that is being timed under traffic, laid out so that it can be driven again and again. Each thread needs
/// its own.
/// </summary>
internal sealed class TrafficRoute(VehicleModel model, RouteWork work)
{
    private readonly SiteHours hours = model.Hours!;
    private readonly TrafficLeg[] legs = new TrafficLeg[model.MostLegs];
    private readonly Opening[] endWindow = new Opening[1];
    private int count;

    public SiteTraffic Traffic { get; } = model.Hours!.Traffic!;

    public VehicleType Type { get; private set; } = model.Fleet[0];

    public WorkShift Shift => Type.Shift!;

    public ReadOnlySpan<TrafficLeg> Legs => legs.AsSpan(0, count);

    public double EarliestStart { get; private set; }

    /// <summary>The loading before the first leg.</summary>
    public double Loading => Shift.Services[Type.Start];

    /// <summary>The driving at the quickest hour, which is what the legs' costs hold.</summary>
    public double LeastDriving { get; private set; }

    /// <summary>By how much its goods are ready too late for the shift.</summary>
    public double WarpOfStart => Math.Max(0, EarliestStart - Shift.Start.Due);

    public void Load(VehicleType type, ReadOnlySpan<int> sites)
    {
        Type = type;
        count = sites.Length - 1;
        var shift = type.Shift!;
        var driving = 0.0;
        endWindow[0] = shift.End;
        for (var position = 0; position < count; position++)
        {
            ref var leg = ref legs[position];
            var from = sites[position];
            var to = sites[position + 1];
            var isLast = position == count - 1;
            leg.Curve = Traffic.Of(from, to);
            leg.Work = work.Drive(type.Travel!, from, to);
            leg.Windows = isLast ? endWindow : hours.Windows[to];
            leg.Release = isLast ? double.NegativeInfinity : work.Release(sites, position + 1);
            leg.Stay = isLast ? 0 : work.Stay(shift, from, to);
            driving += leg.Work;
        }

        LeastDriving = driving;
        EarliestStart = Math.Max(shift.Start.Opens, work.Release(sites, 0));
    }

    /// <inheritdoc cref="SiteTraffic.LastStart"/>
    public double LastStart()
    {
        var lastOpening = EarliestStart;
        foreach (ref readonly var leg in Legs)
            lastOpening = double.MaxNative(lastOpening, double.MaxNative(leg.Windows[^1].Opens, leg.Release));
        foreach (var rest in Shift.Breaks)
            lastOpening = Math.Max(lastOpening, rest.Windows[^1].Opens);
        return Traffic.LastStart(EarliestStart, Shift.Start.Closes, lastOpening);
    }

    /// <summary>Drives it without breaks. A vehicle that comes late is set back to the deadline.</summary>
    /// <param name="start">When loading starts.</param>
    /// <param name="departures">Gets the start of each leg.</param>
    /// <param name="drives">Gets the time of each leg.</param>
    /// <param name="waiting">The time spent waiting.</param>
    public TrafficRun Follow(double start, Span<double> departures, Span<double> drives, out double waiting)
    {
        var now = Math.Min(start, Shift.Start.Due) + Loading;
        var warp = WarpOfStart;
        var driving = 0.0;
        var waited = 0.0;
        var cursor = new TrafficCursor();
        var all = Legs;
        for (var position = 0; position < all.Length; position++)
        {
            ref readonly var leg = ref all[position];
            var arrival = cursor.Arrival(leg.Curve, now, leg.Work);
            departures[position] = now;
            drives[position] = arrival - now;
            driving += arrival - now;
            var ready = double.MaxNative(arrival, leg.Release);
            var window = leg.WindowAt(ready);
            var begun = double.MaxNative(ready, window.Opens);
            waited += begun - arrival;
            now = double.MinNative(begun, window.Due);
            warp += begun - now;
            now += leg.Stay;
        }

        waiting = waited;
        return new(start, now, driving, warp);
    }

    /// <summary>Writes the latest arrival at each leg's end that makes nothing late, and returns that start.</summary>
    public double FollowBackwards(Span<double> latestArrivals)
    {
        var latest = double.PositiveInfinity;
        var cursor = new TrafficCursor();
        var all = Legs;
        for (var position = all.Length - 1; position >= 0; position--)
        {
            ref readonly var leg = ref all[position];
            var needed = latest - leg.Stay;
            var window = leg.Windows.Length - 1;

            // A window that opens just in time must count, whatever the rounding says.
            while (window > 0 && leg.Windows[window].Opens > needed + Traffic.SameDuration)
                window--;
            var opens = double.MaxNative(leg.Windows[window].Opens, leg.Release);
            latest = double.MaxNative(double.MinNative(needed, leg.Windows[window].Closes), opens);
            latestArrivals[position] = latest;
            latest = cursor.Departure(leg.Curve, latest, leg.Work);
        }

        return latest - Loading;
    }
}

/// <summary>How a route goes from one start.</summary>
internal readonly record struct TrafficRun(double Start, double End, double Driving, double Warp)
{
    public double Duration => End - Start;
}
