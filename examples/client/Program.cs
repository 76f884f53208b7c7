using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;
using Routing.Client;
using Routing.Client.Models;

using var adapter = new DefaultRequestAdapter(new AnonymousAuthenticationProvider());
adapter.BaseUrl = args is [var address] ? address : "http://127.0.0.1:8080";
var client = new RoutingClient(adapter);

var dairy = new VrpProblem
{
    Depots =
    [
        new()
        {
            Id = "Dairy",
            X = 0,
            Y = 0,
        },
    ],
    Sites = [Drop("School", 30, 40, closes: 60), Drop("Hotel", 60, 80, closes: 200), Drop("Farm", 300, 0, closes: 100)],
    Vehicles =
    [
        new()
        {
            Id = "van",
            Capacity = new() { Double = [70] },
        },
    ],
};
var plan = await Solve(new() { VrpProblem = dairy });
foreach (var route in plan.Routes!)
    Console.WriteLine($"{route.Vehicle}: {string.Join(", ", route.Stops!)}; overload chance {route.OverloadChance}");
foreach (var order in plan.Unserved!)
    Console.WriteLine($"{order.Site} is left out: {order.Reason}");

var loaves = new NewsvendorProblem
{
    Samples = [80, 90, 100, 110, 120],
    Costs = new() { Holding = 1, Shortage = 2 },
};
Console.WriteLine($"Bake {(await Solve(new() { NewsvendorProblem = loaves })).OrderQuantity}");

try
{
    dairy.Vehicles[0].Start = "Diary";
    await Solve(new() { VrpProblem = dairy });
}
catch (ProblemDetails error)
{
    Console.WriteLine($"Refused at {error.Place}. {error.Message}");
}

async Task<Result> Solve(Problem problem)
{
    var accepted = await client.V1.Jobs.PostAsync(problem, request =>
    {
        request.QueryParameters.Iterations = 2_000;
        request.QueryParameters.Days = 0;
    });
    while (true)
    {
        var job = (await client.V1.Jobs[accepted!.Id].GetAsync())!.SolveJob!;
        if (job.Ended is not null)
            return job.Result ?? throw new InvalidOperationException(job.Error);
        await Task.Delay(TimeSpan.FromSeconds(0.2));
    }
}

static Order Drop(string id, double x, double y, double closes) =>
    new()
    {
        Id = id,
        X = x,
        Y = y,
        Delivery = new() { Double = [30] },
        Windows = new() { Window = [new() { Deadline = closes }] },
    };
