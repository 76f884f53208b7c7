using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;
using Routing.Vrp;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Draws the multiple of its mean that each leg and each service takes on a day, which is the same for every vehicle.
/// Ranges and spreads are drawn afresh, so they are not the days that the plan was made for.
/// </summary>
internal sealed class WorkTimeLaw : ITimeLaw
{
    private static readonly Multiple Steady = new(new(1, 1, 1));

    private readonly VrpModel fleet;
    private readonly FleetSamples heldOut;
    private readonly TravelCosts means;

    /// <summary>Null unless legs are drawn from it.</summary>
    private readonly TrafficDays? traffic;

    // The places of the legs and of the orders' services among the multiples. Place 0 is for what does not vary.
    private readonly Dictionary<(int From, int To), int> legs = [];
    private readonly Dictionary<int, int> services = [];
    private readonly List<Multiple> multiples = [Steady];

    /// <summary>Samples of travel and of service are of the same days.</summary>
    private readonly int sampledDays;

    /// <param name="fleet">The problem.</param>
    /// <param name="paths">Each route's sites, with its start and its end.</param>
    /// <param name="heldOut">Days to play in place of the problem's own.</param>
    public WorkTimeLaw(VrpModel fleet, IEnumerable<int[]> paths, FleetSamples heldOut)
    {
        this.fleet = fleet;
        this.heldOut = heldOut;
        means = new FleetTravel(fleet.Problem, fleet.Sites).Times;
        traffic = heldOut.Travel is null ? fleet.Model.Hours!.Days?.Traffic : null;
        sampledDays = fleet.Problem.Travel.Samples?.Count ?? fleet.Problem.ServiceSamples?.Count ?? 1;
        foreach (var (from, to) in paths.SelectMany(path => path.Zip(path.Skip(1))))
        {
            if (legs.TryAdd((from, to), multiples.Count))
                multiples.Add(OfLeg(from, to));
            if (fleet.Model.IsCustomer(to) && services.TryAdd(to, multiples.Count))
                multiples.Add(OfService(order: to - 1));
        }
    }

    public string Description =>
        heldOut.Travel is not null || heldOut.Services is not null ? FleetDays.HeldOut
        : sampledDays > 1 ? "drawn from the days that the plan was made for, which flatters it"
        : traffic is not null ? "drawn afresh from the spread of traffic"
        : "drawn afresh from the ranges' worst case";

    public int Size => multiples.Count;

    public DailyTime Leg(Itinerary route, int position) =>
        new(legs[(route.Path[position], route.Path[position + 1])], route.Legs[position]);

    public DailyTime Service(Itinerary route, int position) =>
        new(services.GetValueOrDefault(route.Path[position]), route.Services[position]);

    public void Draw(long day, SeededRandom random, Span<double> values)
    {
        var sample = random.Next(sampledDays);
        for (var place = 0; place < multiples.Count; place++)
        {
            var (range, days, isHeldOut) = multiples[place];
            if (days is not null)
                values[place] = days[isHeldOut ? day % days.Length : sample];
            else
                values[place] = range.Low < range.High ? range.Draw(random) : 1;
        }

        if (traffic is null)
            return;
        var ofDay = traffic.DrawDay(random);
        foreach (var place in legs.Values)
            values[place] = ofDay * traffic.DrawTrip(random);
    }

    private Multiple OfLeg(int from, int to)
    {
        var mean = means[from, to];
        var travel = fleet.Problem.Travel;
        if (mean == 0)
            return Steady;
        if ((heldOut.Travel ?? travel.Samples) is { } days)
        {
            var rows = fleet.Sites.Rows;
            double Observed(Matrix day) => day[rows[from]][rows[to]] / mean;
            return new(default, [.. days.Select(Observed)], IsHeldOut: heldOut.Travel is not null);
        }

        if (!travel.HasRanges)
            return Steady;
        var range = fleet.Model.Hours!.Days!.RangeOfTrip(from, to);
        return new(new(range.Low / mean, 1, range.High / mean));
    }

    private Multiple OfService(int order)
    {
        if (fleet.Problem.ServiceSpread is { } spread)
            return new(new(1 - spread, 1, 1 + spread));
        var own = fleet.Problem.ServiceSamples;
        if (own?.Average(day => day[order]) is not (> 0 and var mean))
            return Steady;
        var days = heldOut.Services ?? own;
        return new(default, [.. days.Select(day => day[order] / mean)], IsHeldOut: heldOut.Services is not null);
    }

    /// <summary>What is known of one multiple: its value on some days, or else its range.</summary>
    private readonly record struct Multiple(TwoPointLaw Range, double[]? Days = null, bool IsHeldOut = false);
}
