using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>Keeps the speed at which a route was last driven, since its next leg most often has the same.</summary>
internal struct TrafficCursor
{
    private TrafficCurve? curve;
    private double since;

    public double Factor { get; private set; }

    /// <summary>When the factor next changes.</summary>
    public double Until { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(TrafficCurve ofLeg, double time)
    {
        if (ReferenceEquals(ofLeg, curve) && time < Until && time >= since)
            return;
        curve = ofLeg;
        (Factor, Until) = ofLeg.At(time);
        since = ofLeg.PeriodAt(time) * ofLeg.PeriodLength;
    }

    /// <inheritdoc cref="TrafficCurve.Arrival"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Arrival(TrafficCurve ofLeg, double departure, double work)
    {
        MoveTo(ofLeg, departure);
        var arrival = departure + work * Factor;
        if (arrival <= Until)
            return arrival;
        var change = Until;
        var left = (arrival - change) / Factor;
        MoveTo(ofLeg, change + ofLeg.PeriodLength / 2);
        arrival = change + left * Factor;
        return arrival <= Until ? arrival : ofLeg.Arrival(departure, work);
    }

    /// <inheritdoc cref="TrafficCurve.Departure"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Departure(TrafficCurve ofLeg, double arrival, double work)
    {
        if (double.IsInfinity(arrival))
            return arrival;
        MoveTo(ofLeg, arrival);
        var departure = arrival - work * Factor;
        if (departure >= since)
            return departure;
        var change = since;
        var left = (change - departure) / Factor;
        MoveTo(ofLeg, change - ofLeg.PeriodLength / 2);
        departure = change - left * Factor;
        return departure >= since ? departure : ofLeg.Departure(arrival, work);
    }
}
