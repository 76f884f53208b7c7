using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// Takes the place of <see cref="ShiftRule"/> where travel depends on the time of day. A place is ruled out only if it
/// is late with its two new legs at their quickest, and the best places are then driven at their true speeds. What a
/// place adds to the duration is an estimate, from the speeds on the route's present timetable.
/// </summary>
/// <param name="model">The problem.</param>
/// <param name="quick">Its hours in single precision, on which places are priced.</param>
/// <param name="work">Its exact times.</param>
/// <param name="timing">Judges routes.</param>
/// <param name="penalty">Is told of time warp.</param>
internal readonly struct TrafficRule(
    VehicleModel model,
    SearchHours quick,
    RouteWork work,
    TrafficTiming timing,
    Penalty penalty
) : IRule
{
    /// <summary>Where a hard limit on the duration is left to the surcharge, its estimate pays so many usual rates.</summary>
    private const double RatesOfEstimate = 1e3;

    private readonly SiteTraffic traffic = model.Hours!.Traffic!;
    private readonly double[] releases = model.Hours!.Releases;
    private readonly bool isCharged = SearchHours.AreCharged(model);

    public void Copy(WorkingRoute from, WorkingRoute to) { }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
        timing.Update(route, isNew: added.Length == route.Count);

    public float RouteBound(WorkingRoute route, int customer) =>
        isCharged ? (float)route.Type.Shift!.ServiceCost * quick.LeastStays[route.TypeNumber][customer] : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs)
    {
        var summary = timing[route];
        var work = WorkOfLegs(route, position, customer, costs);
        var least = new Vector<float>(summary.LeastFactors, position) * (float)traffic.LeastShares[customer];
        var price = penalty.PricesOfRises(route, Warps(route, position, customer, Times(work, least)));
        if (!quick.DurationMatters)
            return price;
        var legs = Times(work, new(summary.Factors, position));
        return price + PricesOfTime(route, position, Durations(route, position, customer, legs), legs, work);
    }

    public float RouteSurcharge(WorkingRoute route, int customer) => 0;

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff)
    {
        var lane = position & (Vector<float>.Count - 1);
        var first = position - lane;
        var warps = Warps(route, first, customer, SoonestLegs(route, position, customer));
        var hasHardLength = double.IsFinite(route.Type.Shift!.MaxLength) && double.IsInfinity(penalty.Rate);
        if (warps[lane] <= 0 && hasHardLength && timing.IsExact(route) && !timing.FitsLength(route, position, customer))
            return double.PositiveInfinity;
        if (warps[lane] <= 0 && !(traffic.HasOwnLegs && quick.DurationMatters))
            return 0;

        var costs = route.Legs.Around(route, first, customer);
        var price = penalty.PricesOfRises(route, warps)[lane];
        if (quick.DurationMatters && float.IsFinite(price))
        {
            var work = WorkOfLegs(route, first, customer, costs);
            var legs = Times(work, new(timing[route].Factors, first));
            legs = traffic.HasOwnLegs ? WithOwnFactors(legs, route, position, customer) : legs;
            var durations = Durations(route, first, customer, legs);
            price += PricesOfTime(route, first, durations, legs, work)[lane];
        }

        return float.IsFinite(price) ? price - PlaceBounds(route, first, customer, costs)[lane] : price;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Detours Times(Detours work, Vector<float> factors) =>
        new(work.Arriving * factors, work.Leaving * factors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Detours WorkOfLegs(WorkingRoute route, int position, int customer, Detours costs)
    {
        var drives = quick.Drives[route.TypeNumber];
        return Times(route.DetoursIn(drives.Table, position, customer, costs), new((float)drives.Scale));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Warps(WorkingRoute route, int position, int customer, Detours legs)
    {
        var summary = timing[route];
        var windows = quick.Windows[customer];
        var due = new Vector<float>(windows[^1].Due);
        var arrival = Ready(summary.Ready, position, customer) + legs.Arriving;
        var begun = Vector.MinNative(ShiftRule.StartOfWork(windows, arrival), due);
        var nextArrival = begun + new Vector<float>(quick.LeastStays[route.TypeNumber][customer]) + legs.Leaving;
        return ShiftRule.Beyond(arrival, due) + ShiftRule.Beyond(nextArrival, new(summary.LatestNext, position));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Ready(float[] ready, int position, int customer) =>
        work.HasReleases
            ? Vector.MaxNative(new(ready, position), new Vector<float>(quick.Quick(releases[customer])))
            : new(ready, position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Durations(WorkingRoute route, int position, int customer, Detours legs)
    {
        var summary = timing[route];
        var windows = quick.Windows[customer];
        var due = new Vector<float>(windows[^1].Due);
        var arrival = Ready(summary.Steady.Ready, position, customer) + legs.Arriving;
        var onward = new Vector<float>(quick.LeastStays[route.TypeNumber][customer]) + legs.Leaving;
        var nextArrival = Vector.MinNative(ShiftRule.StartOfWork(windows, arrival), due) + onward;
        return summary.Steady.DurationsWith(position, legs.Arriving, onward, due, nextArrival, quick)
            + new Vector<float>(summary.Shortfall);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> PricesOfTime(
        WorkingRoute route,
        int position,
        Vector<float> durations,
        Detours legs,
        Detours work
    )
    {
        var summary = timing[route];
        var shift = route.Type.Shift!;
        var before = summary.Steady.Duration;
        var tooLong = ShiftRule.Beyond(durations, new(Math.Max(before, quick.QuickLength(shift.MaxLength))));
        var price =
            double.IsInfinity(penalty.Rate) && timing.IsExact(route)
                ? tooLong * (route.Count == 0 ? 0 : (float)(RatesOfEstimate * penalty.UsualRate))
                : penalty.PricesOfRises(route, tooLong);
        if (!isCharged)
            return price;
        var jams = ShiftRule.Beyond(
            legs.Arriving + legs.Leaving - work.Arriving - work.Leaving,
            new(summary.Jams, position)
        );
        return price + ShiftRule.AddedCost(shift, before, durations) + jams * (float)shift.JamCost;
    }

    /// <summary>The times of a place's two legs if the vehicle sets off as soon as it can.</summary>
    private Detours SoonestLegs(WorkingRoute route, int position, int customer)
    {
        var previous = route.Sites[position];
        var next = route.Sites[position + 1];
        var travel = route.Type.Travel!;
        var ready = Math.Max(timing[route].Ready[position] + quick.Origin, releases[customer]);
        var arrival = traffic.Of(previous, customer).Arrival(ready, travel.Time(previous, customer));
        var windows = quick.Windows[customer];
        var begun = Math.Min(ShiftRule.StartOfWork(windows, new(quick.Quick(arrival)))[0], windows[^1].Due);
        var departure = quick.Origin + begun + quick.LeastStays[route.TypeNumber][customer];
        var nextArrival = traffic.Of(customer, next).Arrival(departure, travel.Time(customer, next));
        return new(new((float)(arrival - ready)), new((float)(nextArrival - departure)));
    }

    private Detours WithOwnFactors(Detours legs, WorkingRoute route, int position, int customer)
    {
        var time = timing[route].Departures[position];
        var common = traffic.Common.At(time).Factor;
        var arriving = traffic.Of(route.Sites[position], customer).At(time).Factor / common;
        var leaving = traffic.Of(customer, route.Sites[position + 1]).At(time).Factor / common;
        return new(legs.Arriving * (float)arriving, legs.Leaving * (float)leaving);
    }
}
