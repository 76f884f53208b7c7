namespace Routing.Tests.Vroom;

/// <summary>A task or a break of a request. It shares no code with the reader.</summary>
/// <param name="Type">As in a step.</param>
/// <param name="Own">Its object.</param>
/// <param name="Terms">The object with its amounts, skills and priority.</param>
internal sealed record Activity(string Type, JsonNode Own, JsonNode Terms)
{
    public decimal Id => (decimal)Own["id"]!;

    public bool IsBreak => Type == "break";

    public int Priority => (int)Number(Terms["priority"]);

    public static decimal Number(JsonNode? value, decimal usual = 0) => (decimal?)value ?? usual;

    public static List<Activity> TasksOf(JsonNode request) =>
        [
            .. request.Each("jobs").Select(job => new Activity("job", job, job)),
            .. request.Each("shipments").Select(shipment => new Activity("pickup", shipment["pickup"]!, shipment)),
            .. request.Each("shipments").Select(shipment => new Activity("delivery", shipment["delivery"]!, shipment)),
        ];

    public static List<Activity> BreaksOf(JsonNode vehicle) =>
        [
            .. vehicle
                .Each("breaks")
                .Select(rest => new Activity("break", rest, rest))
                .OrderBy(rest => rest.Windows()[0]),
        ];

    public List<(decimal Opens, decimal Closes)> Windows() =>
        Own["time_windows"] is null
            ? [(0, decimal.MaxValue)]
            : [.. Own.Each("time_windows").Select(window => (Number(window[0]), Number(window[1]))).Order()];

    public decimal Loaded(int load) =>
        Amount(
            Type == "pickup" ? "amount"
                : Type == "job" ? "pickup"
                : null,
            load
        );

    public decimal Unloaded(int load) =>
        Amount(
            Type == "delivery" ? "amount"
                : Type == "job" ? "delivery"
                : null,
            load
        );

    /// <summary>The setup or the service for a vehicle.</summary>
    public decimal Time(string key, JsonNode vehicle) =>
        Number(Own[$"{key}_per_type"]?[(string?)vehicle["type"] ?? ""] ?? Own[key]);

    private decimal Amount(string? key, int load) => key is null ? 0 : Number(Terms[key]?[load]);
}

/// <summary>Drives a route as early as it can be driven, in exact arithmetic, by the rules of VROOM's manual.</summary>
internal sealed class Drive
{
    private readonly JsonNode vehicle;
    private readonly JsonNode profile;
    private readonly List<Activity> tasks;
    private readonly decimal pace;
    private readonly decimal[] aboard;
    private decimal now;
    private decimal drivenDuringWaits;
    private decimal tolls;
    private decimal taskTime;
    private int? here;

    public Drive(JsonNode request, JsonNode vehicle, IReadOnlyList<Activity> route)
    {
        this.vehicle = vehicle;
        profile = request["matrices"]![(string?)vehicle["profile"] is { Length: > 0 } name ? name : "car"]!;
        tasks = [.. route.Where(activity => !activity.IsBreak)];
        pace = Math.Round(1 / Activity.Number(vehicle["speed_factor"], 1), 2, MidpointRounding.AwayFromZero);
        now = Activity.Number(vehicle["time_window"]?[0]);
        here = (int?)(decimal?)vehicle["start_index"];
        var jobs = tasks.FindAll(task => task.Type == "job");
        aboard = [.. vehicle.Each("capacity").Select((_, load) => jobs.Sum(job => job.Unloaded(load)))];
        Record(0, 0);
        foreach (var activity in route)
        {
            if (activity.IsBreak)
                Rest(activity);
            else
                Serve(activity);
        }

        End();
        Need(route.Except(tasks).SequenceEqual(Activity.BreaksOf(vehicle)), "breaks");
    }

    /// <summary>The first rule that the route breaks.</summary>
    public string? Fault { get; private set; }

    /// <summary>For the start, each activity and the end. A break's travel is that of the step before it.</summary>
    public List<(decimal Setup, decimal Service, decimal Seconds, decimal Metres, decimal[] Load)> Steps { get; } = [];

    public decimal Seconds { get; private set; }

    public decimal Metres { get; private set; }

    public bool HasWholeTimes => pace == 1;

    /// <summary>Before any rounding.</summary>
    public decimal Cost =>
        Rate("fixed")
        + Rate("per_task_hour") * taskTime / 3_600
        + (
            profile["costs"] is null
                ? Rate("per_hour", 3_600) * Seconds / 3_600 + Rate("per_km") * Metres / 1_000
                : tolls
        );

    public decimal Rate(string key, decimal usual = 0) => Activity.Number(vehicle["costs"]?[key], usual);

    private void Need(bool holds, string rule) => Fault ??= holds ? null : rule;

    private bool Fits(JsonNode? limit) =>
        limit is null || aboard.Index().All(load => load.Item <= (decimal)limit[load.Index]!);

    private void Record(decimal setup, decimal service)
    {
        Need(Fits(vehicle["capacity"]), "capacity");
        Steps.Add((setup, service, Seconds, Metres, [.. aboard]));
    }

    private void WaitFor(Activity activity)
    {
        var open = activity.Windows().FindAll(window => now <= window.Closes);
        Need(open.Count > 0, "time_windows");
        now = Math.Max(now, open.FirstOrDefault().Opens);
    }

    private void GoTo(int? place)
    {
        decimal Leg(string matrix) =>
            here is { } from && place is { } to ? Activity.Number(profile[matrix]?[from]![to]) : 0;
        var seconds = pace * Leg("durations");
        now += Math.Max(0, seconds - drivenDuringWaits);
        drivenDuringWaits = 0;
        Seconds += seconds;
        Metres += Leg("distances");
        tolls += Leg("costs");
        here = place;
    }

    private void Rest(Activity rest)
    {
        var before = now;
        WaitFor(rest);
        drivenDuringWaits += now - before;
        Need(Fits(rest.Own["max_load"]), "max_load");
        var service = Activity.Number(rest.Own["service"]);
        now += service;
        Record(0, service);
    }

    private void Serve(Activity task)
    {
        var place = (int)(decimal)task.Own["location_index"]!;
        var setup = place == here ? 0 : task.Time("setup", vehicle);
        var service = task.Time("service", vehicle);
        GoTo(place);
        WaitFor(task);
        now += setup + service;
        taskTime += setup + service;
        for (var load = 0; load < aboard.Length; load++)
            aboard[load] += task.Loaded(load) - task.Unloaded(load);
        var skills = vehicle.Each("skills").Select(skill => (decimal)skill);
        Need(task.Terms.Each("skills").All(skill => skills.Contains((decimal)skill)), "skills");
        var ends = tasks.Where(other => other.Terms == task.Terms).Select(other => other.Type);
        Need(task.Type == "job" || ends.SequenceEqual(["pickup", "delivery"]), "shipments");
        Record(setup, service);
    }

    private void End()
    {
        GoTo((int?)(decimal?)vehicle["end_index"]);
        Record(0, 0);
        Need(!(now > (decimal?)vehicle["time_window"]?[1]), "time_window");
        Need(!(tasks.Count > (decimal?)vehicle["max_tasks"]), "max_tasks");
        Need(!(Seconds > (decimal?)vehicle["max_travel_time"]), "max_travel_time");
        Need(!(Metres > (decimal?)vehicle["max_distance"]), "max_distance");
    }
}
