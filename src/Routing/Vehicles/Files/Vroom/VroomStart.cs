using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>The vehicles' <c>steps</c>, as the plan that the search starts from.</summary>
internal static class VroomStart
{
    private static readonly string[] KeysOfPlanMode = ["service_at", "service_after", "service_before"];

    public static Step ReadStep(JsonField step)
    {
        step.Allow(["type", "id", .. KeysOfPlanMode]);
        foreach (var key in KeysOfPlanMode)
        {
            if (step[key] is { } forced)
                throw forced.Error("belongs to plan mode, which is not offered. Give the task a time window instead.");
        }

        var type = step.Required("type", "Give 'job', 'pickup' or 'delivery'.").Choice<VroomStepType>();
        if (type is not (VroomStepType.Start or VroomStepType.End))
            return new(step.Path, type, step.OwnId());
        return step["id"] is { } id
            ? throw id.Error($"has no meaning at the {Names.Of(type)} of a route. Leave it out.")
            : new(step.Path, type, 0);
    }

    /// <summary>Null if no vehicle has a task among its steps.</summary>
    public static VrpPlan? PlanOf(VroomRequest request, VrpProblem problem)
    {
        var known = request.Tasks.Select(task => task.Order.Site.Id).ToHashSet();
        var plannedAt = new Dictionary<string, string>();
        var routes = new List<(string Path, PlannedRoute Route)>();
        foreach (var vehicle in request.Vehicles)
        {
            var stops = StopsOf(vehicle, known, plannedAt);
            if (stops.Count > 0)
                routes.Add(($"{vehicle.Path}.steps", new(vehicle.Vehicle.Id, stops)));
        }

        if (routes.Count == 0)
            return null;

        // With a prize, an order that is on another route or on none is no fault of the route in hand.
        var optional = problem with { Orders = [.. problem.Orders.Select(order => order with { Prize = 0 })] };
        var checker = new VrpChecker(new(optional));
        foreach (var (path, route) in routes)
        {
            if (checker.Check(new([route])).Faults is [var fault, ..])
                throw new InputException(path, $"is not a valid route. {fault} Change the steps, or leave them out.");
        }

        return new([.. routes.Select(each => each.Route)]);
    }

    /// <summary>As in VROOM, only the tasks set the route. Breaks fall where they fit.</summary>
    private static List<string> StopsOf(
        VroomVehicle vehicle,
        HashSet<string> known,
        Dictionary<string, string> plannedAt
    )
    {
        var stops = new List<string>();
        foreach (var (path, type, id) in vehicle.Steps)
        {
            if (type == VroomStepType.Break && !vehicle.Breaks.Any(rest => rest.Id == id))
                throw new InputException($"{path}.id", $"{vehicle.Path} has no break {id}. Name one of its 'breaks'.");
            if (type is VroomStepType.Start or VroomStepType.Break or VroomStepType.End)
                continue;
            var stop = VroomTask.OrderId(type, id);
            Require.That(known.Contains(stop), $"{path}.id", $"there is no {stop}. Name a task of this request.");
            if (!plannedAt.TryAdd(stop, path))
                throw new InputException($"{path}.id", $"{stop} is also at {plannedAt[stop]}. Keep one.");
            stops.Add(stop);
        }

        return stops;
    }

    /// <summary>One of a vehicle's steps. A start and an end have no id.</summary>
    internal sealed record Step(string Path, VroomStepType Type, ulong Id);
}
