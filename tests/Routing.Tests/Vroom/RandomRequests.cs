namespace Routing.Tests.Vroom;

/// <summary>Small valid requests, each with a random mix of VROOM's keys.</summary>
internal sealed class RandomRequests(int seed)
{
    private const int Places = 6;

    private readonly Random random = new(seed);
    private readonly int loads = seed % 3;
    private readonly bool hasDistances = seed % 2 == 0;
    private readonly bool carsHaveCosts = seed % 7 == 0;

    /// <summary>Some requests count from the start of the day, and some give timestamps.</summary>
    private readonly long midnight = seed % 5 == 0 ? 1_800_000_000 : 0;

    public JsonNode Make(int tasks, int vehicles)
    {
        var shipments = random.Next(tasks / 2 + 1);
        var request = new JsonObject
        {
            ["vehicles"] = List(vehicles, Vehicle),
            ["jobs"] = List(tasks - 2 * shipments, Job),
            ["shipments"] = List(shipments, Shipment),
            ["matrices"] = new JsonObject { ["car"] = Profile(carsHaveCosts), ["bike"] = Profile(hasCosts: false) },
        };

        // Values that were parsed convert to any type of number.
        return JsonNode.Parse(request.ToJsonString())!;
    }

    private static JsonArray List(int count, Func<int, JsonNode> make) => [.. Enumerable.Range(0, count).Select(make)];

    private bool OneIn(int times) => random.Next(times) == 0;

    private void Sometimes(JsonObject owner, string key, JsonNode value, int oneIn = 3)
    {
        if (OneIn(oneIn))
            owner[key] = value;
    }

    private JsonArray Amounts(int most) => List(loads, _ => random.Next(most + 1));

    private JsonArray Windows()
    {
        var closes = midnight;
        return List(random.Next(1, 3), _ =>
        {
            var opens = closes + random.Next(1, 700);
            closes = opens + random.Next(500);
            return new JsonArray(opens, closes);
        });
    }

    private JsonObject Profile(bool hasCosts)
    {
        // Rows beyond the places in use are allowed, and so is a detour that is shorter than the direct leg.
        var size = Places + random.Next(2);
        JsonArray Matrix(int most) => List(size, from => List(size, to => from == to ? 0 : random.Next(1, most)));
        var profile = new JsonObject { ["durations"] = Matrix(300) };
        if (hasDistances)
            profile["distances"] = Matrix(3_000);
        if (hasCosts)
            profile["costs"] = Matrix(100);
        return profile;
    }

    private JsonObject Visit(int id)
    {
        var task = new JsonObject { ["id"] = id, ["location_index"] = random.Next(Places) };
        Sometimes(task, "description", $"task {id}");
        Sometimes(task, "setup", random.Next(60));
        Sometimes(task, "service", random.Next(120), oneIn: 2);
        Sometimes(task, "setup_per_type", new JsonObject { ["van"] = random.Next(60) });
        Sometimes(task, "service_per_type", new JsonObject { ["van"] = random.Next(120), ["bus"] = 1 });
        Sometimes(task, "time_windows", Windows(), oneIn: 2);
        return task;
    }

    private JsonObject WithTerms(JsonObject owner)
    {
        Sometimes(owner, "skills", new JsonArray(random.Next(2)), oneIn: 5);
        Sometimes(owner, "priority", random.Next(4));
        return owner;
    }

    private JsonObject Job(int id)
    {
        var job = WithTerms(Visit(id));
        Sometimes(job, "delivery", Amounts(5), oneIn: 2);
        Sometimes(job, "pickup", Amounts(5));
        return job;
    }

    private JsonObject Shipment(int id) =>
        WithTerms(
            new()
            {
                ["pickup"] = Visit(id),
                ["delivery"] = Visit(id),
                ["amount"] = Amounts(6),
            }
        );

    private JsonObject Vehicle(int id)
    {
        var vehicle = new JsonObject { ["id"] = id, ["capacity"] = List(loads, _ => random.Next(4, 12)) };
        var openEnd = random.GetItems(["start_index", "end_index", "", ""], 1)[0];
        foreach (var key in new[] { "start_index", "end_index" }.Where(key => key != openEnd))
            vehicle[key] = random.Next(Places);
        Sometimes(vehicle, "profile", "bike");
        Sometimes(vehicle, "type", "van", oneIn: 2);
        Sometimes(vehicle, "skills", new JsonArray(0, random.Next(1, 3)), oneIn: 2);
        Sometimes(vehicle, "speed_factor", random.Next(50, 200) / 100.0);
        Sometimes(
            vehicle,
            "time_window",
            new JsonArray(midnight + random.Next(100), midnight + random.Next(900, 2_000)),
            oneIn: 2
        );
        Sometimes(vehicle, "breaks", List(random.Next(1, 3), Break));
        Sometimes(vehicle, "max_tasks", random.Next(1, 5), oneIn: 4);
        Sometimes(vehicle, "max_travel_time", random.Next(200, 800), oneIn: 4);
        if (hasDistances)
            Sometimes(vehicle, "max_distance", random.Next(2_000, 8_000), oneIn: 4);
        vehicle["costs"] = Costs(paysByMatrix: carsHaveCosts && vehicle["profile"] is null);
        return vehicle;
    }

    private JsonObject Costs(bool paysByMatrix)
    {
        var costs = new JsonObject();
        Sometimes(costs, "fixed", random.Next(300));
        Sometimes(costs, "per_task_hour", random.Next(7_200));
        if (!paysByMatrix)
            Sometimes(costs, "per_hour", random.Next(7_200));
        if (!paysByMatrix && hasDistances)
            Sometimes(costs, "per_km", random.Next(200));
        return costs;
    }

    /// <summary>Its window lies in every shift, and after that of the break before it.</summary>
    private JsonObject Break(int id)
    {
        var rest = new JsonObject { ["id"] = id, ["service"] = random.Next(60) };
        var opens = midnight + 200 + 300 * id + random.Next(100);
        Sometimes(rest, "time_windows", new JsonArray(new JsonArray(opens, opens + random.Next(200))), oneIn: 2);
        Sometimes(rest, "max_load", Amounts(6));
        return rest;
    }
}
