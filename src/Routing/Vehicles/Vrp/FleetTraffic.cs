using Routing.Vehicles.Model;

namespace Routing.Vrp;

/// <summary>Puts a problem's traffic in the model's terms.</summary>
internal static class FleetTraffic
{
    /// <summary>
    /// The speed at which a leg's own time holds. Without travel times, speeds turn distances into times, and it is the
    /// first vehicle's.
    /// </summary>
    public static double SpeedOf(VrpProblem problem) =>
        problem.Travel is { Mean: null, Samples: null } ? problem.Vehicles[0].Speed : 1;

    /// <summary>Null for a problem without.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="sites">Its sites.</param>
    /// <param name="times">Its mean times.</param>
    public static SiteTraffic? Of(VrpProblem problem, SiteNumbers sites, TravelCosts times)
    {
        if (problem.Traffic is not { } traffic)
            return null;
        var speed = SpeedOf(problem);
        var legs = new List<(int From, int To, LegTraffic Leg, double Stated)>();
        foreach (var leg in traffic.Legs)
        {
            if (sites.NumberOf(leg.From) is { } from && sites.NumberOf(leg.To) is { } to && times[from, to] > 0)
                legs.Add((from, to, leg, times[from, to] / speed));
        }

        var timed = legs.FindAll(own => own.Leg.Time is not null);
        var ofOthers =
            traffic.ScalesOtherLegs && timed.Count > 0
                ? timed.Sum(own => own.Leg.Time!.Value) / timed.Sum(own => own.Stated)
                : 1;
        var common = traffic.CurveOf(traffic.Factors) with { Scale = ofOthers };
        TrafficCurve CurveOf(LegTraffic leg, double stated) =>
            (leg.Factors is null ? common : traffic.CurveOf(leg.Factors)) with
            {
                Scale = leg.Time / stated ?? ofOthers,
            };
        var curves = legs.ConvertAll(own => (own.From, own.To, CurveOf(own.Leg, own.Stated)));
        return new(common, curves, sites.All.Length, traffic.LengthOfDay);
    }
}
