using Routing.Risk;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vrp;

/// <summary>Puts a problem's windows, shifts and uncertain times in the model's terms.</summary>
internal sealed class FleetHours(VrpProblem problem, SiteNumbers sites)
{
    public static readonly RiskLimit UsualLateness = new(RiskMeasure.Cvar) { Level = 0.9 };

    private readonly Opening[][] windows = sites.Tabulate(
        order => Openings(order.Windows),
        depot => Openings(depot.Window is null ? [] : [depot.Window]),
        [Opening.Always]
    );

    // Services and setups by the name of a type of vehicle, so that vehicles share them.
    private readonly Dictionary<string, (double[] Services, double[] Setups)> workByType = [];

    public SiteHours NewSiteHours(TravelCosts meanTimes, SiteTraffic? traffic) =>
        new()
        {
            Windows = windows,
            Releases = sites.Tabulate(
                order => order.Release ?? double.NegativeInfinity,
                _ => double.NegativeInfinity,
                double.NegativeInfinity
            ),
            Places = Places(),
            Traffic = traffic,
            Days = NewDays(meanTimes),
            Lateness = problem.Lateness ?? UsualLateness,
        };

    /// <summary>Only for a problem with a goal, which has one depot and at most one window at each site.</summary>
    public Timetable NewTimetable(TravelCosts distances)
    {
        static TimeWindow Of(Window? window, double service) =>
            new(window?.Earliest, window?.Deadline) { Service = service };
        var single = sites.Tabulate(
            order => Of(order.Windows.SingleOrDefault(), order.Service),
            depot => Of(depot.Window, depot.Service),
            new()
        );
        return new(single, problem.Travel, distances, sites.All);
    }

    public WorkShift ShiftOf(Vehicle vehicle)
    {
        var shift = vehicle.Shift;
        var length = shift.Length ?? double.PositiveInfinity;
        var end = shift.End ?? double.PositiveInfinity;
        var (services, setups) = WorkOf(vehicle.Type ?? "");
        return new()
        {
            Start = windows[sites.StartOf(vehicle)][0].Within(new(shift.Start ?? 0, shift.LatestStart ?? end)),
            End = windows[sites.EndOf(vehicle)][0].Within(new(double.NegativeInfinity, end)),
            Services = services,
            Setups = setups,
            Length = length,
            MaxLength = length + (shift.MaxOvertime ?? (shift.OvertimeCost is null ? 0 : double.PositiveInfinity)),
            TimeCost = vehicle.TimeCost,
            OvertimeCost = shift.OvertimeCost ?? 0,
            ServiceCost = vehicle.ServiceCost,
            JamCost = problem.Traffic is null ? 0 : vehicle.DrivingCost,
            BalanceCost = problem.Balance,
            Breaks =
            [
                .. vehicle.Breaks.Select(rest => new WorkBreak(rest.Duration, Openings(rest.Windows), rest.MaxLoad)),
            ],
        };
    }

    private static Opening[] Openings(IEnumerable<Window> given) =>
        Opening.Joined(
            given.Select(window => new Opening(
                window.Earliest ?? double.NegativeInfinity,
                window.Deadline ?? double.PositiveInfinity
            ))
        );

    private (double[] Services, double[] Setups) WorkOf(string type)
    {
        if (workByType.TryGetValue(type, out var work))
            return work;
        double Own(IReadOnlyDictionary<string, double>? byType, double usual) =>
            byType?.GetValueOrDefault(type, usual) ?? usual;
        var services = sites.Tabulate(order => Own(order.ServiceByType, order.Service), depot => depot.Service, 0);
        var setups = sites.Tabulate(order => Own(order.SetupByType, order.Setup), _ => 0, 0);
        for (var order = 0; order < problem.Orders.Count && problem.ServiceSamples is not null; order++)
        {
            var mean = problem.ServiceSamples.Average(day => day[order]);
            services[order + 1] = Own(problem.Orders[order].ServiceByType, mean);
        }

        return workByType[type] = (services, setups);
    }

    /// <summary>Sites lie at one place if they share a location or, where none is given, their coordinates.</summary>
    private int[] Places()
    {
        var firstAt = new Dictionary<Site, int>();
        var hasLocations = problem.Depots[0].Location is not null;
        var places = new int[sites.All.Length];
        foreach (var (number, site) in sites.All.Index())
        {
            var coordinates = site with { Id = "" };
            firstAt.TryAdd(coordinates, sites.Rows[number]);
            places[number] = hasLocations || (site.X ?? site.Lat) is null ? sites.Rows[number] : firstAt[coordinates];
        }

        if (sites.OpenEnd is { } openEnd)
            places[openEnd] = TravelCosts.NoSite;
        return places;
    }

    private WorkDays? NewDays(TravelCosts meanTimes) =>
        !problem.HasUncertainTimes
            ? null
            : new(
                problem.Travel,
                meanTimes,
                sites.Rows,
                sites.HashesOfIds(),
                problem.Orders.Count,
                problem.ServiceSpread,
                problem.ServiceSamples,
                problem.Traffic?.NewDays()
            );
}
