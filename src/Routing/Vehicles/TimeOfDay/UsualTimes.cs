using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.TimeOfDay;

/// <summary>What learnt traffic expects of a trip on one of its legs, whatever the day.</summary>
internal sealed class UsualTimes
{
    private readonly Dictionary<(string From, string To), (double Time, TrafficCurve Curve)> legs;

    public UsualTimes(Traffic traffic)
    {
        var week = traffic with { Weekday = DayOfWeek.Monday };
        var common = week.CurveOf(week.Factors);
        legs = week.Legs.ToDictionary(
            leg => (leg.From, leg.To),
            leg => (leg.Time!.Value, leg.Factors is null ? common : week.CurveOf(leg.Factors))
        );
    }

    /// <summary>Null for a leg that it does not know.</summary>
    public double? MinutesOf(PastTrip trip)
    {
        if (!legs.TryGetValue((trip.From, trip.To), out var leg))
            return null;
        var start = TripHours.MinuteOfWeek(trip.Start);
        return leg.Curve.Arrival(start, leg.Time) - start;
    }
}
