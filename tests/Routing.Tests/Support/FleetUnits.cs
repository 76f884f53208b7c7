using Routing.Risk;
using Routing.Vrp;
using Table = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Tests.Support;

/// <summary>States a problem from <see cref="RandomFleets"/> in other units.</summary>
internal static class FleetUnits
{
    /// <summary>Multiplies every cost, and so the objective.</summary>
    public static VrpProblem ScaleCosts(VrpProblem problem, double factor) =>
        problem with
        {
            Balance = problem.Balance * factor,
            Orders = [.. problem.Orders.Select(order => order with { Prize = order.Prize * factor })],
            Profiles = [.. problem.Profiles.Select(profile => profile with { Costs = Times(profile.Costs, factor) })],
            Vehicles =
            [
                .. problem.Vehicles.Select(vehicle =>
                    ScaleRates(vehicle, factor) with
                    {
                        FixedCost = vehicle.FixedCost * factor,
                    }
                ),
            ],
        };

    /// <summary>Multiplies times and distances, and divides their prices. A rounded metric does not scale.</summary>
    public static VrpProblem ScaleTimes(VrpProblem problem, double factor) =>
        problem with
        {
            Balance = problem.Balance / factor / factor,
            Distances = Times(problem.Distances, factor),
            ServiceSamples = Times(problem.ServiceSamples, factor),
            Travel = problem.Travel with
            {
                Mean = Times(problem.Travel.Mean, factor),
                Samples = problem.Travel.Samples?.Select(day => Times(day, factor)!).ToArray(),
            },
            Depots = [.. problem.Depots.Select(depot => ScaleTimes(depot, factor))],
            Orders = [.. problem.Orders.Select(order => ScaleTimes(order, factor))],
            Vehicles = [.. problem.Vehicles.Select(vehicle => ScaleRates(ScaleTimes(vehicle, factor), 1 / factor))],
            Profiles = [.. problem.Profiles.Select(profile => ScaleTimes(profile, factor))],
        };

    public static VrpProblem ScaleLoads(VrpProblem problem, double factor) =>
        problem with
        {
            Loads = [.. problem.Loads.Select(load => ScaleLoads(load, factor))],
            Orders = [.. problem.Orders.Select(order => ScaleLoads(order, factor))],
            Vehicles = [.. problem.Vehicles.Select(vehicle => ScaleLoads(vehicle, factor))],
        };

    private static Vehicle ScaleRates(Vehicle vehicle, double factor) =>
        vehicle with
        {
            DistanceCost = vehicle.DistanceCost * factor,
            TimeCost = vehicle.TimeCost * factor,
            DrivingCost = vehicle.DrivingCost * factor,
            ServiceCost = vehicle.ServiceCost * factor,
            Shift = vehicle.Shift with { OvertimeCost = vehicle.Shift.OvertimeCost * factor },
        };

    private static Depot ScaleTimes(Depot depot, double factor) =>
        depot with
        {
            Site = Times(depot.Site, factor),
            Service = depot.Service * factor,
            Window = depot.Window is null ? null : Times([depot.Window], factor)[0],
        };

    private static TravelProfile ScaleTimes(TravelProfile profile, double factor) =>
        profile with
        {
            Times = Times(profile.Times, factor),
            Distances = Times(profile.Distances, factor),
        };

    private static Order ScaleTimes(Order order, double factor) =>
        order with
        {
            Site = Times(order.Site, factor),
            Windows = Times(order.Windows, factor),
            Service = order.Service * factor,
            Setup = order.Setup * factor,
            Release = order.Release * factor,
            ServiceByType = order.ServiceByType?.ToDictionary(type => type.Key, type => type.Value * factor),
            SetupByType = order.SetupByType?.ToDictionary(type => type.Key, type => type.Value * factor),
        };

    private static Vehicle ScaleTimes(Vehicle vehicle, double factor) =>
        vehicle with
        {
            MaxDistance = vehicle.MaxDistance * factor,
            MaxDrivingTime = vehicle.MaxDrivingTime * factor,
            Shift = vehicle.Shift with
            {
                Start = vehicle.Shift.Start * factor,
                LatestStart = vehicle.Shift.LatestStart * factor,
                End = vehicle.Shift.End * factor,
                Length = vehicle.Shift.Length * factor,
                MaxOvertime = vehicle.Shift.MaxOvertime * factor,
            },
            Breaks =
            [
                .. vehicle.Breaks.Select(rest =>
                    rest with
                    {
                        Duration = rest.Duration * factor,
                        Windows = Times(rest.Windows, factor),
                    }
                ),
            ],
        };

    private static Order ScaleLoads(Order order, double factor) =>
        order with
        {
            Delivery = Times(order.Delivery, factor),
            Pickup = Times(order.Pickup, factor),
        };

    private static Vehicle ScaleLoads(Vehicle vehicle, double factor) =>
        vehicle with
        {
            Capacity = Times(vehicle.Capacity, factor),
            InitialLoad = Times(vehicle.InitialLoad, factor),
            Breaks = [.. vehicle.Breaks.Select(rest => rest with { MaxLoad = Times(rest.MaxLoad, factor) })],
        };

    private static Load ScaleLoads(Load load, double factor) =>
        load with
        {
            Deliveries = load.Deliveries is null ? null : Times(load.Deliveries, factor),
            Pickups = load.Pickups is null ? null : Times(load.Pickups, factor),
            Risk = load.Risk is null ? null : Times(load.Risk, factor),
        };

    private static RiskLimit Times(RiskLimit risk, double factor) =>
        risk with
        {
            Limit = risk.Limit * factor,
            Aversion = risk.Aversion / factor,
            Pieces =
                risk.Measure == RiskMeasure.Disutility
                    ? [.. risk.Pieces!.Select(piece => piece with { Intercept = piece.Intercept * factor })]
                    : risk.Pieces,
        };

    private static Demand Times(Demand demand, double factor) =>
        new()
        {
            Samples = Times(demand.Samples, factor),
            Scenarios = demand.Scenarios?.Select(scenario => Times(scenario, factor)).ToArray(),
            Ambiguity = demand.Ambiguity is { Type: AmbiguityType.WassersteinInf } ball
                ? ball with
                {
                    Radius = ball.Radius * factor,
                }
                : demand.Ambiguity,
        };

    private static Scenario Times(Scenario scenario, double factor) =>
        scenario with
        {
            Low = Times(scenario.Low, factor),
            High = Times(scenario.High, factor),
            Mean = scenario.Mean is null ? null : Times(scenario.Mean, factor),
            Mad = scenario.Mad is null ? null : Times(scenario.Mad, factor),
        };

    private static Site Times(Site site, double factor) => site with { X = site.X * factor, Y = site.Y * factor };

    private static Window[] Times(IReadOnlyList<Window> windows, double factor) =>
        [.. windows.Select(window => new Window(window.Earliest * factor, window.Deadline * factor))];

    private static double[] Times(IReadOnlyList<double> values, double factor) =>
        [.. values.Select(value => value * factor)];

    private static double[][]? Times(Table? table, double factor) => table?.Select(row => Times(row, factor)).ToArray();
}
