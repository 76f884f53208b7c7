using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// Drives a route under traffic from one start, with its breaks where they let it end soonest. Each time carries the
/// rate at which it moves with the start, which tells how far the start can move before any rate changes. Each thread
/// needs its own.
/// </summary>
internal sealed class TrafficDriver(TrafficRoute route, BreakLoads breakLoads, int mostBreaks)
{
    /// <summary>A time this near to an edge counts as past it, so that rounding does not meet the edge twice.</summary>
    private readonly double nudge = route.Traffic.SameDuration;

    // By the number of breaks taken.
    private Clock[] clocks = new Clock[mostBreaks + 1];
    private Clock[] nextClocks = new Clock[mostBreaks + 1];
    private bool dropsLateWays;

    /// <summary>How much later than the last drive's a start can be, with the end concave in between.</summary>
    public double Reach { get; private set; }

    /// <param name="start">When loading starts.</param>
    /// <param name="measuresWarp">Otherwise any warp is infinite, which is quicker.</param>
    public TrafficRun Drive(double start, bool measuresWarp = false)
    {
        var breaks = route.Shift.Breaks;
        if (breaks.Length == 0 && !measuresWarp)
            return DriveWithoutBreaks(start);
        var legs = route.Legs;
        dropsLateWays = !measuresWarp;
        Reach = double.PositiveInfinity;
        Array.Fill(clocks, Clock.Never);
        clocks[0] = new() { Time = start + route.Loading, Rate = 1 };
        for (var position = 0; position < legs.Length; position++)
        {
            for (var taken = 0; taken <= breaks.Length; taken++)
                nextClocks[taken].Warp = double.PositiveInfinity;
            for (var taken = 0; taken <= breaks.Length; taken++)
            {
                var hasMissedBreak = taken < breaks.Length && clocks[taken].Time > breaks[taken].Windows[^1].Due;
                if (double.IsFinite(clocks[taken].Warp) && !(dropsLateWays && hasMissedBreak))
                    DriveLeg(position, taken, clocks[taken], legs[position].Work, rateOfLeft: 0);
            }

            (clocks, nextClocks) = (nextClocks, clocks);
        }

        var end = clocks[breaks.Length];
        return new(start, end.Time, end.Driving, end.Warp + route.WarpOfStart);
    }

    /// <summary>Ends a reach where a time that moves at some rate comes to an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Within(double reach, double time, double rate, double edge) =>
        rate > 0 ? double.MinNative(reach, (edge - time) / rate) : reach;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBetter(in Clock clock, in Clock other)
    {
        if (clock.Warp != other.Warp)
            return clock.Warp < other.Warp;
        var isAsSoon = Math.Abs(clock.Time - other.Time) <= Opening.Tolerance * Math.Abs(other.Time);
        return isAsSoon ? clock.Driving < other.Driving : clock.Time < other.Time;
    }

    /// <summary>The same with one clock, which stays in registers. Most of a search's starts are tried here.</summary>
    private TrafficRun DriveWithoutBreaks(double start)
    {
        var cursor = new TrafficCursor();
        var now = start + route.Loading;
        var rate = 1.0;
        var driving = 0.0;
        var reach = double.PositiveInfinity;
        foreach (ref readonly var leg in route.Legs)
        {
            cursor.MoveTo(leg.Curve, now + nudge);
            var factor = cursor.Factor;
            reach = Within(reach, now, rate, cursor.Until);
            var arrival = cursor.Arrival(leg.Curve, now, leg.Work);
            cursor.MoveTo(leg.Curve, arrival + nudge);
            rate = cursor.Factor == factor ? rate : rate * cursor.Factor / factor;
            reach = Within(reach, arrival, rate, cursor.Until);
            driving += arrival - now;

            var window = leg.WindowAt(double.MaxNative(arrival, leg.Release));
            var opens = double.MaxNative(window.Opens, leg.Release);
            var waits = arrival + nudge < opens;
            reach = Within(reach, arrival, rate, waits ? opens : window.Closes);
            rate = waits ? 0 : rate;
            now = double.MaxNative(arrival, opens);
            if (now > window.Due)
                return new(start, now, driving, Warp: double.PositiveInfinity);
            now += leg.Stay;
        }

        Reach = reach;
        return new(start, now, driving, route.WarpOfStart);
    }

    /// <summary>Drives what is left of a leg without a break, and with the next one in each window that may pay.</summary>
    private void DriveLeg(int position, int taken, Clock clock, double left, double rateOfLeft)
    {
        ref readonly var leg = ref route.Legs[position];
        var arrival = leg.Curve.Arrival(clock.Time, left);
        var rateOfWork = rateOfLeft + clock.Rate / FactorAt(leg.Curve, clock.Time, clock.Rate);
        var (factor, until) = leg.Curve.At(arrival + nudge);
        var rate = rateOfWork * factor;
        Watch(arrival, rate, until);
        Arrive(
            leg,
            clock with
            {
                Time = arrival,
                Rate = rate,
                Driving = clock.Driving + (arrival - clock.Time),
            },
            taken
        );
        if (taken == route.Shift.Breaks.Length)
            return;

        var rest = route.Shift.Breaks[taken];
        for (var window = RouteWork.NextWindow(rest.Windows, clock.Time); window < rest.Windows.Length; window++)
        {
            var resting = clock with { Warp = clock.Warp + breakLoads.WarpOf(rest, position) };
            Enter(ref resting, rest.Windows[window]);
            if (dropsLateWays && resting.Warp > 0)
                return;

            // The vehicle drives on until the window opens.
            var start = resting.Time;
            var arrivesFirst = arrival + nudge < start;
            var rateAfter = arrivesFirst ? 0 : (clock.Time + nudge < start ? rateOfWork : rateOfLeft);
            var leftAfter = start > clock.Time ? leg.Curve.WorkBetween(start, Math.Max(start, arrival)) : left;
            resting.Driving += Math.Max(0, Math.Min(arrival, start) - clock.Time);
            resting.Time += rest.Duration;
            DriveLeg(position, taken + 1, resting, leftAfter, rateAfter);
            if (!arrivesFirst)
                continue;
            Watch(arrival, rate, start);
            return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(in TrafficLeg leg, Clock clock, int taken)
    {
        WaitUntil(ref clock, leg.Release);
        Enter(ref clock, leg.WindowAt(clock.Time));
        clock.Time += leg.Stay;
        if (!(dropsLateWays && clock.Warp > 0) && IsBetter(clock, nextClocks[taken]))
            nextClocks[taken] = clock;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(ref Clock clock, Opening window)
    {
        WaitUntil(ref clock, window.Opens);
        if (clock.Time <= window.Due)
        {
            Watch(clock.Time, clock.Rate, window.Closes);
            return;
        }

        clock.Warp += clock.Time - window.Due;
        clock.Time = window.Due;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WaitUntil(ref Clock clock, double opens)
    {
        if (clock.Time + nudge < opens)
        {
            Watch(clock.Time, clock.Rate, opens);
            clock.Rate = 0;
        }

        clock.Time = double.MaxNative(clock.Time, opens);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FactorAt(TrafficCurve curve, double time, double rate)
    {
        var (factor, until) = curve.At(time + nudge);
        Watch(time, rate, until);
        return factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Watch(double time, double rate, double edge) => Reach = Within(Reach, time, rate, edge);

    private struct Clock
    {
        public double Time;

        /// <summary>How much later the time is for each unit that the start is later.</summary>
        public double Rate;

        public double Driving;
        public double Warp;

        public static Clock Never => new() { Warp = double.PositiveInfinity };
    }
}
