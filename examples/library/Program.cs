using Routing;
using Routing.Cvrp;
using Routing.Risk;

var problem = new CvrpProblem
{
    Sites =
    [
        new("Depot") { X = 0, Y = 0 },
        new("Mill") { X = 3, Y = 4 },
        new("Lido") { X = 6, Y = 8 },
        new("Quay") { X = -3, Y = 4 },
    ],
    Fleet = new(Capacity: 100),
    Demand = new()
    {
        Samples =
        [
            [30, 25, 30],
            [35, 30, 25],
            [30, 60, 35],
            [25, 20, 30],
        ],
    },
    Risk = new(RiskMeasure.Chance) { Level = 0.9 },
};

using var cancellation = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var progress = new Progress<SolveProgress>(now => Console.Error.WriteLine($"cost {now.Objective}, bound {now.Bound}"));
var result = problem.Solve(new() { TimeLimit = TimeSpan.FromSeconds(30) }, progress, cancellation.Token);

Console.WriteLine($"{result.Status}: {result.Objective}");
foreach (var route in result.Routes)
    Console.WriteLine($"{string.Join(", ", route.Stops)} (overload chance {route.OverloadChance:P0})");

FleetExample.Run();
