using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>The values of a step's <c>type</c>.</summary>
internal enum VroomStepType
{
    Start,
    Job,
    Pickup,
    Delivery,
    Break,
    End,
}

/// <summary>A job, or one end of a shipment.</summary>
/// <param name="Path">Where it stands in the request.</param>
/// <param name="Type">A job, a pickup or a delivery.</param>
/// <param name="Id">Only tasks of one type need different ids.</param>
/// <param name="Place">Where it is done.</param>
/// <param name="Order">The task in the terms of the kind <c>vrp</c>.</param>
internal sealed record VroomTask(string Path, VroomStepType Type, ulong Id, VroomPlace Place, Order Order)
{
    private static readonly string[] KeysOfAnyTask =
    [
        "id",
        "description",
        "location",
        "location_index",
        "setup",
        "service",
        "setup_per_type",
        "service_per_type",
        "time_windows",
    ];

    private static readonly string[] KeysOfJob =
    [
        .. KeysOfAnyTask,
        "delivery",
        "pickup",
        "amount",
        "skills",
        "priority",
    ];

    public string? Description { get; private init; }

    /// <summary>What is unloaded here, whether it comes from the start or from a pickup.</summary>
    public IReadOnlyList<double> Unloaded { get; private init; } = [];

    /// <summary>The id of a task's order, such as "job 12".</summary>
    public static string OrderId(VroomStepType type, ulong id) => Invariant($"{Names.Of(type)} {id}");

    public static VroomTask[] ReadAll(JsonField file, int loads)
    {
        var count = (file["jobs"]?.Count ?? 0) + 2L * (file["shipments"]?.Count ?? 0);
        Require.That(count > 0, "jobs", $"there is no task. Add 'jobs' or 'shipments'.");
        VroomFields.RefusePast(FleetLimits.Orders, count, "tasks", "jobs and shipments");
        var jobs = file["jobs"]?.List(job => ReadJob(job, loads)) ?? [];
        var shipments = file["shipments"]?.List(shipment => ReadShipment(shipment, loads)) ?? [];
        VroomTask[] tasks = [.. jobs, .. shipments.SelectMany(ends => ends)];
        foreach (var ofType in tasks.GroupBy(task => task.Type))
            VroomFields.RefuseRepeats(ofType.Select(task => (task.Path, task.Id)));
        return tasks;
    }

    private static VroomTask ReadJob(JsonField job, int loads)
    {
        job.Allow(KeysOfJob);
        var task = Read(job, VroomStepType.Job, terms: job);

        // The deprecated "amount" is the delivery, and VROOM reads it only where it stands alone.
        var isAmountRead = job["delivery"] is null && job["pickup"] is null;
        var delivery = job.Amounts(isAmountRead ? "amount" : "delivery", loads);
        if (job["amount"] is { } amount && !job.Amounts("amount", loads).SequenceEqual(delivery))
            throw amount.Error("has no effect beside 'delivery' or 'pickup'. Give the amount as 'delivery' alone.");
        return task with
        {
            Order = task.Order with { Delivery = delivery, Pickup = job.Amounts("pickup", loads) },
            Unloaded = delivery,
        };
    }

    private static VroomTask[] ReadShipment(JsonField shipment, int loads)
    {
        shipment.Allow("pickup", "delivery", "amount", "skills", "priority");
        var amount = shipment.Amounts("amount", loads);
        var pickup = ReadEnd(shipment, VroomStepType.Pickup);
        var delivery = ReadEnd(shipment, VroomStepType.Delivery);
        return
        [
            pickup with
            {
                Order = pickup.Order with { Pickup = amount },
            },
            delivery with
            {
                Order = delivery.Order with { ShippedFrom = pickup.Order.Site.Id },
                Unloaded = amount,
            },
        ];
    }

    private static VroomTask ReadEnd(JsonField shipment, VroomStepType type)
    {
        var end = shipment.Required(Names.Of(type), "Give every shipment a 'pickup' and a 'delivery'.");
        end.Allow(KeysOfAnyTask);
        return Read(end, type, terms: shipment);
    }

    /// <param name="task">The job, pickup or delivery.</param>
    /// <param name="type">Which of those it is.</param>
    /// <param name="terms">Holds its skills and its priority.</param>
    private static VroomTask Read(JsonField task, VroomStepType type, JsonField terms)
    {
        var id = task.OwnId();
        var place = VroomPlace.Read(task, "location")
            ?? throw task.Error("has no place. Add 'location_index', its row in the matrices.");
        var order = new Order(new(OrderId(type, id)))
        {
            Location = place.Index,
            Windows = task.TimeWindows(),
            Setup = task["setup"]?.Unsigned() ?? 0,
            Service = task["service"]?.Unsigned() ?? 0,
            SetupByType = task["setup_per_type"]?.ByName(time => (double)time.Unsigned()),
            ServiceByType = task["service_per_type"]?.ByName(time => (double)time.Unsigned()),
            Skills = terms.Skills(),
            Priority = (int)(terms["priority"]?.Unsigned(FleetLimits.Priority) ?? 0),
        };
        return new(task.Path, type, id, place, order) { Description = task.TextOf("description") };
    }
}
