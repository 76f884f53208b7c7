using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Model;

/// <summary>
/// How slow a road is over a day or a week, which then repeats. A vehicle changes its speed whenever a period ends, so
/// that leaving later never arrives earlier: Ichoua, Gendreau and Potvin, "Vehicle dispatching with time-dependent
/// travel times". A leg's <c>work</c> is the time that it takes at a factor of 1. Threads may share it.
/// </summary>
internal sealed record TrafficCurve
{
    private readonly double[] factors;
    private readonly double periodsPerUnit;

    /// <summary>The work done from the start of the cycle to that of each period, and last to the cycle's end.</summary>
    private readonly double[] workBefore;

    /// <summary>From each period on, how many have its factor.</summary>
    private readonly double[] steadyPeriods;

    /// <param name="factors">For each period from time 0 on, what travel times are multiplied by.</param>
    /// <param name="periodLength">How long each period lasts.</param>
    public TrafficCurve(double[] factors, double periodLength)
    {
        this.factors = factors;
        PeriodLength = periodLength;
        periodsPerUnit = 1 / periodLength;
        workBefore = new double[factors.Length + 1];
        for (var period = 0; period < factors.Length; period++)
            workBefore[period + 1] = workBefore[period] + periodLength / factors[period];

        // Two rounds, since a stretch may reach over the cycle's end.
        steadyPeriods = new double[factors.Length];
        var steady = double.PositiveInfinity;
        for (var period = 2 * factors.Length - 1; period >= 0; period--)
        {
            steady = factors[IndexOf(period)] == factors[IndexOf(period + 1)] ? steady + 1 : 1;
            steadyPeriods[IndexOf(period)] = steady;
        }
    }

    public double PeriodLength { get; }

    /// <summary>The number of periods in a cycle.</summary>
    public int Periods => factors.Length;

    /// <summary>Multiplies every factor, so that legs of one shape can share its tables.</summary>
    public double Scale { get; init; } = 1;

    private double CycleLength => Periods * PeriodLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FactorOf(long period) => Scale * factors[IndexOf(period)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PeriodAt(double time) => double.ConvertToIntegerNative<long>(Math.Floor(time * periodsPerUnit));

    /// <summary>The factor at a time, and when it next changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Factor, double Until) At(double time)
    {
        var period = PeriodAt(time);
        var index = IndexOf(period);
        return (Scale * factors[index], (period + steadyPeriods[index]) * PeriodLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Arrival(double departure, double work)
    {
        var (factor, until) = At(departure);
        var arrival = departure + work * factor;
        return arrival <= until ? arrival : Walk(departure, work, direction: 1);
    }

    /// <summary>The departure that has this arrival.</summary>
    public double Departure(double arrival, double work)
    {
        if (double.IsInfinity(arrival))
            return arrival;
        var period = PeriodAt(arrival);
        var departure = arrival - work * FactorOf(period);
        return departure >= period * PeriodLength ? departure : Walk(arrival, work, direction: -1);
    }

    /// <summary>The work that a vehicle does between two times.</summary>
    public double WorkBetween(double from, double to)
    {
        var (factor, until) = At(from);
        return to <= until ? (to - from) / factor : (WorkUntil(to) - WorkUntil(from)) / Scale;
    }

    /// <summary>When a vehicle arrives if it stands still for a while, given when it would otherwise.</summary>
    public double ArrivalAfterPause(double arrival, double pauseStart, double pause) =>
        Arrival(pauseStart + pause, arrival > pauseStart ? WorkBetween(pauseStart, arrival) : 0);

    /// <summary>A period's place in the cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(long period) =>
        (ulong)period < (ulong)factors.Length ? (int)period : (int)((period % Periods + Periods) % Periods);

    private double WorkUntil(double time)
    {
        var period = PeriodAt(time);
        var index = IndexOf(period);
        var cycles = (period - index) / Periods;
        return cycles * workBefore[^1] + workBefore[index] + (time - period * PeriodLength) / factors[index];
    }

    /// <summary>Drives period by period, forwards or backwards in time.</summary>
    private double Walk(double time, double work, int direction)
    {
        if (double.IsInfinity(time))
            return time;
        var left = work * Scale;
        var skipped = 0.0;
        if (left > workBefore[^1])
        {
            var rest = left % workBefore[^1];
            skipped = Math.Round((left - rest) / workBefore[^1]) * CycleLength;
            left = rest;
        }

        var period = PeriodAt(time);
        var room = direction > 0 ? (period + 1.0) * PeriodLength - time : time - period * PeriodLength;
        var driven = 0.0;
        var index = IndexOf(period);
        while (left * factors[index] > room)
        {
            room = Math.Clamp(room, 0, PeriodLength);
            left -= room / factors[index];
            driven += room;
            room = PeriodLength;
            index = IndexOf(index + direction);
        }

        return time + direction * (skipped + driven + left * factors[index]);
    }
}
