using System.Text.Json;
using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>Writes the result of a request as VROOM's answer.</summary>
internal sealed class VroomAnswer(VroomRequest request)
{
    private static readonly JsonSerializerOptions Style = new(JsonOutput.Compact)
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    private readonly int loads = request.Vehicles[0].Vehicle.Capacity.Count;
    private readonly bool hasDistances = request.Profiles.Values.Any(profile => profile.Distances is not null);
    private readonly Dictionary<string, VroomTask> tasks = request.Tasks.ToDictionary(task => task.Order.Site.Id);

    /// <summary>
    /// VROOM rounds costs in one way where the request has any window or break, and otherwise in another.
    /// </summary>
    private readonly bool isTimed =
        request.Tasks.Any(task => task.Order.Windows.Count > 0)
        || request.Vehicles.Any(vehicle => vehicle.Vehicle.Shift.End is not null || vehicle.Breaks.Length > 0);

    public string Write(Result result, TimeSpan loading)
    {
        var driven = ((VrpResult)result).Routes;
        var vehicles = request.Vehicles.ToDictionary(vehicle => vehicle.Vehicle.Id);
        var routes = driven.Select(route => RouteOf(vehicles[route.Vehicle], route)).ToList();
        var served = driven.SelectMany(route => route.Stops).ToHashSet();
        var unassigned = request.Tasks.Where(task => !served.Contains(task.Order.Site.Id)).Select(Unassigned).ToList();
        var times = new
        {
            Loading = (long)loading.TotalMilliseconds,
            Solving = (long)TimeSpan.FromSeconds(result.Seconds).TotalMilliseconds,
            Routing = 0,
        };
        var summary = JsonOutput.Merge(
            Fields(new { Routes = routes.Count, Unassigned = unassigned.Count }),
            Fields(Sum([.. routes.Select(route => route.Totals)])),
            Fields(new { ComputingTimes = times })
        );
        var answer = new JsonObject
        {
            ["code"] = 0,
            ["summary"] = summary,
            ["unassigned"] = new JsonArray([.. unassigned]),
            ["routes"] = new JsonArray([.. routes.Select(Fields)]),
        };
        return JsonOutput.Write(answer, indented: false);
    }

    private static JsonObject Fields(object value) => JsonSerializer.SerializeToNode(value, Style)!.AsObject();

    private static JsonObject Fields(Route route) =>
        JsonOutput.Merge(
            Fields(new { Vehicle = route.Vehicle.Id, route.Vehicle.Description }),
            Fields(route.Totals),
            Fields(new { route.Steps })
        );

    private static JsonObject Unassigned(VroomTask task) =>
        Fields(
            new
            {
                task.Id,
                task.Type,
                task.Description,
                Location = task.Place.Coordinates,
                LocationIndex = task.Place.Index,
            }
        );

    private Route RouteOf(VroomVehicle vehicle, FleetRoute route)
    {
        var stops = route.Stops.Select(stop => tasks[stop]).ToList();
        var steps = new VroomTimetable(vehicle, request.Profiles[vehicle.Profile], stops, hasDistances).Steps(route);
        var totals = new Totals
        {
            Cost = CostOf(vehicle, steps),
            Delivery = SumOfLoads(stops.Select(task => task.Unloaded)),
            Pickup = SumOfLoads(stops.Select(task => task.Order.Pickup)),
            Setup = steps.Sum(step => step.Setup),
            Service = steps.Sum(step => step.Service),
            Duration = steps[^1].Duration,
            WaitingTime = steps.Sum(step => step.WaitingTime),
            Priority = stops.Sum(task => task.Order.Priority),
            Distance = steps[^1].Distance,
        };
        return new(vehicle, totals, steps);
    }

    private decimal CostOf(VroomVehicle vehicle, List<VroomStep> steps)
    {
        var costs = vehicle.Costs;
        var profile = request.Profiles[vehicle.Profile];
        var atTasks = steps.Where(step => step.Job is not null).ToList();
        var indexes = atTasks
            .Select(step => step.LocationIndex)
            .Prepend(vehicle.Start?.Index)
            .Append(vehicle.End?.Index);
        int[] places = [.. indexes.OfType<int>()];
        var metres = steps[^1].Distance ?? 0;
        var travel =
            profile.Costs is not null ? profile.Costs.Along(places)
            : isTimed ? costs.OfTimedTravel(steps[^1].Duration, metres)
            : costs.OfUntimedTravel(profile.Durations!.Along(places), metres);
        return costs.Fixed + travel + costs.OfTasks(atTasks.Sum(step => step.Setup + step.Service));
    }

    private Totals Sum(Totals[] routes) =>
        new()
        {
            Cost = routes.Sum(route => route.Cost),
            Delivery = SumOfLoads(routes.Select(route => route.Delivery ?? [])),
            Pickup = SumOfLoads(routes.Select(route => route.Pickup ?? [])),
            Setup = routes.Sum(route => route.Setup),
            Service = routes.Sum(route => route.Service),
            Duration = routes.Sum(route => route.Duration),
            WaitingTime = routes.Sum(route => route.WaitingTime),
            Priority = routes.Sum(route => route.Priority),
            Distance = hasDistances ? routes.Sum(route => route.Distance) : null,
        };

    /// <summary>Null in a request without capacities.</summary>
    private double[]? SumOfLoads(IEnumerable<IReadOnlyList<double>> amounts)
    {
        var sum = new double[loads];
        foreach (var (load, amount) in amounts.SelectMany(each => each.Index()))
            sum[load] += amount;
        return loads == 0 ? null : sum;
    }

    private sealed record Route(VroomVehicle Vehicle, Totals Totals, List<VroomStep> Steps);

    /// <summary>The keys that a route and the summary share.</summary>
    private sealed record Totals
    {
        public decimal Cost { get; init; }

        public double[]? Delivery { get; init; }

        /// <summary>The deprecated name of the delivery.</summary>
        public double[]? Amount => Delivery;

        public double[]? Pickup { get; init; }

        public long Setup { get; init; }

        /// <summary>Breaks included.</summary>
        public long Service { get; init; }

        /// <summary>The time spent driving.</summary>
        public long Duration { get; init; }

        public long WaitingTime { get; init; }

        public int Priority { get; init; }

        public long? Distance { get; init; }

        /// <inheritdoc cref="VroomStep.Violations"/>
        public string[] Violations { get; } = [];
    }
}
