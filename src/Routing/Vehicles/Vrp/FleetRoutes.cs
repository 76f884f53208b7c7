using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;

namespace Routing.Vrp;

/// <summary>Turns the checker's verdict on a route into the public <see cref="FleetRoute"/>.</summary>
internal sealed class FleetRoutes(VrpModel fleet, IReadOnlyList<CarriedLoad> loads)
{
    private readonly VehicleModel model = fleet.Model;
    private readonly Dictionary<string, Vehicle> vehicles = fleet.Problem.Vehicles.ToDictionary(vehicle => vehicle.Id);

    public FleetRoute Describe(RouteVerdict route)
    {
        var schedule = route.Schedule ?? GoalTimes.ScheduleOf(model.Times!, route);
        var days = model.Times is null ? route.Days : GoalTimes.DaysOf(model.Times, route);
        var length = route.Type.Shift?.Length ?? double.PositiveInfinity;
        var steps = Steps(route, schedule, days);
        return new(route.Vehicle!)
        {
            Stops = route.Ids,
            Cost = route.Cost,
            Distance = steps[^1].Distance,
            DrivingTime = steps[^1].DrivingTime,
            Duration = days?.Duration ?? schedule.Duration,
            Overtime = days?.Overtime ?? Math.Max(0, schedule.Duration - length),
            OverloadChance = route.OverloadChance,
            LateChance = days?.LateChance,
            Loads = [.. route.Loads.Select(Describe)],
            Steps = steps,
            Clock = model.Clock,
        };
    }

    private static RouteLoad Describe(LoadScore score) =>
        new()
        {
            MeanLoad = score.Mean,
            Risk = score.Risk,
            RiskLimit = score.RiskLimit,
            OverloadChance = score.OverloadChance,
            IsWithinRisk = score.IsWithinRisk,
        };

    private List<RouteStep> Steps(RouteVerdict route, Schedule schedule, DaysScore? days)
    {
        var itinerary = schedule.Itinerary;
        var distances = model.DistancesOf(route.Type, route.Path);
        var aboard = loads.Select(load => load.MeanOnEachLeg(route.Type, route.Path)).ToList();
        var steps = new List<RouteStep>();
        var distance = 0.0;
        var drivingTime = 0.0;
        foreach (var (position, site) in route.Path.Index())
        {
            var isEnd = position == itinerary.End;
            var id = site == fleet.Sites.OpenEnd ? null : model.Sites[site].Id;
            steps.Add(
                new(TypeOfStep(itinerary, position), id)
                {
                    Arrival = schedule.Arrivals[position],
                    Start = schedule.Starts[position],
                    Setup = itinerary.Setups[position],
                    Service = itinerary.Services[position],
                    Distance = distance,
                    DrivingTime = drivingTime,
                    Load = aboard.ConvertAll(legs => isEnd ? 0 : legs[position]),
                    LateChance = days?.LateAtSites[position],
                }
            );
            if (isEnd)
                break;
            AddBreaks(steps, vehicles[route.Vehicle!], schedule, days, position, distances[position]);
            distance += distances[position];
            drivingTime += schedule.Driving[position];
        }

        return steps;
    }

    /// <summary>Adds the breaks on a leg. Until each starts, the vehicle drives on at an even speed.</summary>
    private static void AddBreaks(
        List<RouteStep> steps,
        Vehicle vehicle,
        Schedule schedule,
        DaysScore? days,
        int leg,
        double legDistance
    )
    {
        var legTime = schedule.Driving[leg];
        var timeLeft = legTime;
        foreach (var (number, taken) in schedule.Breaks.Index().Where(taken => taken.Item.Leg == leg))
        {
            var before = steps[^1];
            var driven = Math.Clamp(taken.Start - before.Departure, 0, timeLeft);
            timeLeft -= driven;
            steps.Add(
                new(StepType.Break, vehicle.Breaks[number].Id)
                {
                    Arrival = Math.Min(before.Departure + driven, taken.Start),
                    Start = taken.Start,
                    Service = vehicle.Breaks[number].Duration,
                    Distance = before.Distance + (driven > 0 ? legDistance * (driven / legTime) : 0),
                    DrivingTime = before.DrivingTime + driven,
                    Load = before.Load,
                    LateChance = days?.LateAtBreaks[number],
                }
            );
        }
    }

    private StepType TypeOfStep(Itinerary itinerary, int position) =>
        position == 0 ? StepType.Start
        : position == itinerary.End ? StepType.End
        : model.IsCustomer(itinerary.Path[position]) ? StepType.Stop
        : StepType.Reload;
}
