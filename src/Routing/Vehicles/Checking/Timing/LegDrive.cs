using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>One leg as it is driven, with the breaks taken on it so far.</summary>
/// <param name="Curve">Its traffic; null if it has none.</param>
/// <param name="Free">When the vehicle set off, or went on after its last break.</param>
/// <param name="Arrival">When the leg ends.</param>
/// <param name="Driving">How much of it is spent driving.</param>
internal readonly record struct LegDrive(TrafficCurve? Curve, double Free, double Arrival, double Driving)
{
    public static LegDrive Of(TrafficCurve? curve, double departure, double time)
    {
        if (curve is null)
            return new(null, departure, departure + time, time);
        var arrival = curve.Arrival(departure, time);
        return new(curve, departure, arrival, arrival - departure);
    }

    /// <summary>The vehicle drives on until the break starts, and the rest of the way after it.</summary>
    public LegDrive WithBreak(double start, double duration)
    {
        var end = start + duration;
        if (Curve is null)
            return new(null, end, Math.Max(Arrival, start) + duration, Driving);
        var arrival = Curve.ArrivalAfterPause(Arrival, start, duration);
        return new(Curve, end, arrival, Driving - Math.Max(0, Arrival - start) + (arrival - end));
    }
}
