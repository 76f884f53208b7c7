using Routing.Kinds;
using Routing.Risk;
using Routing.Simulation;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>What a dispatcher sees of a fleet's problem.</summary>
internal static class FleetBoard
{
    /// <param name="problem">The problem.</param>
    /// <param name="takesFleetOptions">False if it stands for a problem of a plainer kind.</param>
    public static Board Of(VrpProblem problem, bool takesFleetOptions) =>
        new(
            Traits(problem, takesFleetOptions),
            [.. problem.Depots.Select(Place), .. Orders(problem)],
            [.. problem.Vehicles.Select(vehicle => VehicleOf(vehicle, problem.Depots[0].Site.Id))]
        );

    private static BoardTraits Traits(VrpProblem problem, bool takesFleetOptions)
    {
        var hasTimes =
            problem.Clock
            || problem.Orders.Any(order => order.Windows.Count > 0)
            || problem.Vehicles.Any(vehicle => vehicle.Shift != new Shift());
        var overloadLimits = problem.Loads.Where(load => load.IsUncertain).Select(load => Chance(load.AppliedRisk));
        return new(
            problem.Orders.Count,
            [.. Enumerable.Range(0, problem.Dimensions).Select(load => FleetTables.LoadName(problem, load))],
            problem.Clock,
            problem.DistanceUnit,
            hasTimes,
            LoadsVary: problem.Loads.Any(load => load.IsUncertain),
            TimesVary: problem.HasUncertainTimes,
            TakesLateLimit: takesFleetOptions && hasTimes && problem.Goal is null,
            TakesPins: problem.Goal is null,
            TakesNewPlaces: !AddedOrders.HasMatrix(problem) || problem.Roads is not null,
            new(overloadLimits.Distinct().ToList() is [var common] ? common : null, Chance(problem.Lateness))
        );
    }

    private static double? Chance(RiskLimit? limit)
    {
        const int Digits = 12;
        return limit is { Measure: RiskMeasure.Chance, Level: { } level } ? Math.Round(1 - level, Digits) : null;
    }

    private static BoardPlace Place(Depot depot) =>
        new(
            depot.Site,
            IsDepot: true,
            depot.Window is { } open ? [WindowOf(open)] : [],
            [],
            [],
            new Dictionary<string, string>()
        );

    private static IEnumerable<BoardPlace> Orders(VrpProblem problem)
    {
        var loads = OrderLoads.Of(problem);
        var deliveries = Array.ConvertAll(loads, load => FittedLaw.Means(load.Demand));
        var pickups = Array.ConvertAll(loads, load => load.Pickups is null ? null : FittedLaw.Means(load.Pickups));
        return problem.Orders.Select(
            (order, i) =>
                new BoardPlace(
                    order.Site,
                    IsDepot: false,
                    [.. order.Windows.Select(WindowOf)],
                    Array.ConvertAll(deliveries, amounts => amounts[i]),
                    Array.ConvertAll(pickups, amounts => amounts?[i] ?? 0),
                    order.Details ?? new Dictionary<string, string>()
                )
        );
    }

    private static BoardWindow WindowOf(Window window) => new(window.Earliest, window.Deadline);

    private static BoardVehicle VehicleOf(Vehicle vehicle, string firstDepot)
    {
        var home = vehicle.Start ?? firstDepot;
        var end = vehicle.OpenEnd ? null : vehicle.End ?? home;
        return new(vehicle.Id, vehicle.Count, vehicle.Capacity, vehicle.OpenStart ? null : home, end);
    }
}
