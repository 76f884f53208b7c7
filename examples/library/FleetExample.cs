using Routing.Vrp;

internal static class FleetExample
{
    public static void Run()
    {
        var problem = new VrpProblem
        {
            Depots = [new(new("Depot") { X = 0, Y = 0 })],
            Vehicles =
            [
                new("van")
                {
                    Capacity = [40],
                    Shift = new() { End = 60 },
                },
                new("lorry") { Capacity = [100], FixedCost = 25 },
            ],
            Orders =
            [
                new(new("Mill") { X = 3, Y = 4 }) { Delivery = [30], Windows = [new(0, 10)] },
                new(new("Lido") { X = 6, Y = 8 }) { Pickup = [35], Service = 5 },
                new(new("Quay") { X = -3, Y = 4 }) { Delivery = [20], Skills = ["crane"] },
            ],
            Travel = new() { Spread = 0.2 },
        };

        var result = problem.Solve(new() { Iterations = 1_000 });

        foreach (var route in result.Routes)
            Console.WriteLine($"{route.Vehicle}: {string.Join(", ", route.Stops)} (late {route.LateChance:P0})");
        foreach (var order in result.Unserved)
            Console.WriteLine($"{order.Site} is left out: {order.Reason}");
    }
}
