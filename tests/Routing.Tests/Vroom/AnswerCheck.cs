namespace Routing.Tests.Vroom;

/// <summary>How good some routes are. The better of two is the one that sorts first.</summary>
internal readonly record struct Rank(int Priority, int Tasks, decimal Cost)
{
    public (int, int, decimal) SortKey => (-Priority, -Tasks, Math.Round(Cost, 6));

    public static Rank Of(IReadOnlyCollection<Activity> tasks, Drive drive) =>
        new(tasks.Sum(task => task.Priority), tasks.Count, drive.Cost);

    public Rank Plus(Rank other) => new(Priority + other.Priority, Tasks + other.Tasks, Cost + other.Cost);
}

/// <summary>Holds every figure of an answer against its request.</summary>
internal static class AnswerCheck
{
    private static readonly string[] Totals =
    [
        "cost",
        "setup",
        "service",
        "duration",
        "waiting_time",
        "priority",
        "distance",
    ];

    public static Rank Verify(JsonNode request, JsonNode answer)
    {
        var tasks = Activity.TasksOf(request);
        var vehicles = request.Each("vehicles").ToDictionary(vehicle => (decimal)vehicle["id"]!);
        var rank = new Rank();
        foreach (var route in answer.Each("routes"))
        {
            Assert.True(vehicles.Remove((decimal)route["vehicle"]!, out var vehicle));
            var breaks = Activity.BreaksOf(vehicle);
            var steps = route.Each("steps").ToList();
            Assert.Equal(("start", "end"), ((string?)steps[0]["type"], (string?)steps[^1]["type"]));
            var activities = steps[1..^1]
                .ConvertAll(step => Take((string?)step["type"] == "break" ? breaks : tasks, step));
            var drive = new Drive(request, vehicle, activities);
            Assert.Null(drive.Fault);
            VerifyTimes(vehicle, steps, activities);
            VerifyFigures(steps, drive);
            var served = activities.FindAll(activity => !activity.IsBreak);
            VerifyTotals(route, steps, served, drive);
            rank = rank.Plus(Rank.Of(served, drive));
        }

        foreach (var task in answer.Each("unassigned"))
            Take(tasks, task);
        Assert.Empty(tasks);
        var summary = answer["summary"]!;
        Assert.Equal(answer.Each("routes").Count(), Figure(summary, "routes"));
        Assert.Equal(answer.Each("unassigned").Count(), Figure(summary, "unassigned"));
        Assert.All(Totals, key =>
            Assert.Equal(answer.Each("routes").Sum(route => Figure(route, key)), Figure(summary, key))
        );
        return rank;
    }

    private static decimal Figure(JsonNode owner, string key) => Activity.Number(owner[key]);

    private static Activity Take(List<Activity> left, JsonNode step)
    {
        var activity = Assert.Single(left, each =>
            each.Type == (string?)step["type"] && each.Id == (decimal?)step["id"]
        );
        Assert.Equal((decimal?)activity.Own["location_index"], (decimal?)step["location_index"]);
        Assert.Equal((string?)activity.Own["description"] ?? "", (string?)step["description"] ?? "");
        left.Remove(activity);
        return activity;
    }

    /// <summary>The times as printed follow from each other, and keep every window.</summary>
    private static void VerifyTimes(JsonNode vehicle, List<JsonNode> steps, List<Activity> activities)
    {
        static decimal Start(JsonNode step) => Figure(step, "arrival") + Figure(step, "waiting_time");
        foreach (var (before, step) in steps.Zip(steps.Skip(1)))
        {
            var travel = Figure(step, "duration") - Figure(before, "duration");
            Assert.True(travel >= 0 && Figure(step, "waiting_time") >= 0);
            Assert.Equal(
                Start(before) + Figure(before, "setup") + Figure(before, "service") + travel,
                Figure(step, "arrival")
            );
        }

        foreach (var (activity, step) in activities.Zip(steps.Skip(1)))
            Assert.Contains(activity.Windows(), window => window.Opens <= Start(step) && Start(step) <= window.Closes);
        Assert.True(Figure(steps[0], "arrival") >= Activity.Number(vehicle["time_window"]?[0]));
        Assert.False(Start(steps[^1]) > (decimal?)vehicle["time_window"]?[1]);
        Assert.False(Figure(steps[^1], "duration") > (decimal?)vehicle["max_travel_time"]);
    }

    private static void VerifyFigures(List<JsonNode> steps, Drive drive)
    {
        foreach (var (number, step) in steps.Index())
        {
            var exact = drive.Steps[number];
            Assert.Equal((exact.Setup, exact.Service), (Figure(step, "setup"), Figure(step, "service")));
            Assert.Equal(exact.Load, step.Each("load").Select(amount => (decimal)amount));
            if ((string?)step["type"] == "break")
                continue;
            var secondsRounded = drive.HasWholeTimes ? 0 : number;
            Assert.InRange(Figure(step, "duration"), exact.Seconds - secondsRounded, exact.Seconds + secondsRounded);
            Assert.Equal(exact.Metres, Figure(step, "distance"));
        }
    }

    private static void VerifyTotals(JsonNode route, List<JsonNode> steps, List<Activity> served, Drive drive)
    {
        foreach (var key in new[] { "setup", "service", "waiting_time" })
            Assert.Equal(steps.Sum(step => Figure(step, key)), Figure(route, key));
        foreach (var key in new[] { "duration", "distance" })
            Assert.Equal(Figure(steps[^1], key), Figure(route, key));
        Assert.Equal(served.Sum(task => task.Priority), Figure(route, "priority"));
        for (var load = 0; load < drive.Steps[0].Load.Length; load++)
        {
            Assert.Equal(served.Sum(task => task.Unloaded(load)), (decimal?)route["delivery"]![load]);
            Assert.Equal(served.Sum(task => task.Loaded(load)), (decimal?)route["pickup"]![load]);
        }

        // The costs of travel and of tasks are each rounded, and under a speed factor so are the times.
        var secondsRounded = drive.HasWholeTimes ? 0 : steps.Count + 0.03m * drive.Seconds;
        var rounding = 2 + secondsRounded * drive.Rate("per_hour", 3_600) / 3_600;
        Assert.InRange(Figure(route, "cost"), drive.Cost - rounding, drive.Cost + rounding);
    }
}
